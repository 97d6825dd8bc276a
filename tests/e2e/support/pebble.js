// Let's Encrypt's test authority, with a name server of its own that says every name is this machine.

import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { makeCertificate } from "./certificates.js";
import { freePort } from "./postern.js";
import { startProgram, writeSettings } from "./programs.js";

/** It checks challenges at `tlsPort` and `httpPort`. `root` is the file of the authority that it issues under. */
export async function startPebble(t, { tlsPort, httpPort = 1, ...more }) {
  const [own, dns, control, port, management] = [makeCertificate(), await freePort(), await freePort(), await freePort(), await freePort()];
  await startProgram(t, control, () => [
    ...["pebble-challtestsrv", "-dns01", `127.0.0.1:${dns}`, "-management", `127.0.0.1:${control}`],
    ...["-http01", "", "-https01", "", "-tlsalpn01", "", "-defaultIPv6", ""],
  ]);
  const addresses = { listenAddress: `127.0.0.1:${port}`, managementListenAddress: `127.0.0.1:${management}` };
  const pebble = { ...addresses, certificate: own.cert, privateKey: own.key, tlsPort, httpPort, ...more };
  const { folder } = await startProgram(t, management, (folder) => [
    ...["env", "PEBBLE_VA_NOSLEEP=1", "PEBBLE_AUTHZREUSE=0", "PEBBLE_WFE_NONCEREJECT=0"],
    ...["pebble", "-dnsserver", `127.0.0.1:${dns}`, "-config", writeSettings(folder, JSON.stringify({ pebble }))],
  ]);
  const [answer] = await once(get(`https://127.0.0.1:${management}/roots/0`, { ca: readFileSync(own.authority) }), "response");
  const root = join(folder, "root.pem");
  writeFileSync(root, await text(answer));
  const directory = `https://127.0.0.1:${port}/dir`;
  return {
    root,
    settings: `tls.acme = true\ntls.acme_directory = "${directory}"\ntls.acme_ca_file = "${own.authority}"\n`,
    variables: [`POSTERN_TLS__ACME_DIRECTORY=${directory}`, `POSTERN_TLS__ACME_CA_FILE=${own.authority}`],
  };
}
