// Is the built-in proxy as fast as nginx, and with HTTP/2 as Caddy?

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { makeCertificate } from "../tests/e2e/support/certificates.js";
import { Client } from "../tests/e2e/support/client.js";
import { Postern, ROOT, freePort } from "../tests/e2e/support/postern.js";
import { readExample, startCaddy, startNginx } from "../tests/e2e/support/programs.js";
import { SIZE, interleaved } from "./measure.js";
import { startNginxProxying, startNginxReturning } from "./rivals.js";
import { addAccounts, addSessions } from "./seed.js";
import { compared, printTable } from "./table.js";
import { Load } from "./wrk.js";

const PAGE = "Hello, world!";

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function proxy(scope) {
  const site = await startNginxReturning(scope, `200 "${PAGE}"`);
  const postern = new Postern(scope, `upstream = "${site.url}"\ntrusted_proxies = ["127.0.0.1"]`);
  addAccounts(postern, SIZE.accounts);
  const requests = addSessions(postern).map((cookie) => ({ path: "/page", headers: { cookie } }));
  await postern.serve();

  const port = await freePort();
  const example = readFileSync(join(ROOT, "examples/nginx.conf"), "utf8")
    .replace("127.0.0.1:8080", new URL(postern.url).host)
    .replace("127.0.0.1:3000", new URL(site.url).host)
    .replace("listen 80;", `listen 127.0.0.1:${port};`);
  const nginx = await startNginx(scope, port, example);
  for (const server of [postern, nginx]) {
    assert.equal((await new Client(server).send("/page")).status, 401);
    assert.equal((await new Client(server).send("/page", requests[0])).text, PAGE);
  }

  const builtIn = await new Load(postern, requests, { expect: [200] }).warm();
  const beside = await new Load(nginx, requests, { expect: [200] }).warm();
  const unchecked = await new Load(await startNginxProxying(scope, site), requests, { expect: [200] }).warm();
  const rates = await interleaved({ builtIn: () => builtIn.rate(), beside: () => beside.rate(), unchecked: () => unchecked.rate() });
  const secured = await overHttp2(scope, postern, site, requests[0].headers.cookie);

  printTable("The built-in proxy, in requests a second", ["against", "Postern", "the other", "ratio", "target"], [
    compared("nginx with `auth_request`", rates.builtIn, rates.beside, { atLeast: 1 }),
    compared("nginx with no check at all", rates.builtIn, rates.unchecked, { atLeast: 0.8 }),
    compared("Caddy with `forward_auth`, both with HTTPS and HTTP/2", secured.builtIn, secured.caddy),
  ]);
}

/**
 * @param {import("../tests/e2e/support/postern.js").Scope} scope
 * @param {Postern} postern It answers Caddy, while a second node on its data folder has TLS.
 * @param {{ url: string }} site
 * @param {string} cookie
 */
async function overHttp2(scope, postern, site, cookie) {
  const { cert, key } = makeCertificate();
  const second = Object.assign(new Postern(scope), { data: postern.data });
  second.launcher = ["env", `POSTERN_TLS__CERT_FILE=${cert}`, `POSTERN_TLS__KEY_FILE=${key}`];
  await second.serve();

  const port = await freePort();
  const example = readExample("Caddyfile", { postern: postern.port, site: Number(new URL(site.url).port), domain: "localhost" });
  const snippet = example.slice(example.indexOf("(protected)"), example.indexOf("# Only with"));
  await startCaddy(scope, port, `${snippet}https://:${port} {\nbind 127.0.0.1\ntls ${cert} ${key}\nimport protected ${new URL(site.url).host}\n}`);
  return interleaved({
    builtIn: () => http2Rate(`${second.url}/page`, `__Host-${cookie}`),
    caddy: () => http2Rate(`https://127.0.0.1:${port}/page`, cookie),
  });
}

/**
 * Requests a second from 8 connections with 8 streams each. h2load can send only one cookie.
 * @param {string} url
 * @param {string} cookie
 */
async function http2Rate(url, cookie) {
  const { stdout } = await promisify(execFile)("h2load", ["-c8", "-m8", `-D${SIZE.seconds}`, "-H", `cookie: ${cookie}`, url]);
  const passed = stdout.match(/^status codes: (\d+) 2xx, 0 3xx, 0 4xx, 0 5xx/m);
  assert(passed && Number(passed[1]) > 0 && stdout.includes("Application protocol: h2"), stdout);
  return Number(passed[1]) / SIZE.seconds;
}
