// How much of a sign-in is not the hash?

import { Postern, startPostgres } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved } from "./measure.js";
import { hashingCapacity, startPocketBase } from "./rivals.js";
import { addAccounts, emailOf, knownSignIns, signInRequest } from "./seed.js";
import { compared, printTable } from "./table.js";
import { Load } from "./wrk.js";

const ACCOUNTS = SIZE.accounts / 10;
/** Longer than others, since the sign-ins under way at its end are not counted. */
const TURN = 2 * SIZE.seconds;
/** In the order of the sides. */
const TARGETS = [0.85, 0.85, 0.8, 0.75];
export const SIGN_IN_LOAD = { expect: [200], connections: 4 };

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function signIns(scope) {
  /** @type {Record<string, () => Promise<number>>} */
  const sides = {};
  for (const database of ["SQLite", "PostgreSQL"]) {
    const postern = new Postern(scope, database === "SQLite" ? "" : `database_url = "${startPostgres(scope).url}"`);
    addAccounts(postern, ACCOUNTS);
    await postern.serve();
    const known = await new Load(postern, await knownSignIns(postern), SIGN_IN_LOAD).warm();
    // With no cookie, a sign-in also makes its browser known and may mail the owner.
    const firstTimes = Array.from({ length: ACCOUNTS }, (_, number) => signInRequest(emailOf(number)));
    const unknown = new Load(postern, firstTimes, SIGN_IN_LOAD);
    sides[`${database}, known browsers`] = () => known.rate(TURN);
    sides[`${database}, new browsers`] = () => unknown.rate(TURN);
  }
  const pocketBase = await startPocketBase(scope);
  const rival = await new Load(pocketBase, pocketBase.signIns, SIGN_IN_LOAD).warm();

  /** @type {Record<string, number[]>} */
  const rates = await interleaved({ ...sides, hashing: () => hashingCapacity(TURN), pocketBase: () => rival.rate() });

  printTable("Sign-ins a second", ["sign-ins", "Postern", "the other", "ratio", "target"], [
    ...Object.keys(sides).map((side, index) => compared(`${side}, against hashing alone`, rates[side], rates.hashing, { atLeast: TARGETS[index] })),
    ...Object.keys(sides).map((side) => compared(`${side}, against PocketBase`, rates[side], rates.pocketBase, { atLeast: 2.5 })),
  ]);
}
