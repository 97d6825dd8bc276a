// What does each kind of request cost PostgreSQL?

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "../tests/e2e/support/client.js";
import { PASSWORD, Postern, WRONG, listen, query, startPostgres } from "../tests/e2e/support/postern.js";
import { SIZE, cpuTimeOf, median, timed } from "./measure.js";
import { addAccounts, addSessions, emailOf, gateRequests, knownBrowser, knownSignIns, signInRequest } from "./seed.js";
import { SIGN_IN_LOAD } from "./sign-ins.js";
import { alone, figure, printTable } from "./table.js";
import { Load } from "./wrk.js";

/** @typedef {import("../tests/e2e/support/postern.js").Scope} Scope */

const DELAY_MS = 40;

/** @param {Scope} scope */
export async function database(scope) {
  const seeded = new Postern(scope);
  addAccounts(seeded, SIZE.accounts);
  const requests = gateRequests(addSessions(seeded));
  seeded.run(["backup", join(seeded.data, "backup")]);
  const postgres = startPostgres(scope);
  /** @param {string} url */
  const settings = (url) => `database_url = "${url}"\nkey_file = "${join(seeded.data, "postern.key")}"\ntrusted_proxies = ["127.0.0.1"]\nguard.surge = 1000000`;
  const postern = new Postern(scope, settings(postgres.url));
  postern.run(["restore", join(seeded.data, "backup")]);
  query(postgres.url, "VACUUM ANALYZE");
  query(postgres.url, "CHECKPOINT");
  await postern.serve();
  await sleep(2000);

  /** @type {string[][]} */
  const lines = [];
  /** @type {(name: string, work: () => Promise<number>) => Promise<void>} `work` says how many it did. */
  const measure = async (name, work) => {
    const before = workOf(postgres);
    const count = await work();
    // For the mails and the use of sessions to be written down.
    await sleep(1000);
    lines.push([name, ...workOf(postgres).map((after, index) => figure((after - before[index]) / count))]);
  };
  const seconds = 5 * SIZE.seconds;
  /** @type {(load: Load) => () => Promise<number>} */
  const running = (load) => async () => (await load.counted(seconds)).answers;
  /** @type {(password: string, first: number) => import("./wrk.js").Request[]} Each for another account, from another address. */
  const strangers = (password, first) =>
    Array.from({ length: SIZE.accounts / 4 }, (_, step) => first + step).map((number) => {
      return signInRequest(emailOf(number), { "x-forwarded-for": `10.${number >> 16}.${(number >> 8) & 255}.${number & 255}` }, password);
    });
  /** @param {number} minutes Has every session last used so long ago, and sends each to a node that has not seen it. */
  const firstRequests = async (minutes) => {
    await postern.stop();
    query(postgres.url, `UPDATE sessions SET seen_at = ${Date.now() - minutes * 60_000}`);
    query(postgres.url, "VACUUM ANALYZE sessions");
    const load = new Load(await postern.serve(), requests, { expect: [200] });
    return () => load.warm().then(() => requests.length);
  };

  await measure("a second of an idle node", () => sleep(seconds * 2000).then(() => seconds * 2 + 1));
  await measure("a known browser's sign-in", running(await new Load(postern, await knownSignIns(postern), SIGN_IN_LOAD).warm()));
  await measure("a new browser's, with its mail", running(new Load(postern, strangers(PASSWORD, SIZE.accounts / 4), SIGN_IN_LOAD)));
  await measure("a wrong password", running(new Load(postern, strangers(WRONG, SIZE.accounts / 2), { ...SIGN_IN_LOAD, expect: [401] })));
  await measure("a session's first request to a node", await firstRequests(0));
  await measure("the same, and noting its use", await firstRequests(6));
  printTable("PostgreSQL's work", ["for each", "CPU time, µs", "log written, bytes", "flushes of the log"], lines);

  await postern.stop();
  const relay = await startRelay(scope, postgres.url);
  await roundTrips(await new Postern(scope, settings(relay.url)).serve(), relay);
}

/**
 * Its CPU time in microseconds, the bytes of its log, and how often that was flushed, so far.
 * @param {{ folder: string, url: string }} postgres
 */
function workOf({ folder, url }) {
  const [log, flushes] = query(url, "SELECT pg_current_wal_lsn() - '0/0', wal_sync FROM pg_stat_wal")[0].split("|").map(Number);
  const first = parseInt(readFileSync(join(folder, "data/postmaster.pid"), "utf8"));
  const children = query(url, "SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()").map(Number);
  return [1000 * [first, ...children].reduce((sum, pid) => sum + cpuTimeOf(pid), 0), log, flushes];
}

/**
 * Holds back what PostgreSQL says by `delay` milliseconds.
 * @param {Scope} scope
 * @param {string} url
 */
async function startRelay(scope, url) {
  const [relay, port] = [{ url, delay: 0 }, new URL(url).port];
  const server = createServer({ noDelay: true }, (node) => {
    const postgres = connect({ host: "127.0.0.1", port: Number(port), noDelay: true });
    node.pipe(postgres).on("data", (bytes) => setTimeout(() => node.write(bytes), relay.delay));
    for (const side of [node, postgres]) side.on("error", () => {}).on("close", () => [node, postgres].forEach((it) => it.destroy()));
  });
  relay.url = url.replace(`:${port}/`, `:${await listen(server)}/`);
  scope.after(() => server.close());
  return relay;
}

/**
 * Counts them by how much longer a sign-in takes when each takes `DELAY_MS` longer.
 * @param {Postern} postern
 * @param {{ delay: number }} relay
 */
async function roundTrips(postern, relay) {
  const known = await knownBrowser(postern, emailOf(0));
  let number = SIZE.browsers;
  /** @type {Record<string, () => [Client, string]>} */
  const browsers = { "a known browser": () => [known, emailOf(0)], "a new browser": () => [new Client(postern), emailOf(number++)] };
  const lines = [];
  for (const [name, next] of Object.entries(browsers)) {
    const medians = [];
    for (relay.delay of [1, 1 + DELAY_MS]) {
      const times = [];
      for (let round = 0; round < SIZE.noisyRounds; round++) {
        const [browser, login] = next();
        times.push(await timed(async () => assert.equal(await browser.signIn(login, PASSWORD), 200)));
        browser.cookies.delete("postern_session");
      }
      medians.push(median(times));
    }
    lines.push(alone(name, [Math.round((medians[1] - medians[0]) / DELAY_MS)], { atMost: 8 }));
  }
  printTable("Round trips to PostgreSQL that a sign-in waits for", ["from", "round trips", "target"], lines);
}
