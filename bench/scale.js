// What do ten times the accounts and audit rows cost?

import { Postern } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved } from "./measure.js";
import { addAccounts, addAuditRows, addSessions, gateRequests, knownSignIns } from "./seed.js";
import { SIGN_IN_LOAD } from "./sign-ins.js";
import { compared, figure, printTable } from "./table.js";
import { Load } from "./wrk.js";

/** @typedef {import("../tests/e2e/support/postern.js").Scope} Scope */

/** @param {Scope} scope */
export async function scale(scope) {
  const filled = [fill(scope, SIZE.accounts * 10), fill(scope, SIZE.accounts)];
  const [large, small] = [await start(filled[0]), await start(filled[1])];

  /**
   * @param {string} name
   * @param {(site: typeof large) => Promise<number>} measure
   * @param {import("./table.js").Target} target
   */
  const compare = async (name, measure, target) => {
    const results = await interleaved({ large: () => measure(large), small: () => measure(small) });
    return compared(name, results.large, results.small, target);
  };
  const lines = [
    await compare("sign-ins a second", ({ signIns }) => signIns.rate(), { atLeast: 0.8 }),
    await compare("gate, requests a second", ({ gate }) => gate.rate(), { atLeast: 0.8 }),
  ];

  printTable("Ten times the accounts and audit rows", ["what", ...filled.map(({ accounts }) => figure(accounts)), "ratio", "target"], lines);
}

/**
 * @param {Scope} scope
 * @param {number} accounts
 */
function fill(scope, accounts) {
  const postern = new Postern(scope);
  addAccounts(postern, accounts);
  addAuditRows(postern, accounts);
  return { postern, accounts };
}

/** @param {ReturnType<typeof fill>} filled */
async function start({ postern, accounts }) {
  const requests = gateRequests(addSessions(postern, accounts));
  await postern.serve();
  const gate = await new Load(postern, requests, { expect: [200] }).warm();
  const signIns = await new Load(postern, await knownSignIns(postern), SIGN_IN_LOAD).warm();
  return { gate, signIns };
}
