// Can a refusal's cause be told from its time?

import assert from "node:assert/strict";
import { Client } from "../tests/e2e/support/client.js";
import { Postern, WRONG, startPostgres } from "../tests/e2e/support/postern.js";
import { median, scoped, timed } from "./measure.js";

/** Each account gets five wrong passwords, so that every step up to the first lock is in the sample. */
const ACCOUNTS = 40;

export async function oneAnswer() {
  for (const database of ["SQLite", "PostgreSQL"]) {
    await scoped(async (scope) => {
      const storage = database === "SQLite" ? "" : `database_url = "${startPostgres(scope).url}"`;
      const postern = await new Postern(scope, `${storage}\n[guard]\nchallenge = "off"\naddress_bans = false`).serve();
      /** @param {string} login */
      const guess = async (login) => assert.equal(await new Client(postern).signIn(login, WRONG), 401);
      postern.addUser("locked@example.test");
      for (let count = 0; count < 5; count++) await guess("locked@example.test");
      for (let number = 0; number < ACCOUNTS; number++) postern.addUser(`user${number}@example.test`);

      /** @type {{ name: string, login: (number: number) => string, times: number[] }[]} */
      const causes = [
        { name: "wrong password", login: (number) => `user${number}@example.test`, times: [] },
        { name: "unknown name", login: (number) => `nobody${number}@example.test`, times: [] },
        { name: "closed lane", login: () => "locked@example.test", times: [] },
      ];
      for (let round = 0; round < ACCOUNTS * 5; round++) {
        for (const turn of causes.keys()) {
          const { login, times } = causes[(round + turn) % causes.length];
          times.push(await timed(() => guess(login(round % ACCOUNTS))));
        }
      }
      assert.equal(postern.guessesChecked(), ACCOUNTS * 5 + 5);

      const medians = causes.map(({ times }) => median(times));
      const spread = (Math.max(...medians) / Math.min(...medians) - 1) * 100;
      const each = causes.map(({ name }, index) => `${name} ${medians[index].toFixed(1)} ms`);
      console.log(`refusals on ${database}: ${each.join(", ")}; spread ${spread.toFixed(1)}%`);
    });
  }
}
