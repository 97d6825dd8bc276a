// How near do an import and a restore come to SQLite's own loading of the same rows?

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Postern, query, temporaryFolder } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved, memoryOf, timed } from "./measure.js";
import { writeAccounts } from "./seed.js";
import { compared, figure, printTable } from "./table.js";

const ACCOUNTS = SIZE.accounts * 10;

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function importing(scope) {
  const filled = new Postern(scope);
  const [file, tenth] = [writeAccounts(filled, ACCOUNTS), writeAccounts(new Postern(scope), SIZE.accounts)];
  const [backup, key, rows] = ["backup", "postern.key", "rows.csv"].map((name) => join(filled.data, name));
  filled.run(["import", file]);
  filled.run(["backup", backup]);
  execFileSync("sqlite3", ["-csv", "-nullvalue", "NULL", join(filled.data, "postern.db"), `.once ${rows}`, "SELECT * FROM accounts WHERE is_admin = 0"]);

  const results = await interleaved({
    imported: () => load(ACCOUNTS, (data) => [Postern.binary, "import", file, "--data", data]),
    restored: () => load(ACCOUNTS + 1, (data) => [Postern.binary, "restore", backup, "--key", key, "--data", data]),
    sqlite: () => load(ACCOUNTS, (data) => loadingBySqlite(data, rows)),
    tenth: () => load(SIZE.accounts, (data) => [Postern.binary, "import", tenth, "--data", data]),
  }, SIZE.imports);

  /** @type {(side: keyof typeof results, what?: "seconds" | "peak") => number[]} */
  const of = (side, what = "seconds") => results[side].map((result) => result[what]);
  printTable(`Loading ${figure(ACCOUNTS)} accounts`, ["what", "Postern", "the other", "ratio", "target"], [
    compared("import, seconds, against `sqlite3 .import`", of("imported"), of("sqlite"), { atMost: 3 }),
    compared("restore, seconds, against the same", of("restored"), of("sqlite"), { atMost: 3 }),
    compared("import, seconds, against a tenth of the file", of("imported"), of("tenth"), { atMost: 12 }),
    compared("import, MiB at the peak, against the same", of("imported", "peak"), of("tenth", "peak"), { atMost: 1.2 }),
  ]);
}

/**
 * Makes Postern's empty tables and indexes, and returns the command that fills them.
 * @param {string} data
 * @param {string} rows
 */
function loadingBySqlite(data, rows) {
  const database = join(data, "postern.db");
  execFileSync(Postern.binary, ["user", "add", "gone@example.test", "--password-stdin", "--data", data], { input: "only for the tables", stdio: "pipe" });
  // `.import` cannot read a null, so the rows go through a table in memory.
  const columns = query(database, "SELECT name FROM pragma_table_info('accounts')");
  query(database, "DELETE FROM accounts");
  return [
    ...["sqlite3", "-bail", database, `ATTACH ':memory:' AS staged; CREATE TABLE staged.arriving (${columns})`],
    `.import --csv --schema staged ${rows} arriving`,
    `INSERT INTO accounts SELECT ${columns.map((column) => `NULLIF(${column}, 'NULL')`)} FROM arriving`,
  ];
}

/**
 * Times a command that fills a new data folder.
 * @param {number} accounts
 * @param {(data: string) => string[]} command
 */
async function load(accounts, command) {
  const data = temporaryFolder();
  const [program, ...args] = command(data);
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  let [peak, complaints] = [0, ""];
  child.stderr.on("data", (text) => (complaints += text));
  const watch = setInterval(() => (peak = Math.max(peak, memoryOf(child).peak)), 10);
  const milliseconds = await timed(() => once(child, "exit").finally(() => clearInterval(watch)));
  assert.deepEqual(query(join(data, "postern.db"), "SELECT COUNT(*) FROM accounts"), [`${accounts}`], complaints);
  rmSync(data, { recursive: true });
  return { seconds: milliseconds / 1000, peak };
}
