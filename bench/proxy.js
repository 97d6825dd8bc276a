// Is the built-in proxy as fast as nginx asking the gate?

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "../tests/e2e/support/client.js";
import { Postern, ROOT, freePort } from "../tests/e2e/support/postern.js";
import { startNginx } from "../tests/e2e/support/programs.js";
import { SIZE, interleaved } from "./measure.js";
import { startNginxReturning } from "./rivals.js";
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
  const rates = await interleaved({ builtIn: () => builtIn.rate(), beside: () => beside.rate() });

  printTable("The built-in proxy, in requests a second", ["against", "Postern", "the other", "ratio", "target"], [
    compared("nginx with `auth_request`", rates.builtIn, rates.beside, { atLeast: 1 }),
  ]);
}
