// How near does the gate come to a server that does nothing?

import { Postern } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved } from "./measure.js";
import { startBareAxum, startNginxReturning, startPocketBase } from "./rivals.js";
import { addAccessTokens, addAccounts, addAppPasswords, addSessions, gateRequests } from "./seed.js";
import { compared, figure, printTable } from "./table.js";
import { Load } from "./wrk.js";

const SITE = "http://127.0.0.1";

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function gate(scope) {
  // A program's secret is for one application, so its site has one.
  const [plain, postern] = [new Postern(scope), new Postern(scope, `apps = [{ name = "site", url = "${SITE}", app_passwords = true }]`)];
  [plain, postern].forEach((site) => addAccounts(site, SIZE.accounts));
  postern.run(["client", "add", "web", "--id", "web", "--redirect-uri", "https://app.example.test/cb"]);
  const id = "settings:site";
  /** @param {string[]} values */
  const authorised = (values) => gateRequests(values, [SITE], "authorization");
  const kinds = Object.entries({
    "a session": gateRequests(addSessions(plain)),
    "an app password": authorised(addAppPasswords(postern, id).map((password) => `Basic ${btoa(`me:${password}`)}`)),
    "an access token": authorised(addAccessTokens(postern, "web", { id, resource: SITE }).map((token) => `Bearer ${token}`)),
  });
  const [axum, nginx, pocketBase] = [await startBareAxum(scope), await startNginxReturning(scope, "204"), await startPocketBase(scope)];

  /** @type {Record<string, () => Promise<{ rate: number, cost: number }>>} */
  const sides = {};
  /** @type {(name: string, server: { url: string, process?: { pid?: number } }, requests: import("./wrk.js").Request[], status: number) => Promise<void>} */
  const add = async (name, server, requests, status) => {
    const load = await new Load(server, requests, { expect: [status] }).warm();
    sides[name] = () => load.rateAndCost(server.process?.pid);
  };
  await Promise.all([plain.serve(), postern.serve()]);
  // axum and nginx get the very same requests, so that wrk and the parsers have the same work.
  for (const [kind, requests] of kinds) {
    await add(kind, kind === "a session" ? plain : postern, requests, 200);
    await add(`axum, ${kind}`, axum, requests, 204);
  }
  await add("nginx", nginx, kinds[0][1], 204);
  await add("PocketBase", pocketBase, pocketBase.reads, 200);
  const results = await interleaved(sides, SIZE.noisyRounds);

  /** @type {(side: string) => number[]} */
  const rates = (side) => results[side].map(({ rate }) => rate);
  /** @type {(side: string) => number[]} */
  const costs = (side) => results[side].map(({ cost }) => cost);
  printTable(`The gate over ${figure(SIZE.accounts)} of each, in requests a second`, ["what", "Postern", "the other", "ratio", "target"], [
    ...kinds.map(([kind]) => compared(`${kind}, against bare axum`, rates(kind), rates(`axum, ${kind}`), { atLeast: 0.85 })),
    compared("a session, against nginx `return 204`", rates("a session"), rates("nginx"), { atLeast: 0.65 }),
    compared("a session, against PocketBase's authenticated read", rates("a session"), rates("PocketBase"), { atLeast: 12 }),
  ]);
  const lines = kinds.map(([kind]) => compared(kind, costs(kind), costs(`axum, ${kind}`)));
  printTable("The server's CPU time a request, in microseconds", ["with", "Postern", "bare axum", "ratio", "target"], lines);
}
