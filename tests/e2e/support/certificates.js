// Makes certificates with OpenSSL. Shared with the benchmarks, so it is typed.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { temporaryFolder } from "./postern.js";

/**
 * @param {string} folder
 * @param {string} args
 */
function makeInFolder(folder, args) {
  const fixed = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 30";
  execFileSync("openssl", `${fixed} ${args}`.trim().split(" "), { cwd: folder, stdio: "ignore" });
}

/** A certificate for localhost, with the authority that signed it. */
export function makeCertificate() {
  const folder = temporaryFolder();
  makeInFolder(folder, "-subj /CN=authority -keyout ca.key -out ca.pem");
  makeInFolder(
    folder,
    "-subj /CN=localhost -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key " +
      "-addext subjectAltName=DNS:localhost,IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
  );
  return { authority: join(folder, "ca.pem"), cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
}

/** What the usual one-line recipe makes: signed by itself, and marked as an authority. */
export function makeOwnCertificate(more = "") {
  const folder = temporaryFolder();
  makeInFolder(folder, `-subj /CN=localhost -keyout key.pem -out cert.pem ${more}`);
  return { cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
}
