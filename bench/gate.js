// How near does the gate come to a server that does nothing?

import { Postern } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved } from "./measure.js";
import { startBareAxum, startNginxReturning, startPocketBase } from "./rivals.js";
import { addAccounts, addSessions, gateRequests } from "./seed.js";
import { compared, figure, printTable } from "./table.js";
import { Load } from "./wrk.js";

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function gate(scope) {
  const postern = new Postern(scope);
  addAccounts(postern, SIZE.accounts);
  const requests = gateRequests(addSessions(postern));
  const pocketBase = await startPocketBase(scope);

  // axum and nginx get the very same requests, so that wrk and the parsers have the same work.
  const verify = await new Load(await postern.serve(), requests, { expect: [200] }).warm();
  const axum = await new Load(await startBareAxum(scope), requests, { expect: [204] }).warm();
  const nginx = await new Load(await startNginxReturning(scope, "204"), requests, { expect: [204] }).warm();
  const read = await new Load(pocketBase, pocketBase.reads, { expect: [200] }).warm();
  const rates = await interleaved({
    postern: () => verify.rate(),
    axum: () => axum.rate(),
    nginx: () => nginx.rate(),
    pocketBase: () => read.rate(),
  }, SIZE.noisyRounds);

  printTable(`The gate over ${figure(requests.length)} sessions, in requests a second`, ["against", "Postern", "the other", "ratio", "target"], [
    compared("a bare axum handler", rates.postern, rates.axum, { atLeast: 0.85 }),
    compared("nginx `return 204`", rates.postern, rates.nginx, { atLeast: 0.65 }),
    compared("PocketBase's authenticated read", rates.postern, rates.pocketBase, { atLeast: 12 }),
  ]);
}
