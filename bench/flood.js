// What does a flood of wrong passwords cost the owner, the gate and the machine?

import assert from "node:assert/strict";
import { pbkdf2 } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Client } from "../tests/e2e/support/client.js";
import { PASSWORD, Postern, WRONG } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved, median, memoryOf, timed } from "./measure.js";
import { addAccounts, addSessions, emailOf, gateRequests, knownBrowser, signInRequest } from "./seed.js";
import { alone, compared, figure, printTable } from "./table.js";
import { Load } from "./wrk.js";

const BEHIND_A_PROXY = `trusted_proxies = ["127.0.0.1"]`;
const SETTINGS = `${BEHIND_A_PROXY}\n[guard]\nchallenge = "off"\naddress_bans = false`;
const OWNER = emailOf(0);
/** More than a round can send, so that no address or unknown name comes twice. */
const GUESSES_A_ROUND = SIZE.accounts / 5;

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function flood(scope) {
  const postern = new Postern(scope, SETTINGS);
  addAccounts(postern, SIZE.accounts);
  const requests = gateRequests(addSessions(postern));
  const idle = [];
  for (let round = 0; round < SIZE.rounds; round++) {
    await postern.stop();
    await postern.serve();
    await sleep(1000);
    idle.push(memoryOf(postern.process).now);
  }

  await new Load(postern, requests, { expect: [200] }).warm();
  const gate = new Load(postern, requests, { expect: [200], connections: 4 });
  const owner = await knownBrowser(postern, OWNER);
  const before = memoryOf(postern.process).now;

  let written = 0;
  /** @type {import("./wrk.js").Outcome[]} */
  const floods = [];
  const { quiet, flooded } = await interleaved({
    quiet: () => visit(owner, gate),
    flooded: async () => {
      const guesses = new Load(postern, Array.from({ length: GUESSES_A_ROUND }, () => guess(written++)), { expect: [401, 503] });
      // The flood begins before the visit and outlasts it.
      const [outcome, result] = await Promise.all([guesses.counted(2 * SIZE.seconds + 1), sleep(500).then(() => visit(owner, gate))]);
      floods.push(outcome);
      // One more stranger waits behind all that are still queued.
      assert.equal(await new Client(postern).signIn(`last${written}@example.test`, WRONG), 401);
      return result;
    },
  });

  assert.deepEqual(total(quiet.map(({ refused }) => refused)), [0], "the owner was refused with no flood");
  printTable("A flood of wrong passwords from 64 connections, in milliseconds", ["time", "in the flood", "quiet", "ratio", "target"], [
    compared("a known browser's sign-in, median", flooded.map(({ signIn }) => signIn), quiet.map(({ signIn }) => signIn), { atMost: 3 }),
    compared("the gate, p99", flooded.map(({ p99 }) => p99), quiet.map(({ p99 }) => p99)),
  ]);
  printTable("Refusals and memory", ["what", "figure", "target"], [
    alone("the known browser's sign-ins in the flood", total(flooded.map(({ tried }) => tried))),
    alone("of those, refused", total(flooded.map(({ refused }) => refused)), { atMost: 0 }),
    alone("guesses answered a second", floods.map(({ answers, seconds }) => answers / seconds)),
    alone("guesses refused with 401", total(floods.map(({ statuses }) => statuses[401] ?? 0))),
    alone("guesses turned away with 503", total(floods.map(({ statuses }) => statuses[503] ?? 0))),
    alone("MiB idle after start", idle, { atMost: 25 }),
    alone("MiB before the flood, with every session cached", [before]),
    alone("MiB at the peak", [memoryOf(postern.process).peak], { atMost: 150 }),
  ]);
}

/**
 * With the challenge on, most guesses are refused before the hash, so a flood gets through far more names and addresses.
 * @param {import("../tests/e2e/support/postern.js").Scope} scope
 */
export async function wideFlood(scope) {
  const postern = new Postern(scope, BEHIND_A_PROXY);
  addAccounts(postern, SIZE.accounts);
  const requests = gateRequests(addSessions(postern));
  await new Load(await postern.serve(), requests, { expect: [200] }).warm();

  const lines = [];
  for (let sent = 0; sent < 3 * SIZE.accounts; ) {
    await new Load(postern, Array.from({ length: SIZE.accounts }, () => guess(sent++)), { expect: [401, 428, 503] }).warm();
    lines.push(alone(figure(sent), [memoryOf(postern.process).peak], { atMost: 150 }));
  }
  printTable("A flood at the default guard, with every session cached", ["addresses so far", "MiB at the peak", "target"], lines);
}

/**
 * The flood brings on the challenge for everyone, and solves none. Meanwhile people who do solve it sign in on new browsers.
 * @param {import("../tests/e2e/support/postern.js").Scope} scope
 */
export async function newcomerInFlood(scope) {
  const postern = new Postern(scope, BEHIND_A_PROXY);
  addAccounts(postern, SIZE.accounts);
  await postern.serve();
  const guesses = Array.from({ length: SIZE.accounts }, (_, number) => guess(number));
  const expect = [401, 428, 503];
  await new Load(postern, guesses.slice(0, 1000), { expect }).warm();

  let people = 0;
  /** @param {number} connections */
  const signInsAmid = async (connections) => {
    // The flood guesses only at accounts with even numbers.
    const waiting = await Promise.all([1, 2, 3, 4, 5].map(() => solvedSignIn(postern, emailOf(2 * people++ + 1))));
    const flooding = connections && new Load(postern, guesses, { expect, connections }).counted(SIZE.seconds + 1);
    await sleep(500);
    /** @type {number[]} */
    const times = [];
    let refused = 0;
    for (const signIn of waiting) times.push(await timed(async () => (await signIn()) === 200 || refused++));
    await flooding;
    await sleep(1000);
    return { time: median(times), tried: times.length, refused };
  };
  const results = await interleaved({ 0: () => signInsAmid(0), 64: () => signInsAmid(64), 1000: () => signInsAmid(1000) });

  const lines = Object.entries(results).flatMap(([connections, rounds]) => {
    const [tried, refused] = [total(rounds.map(({ tried }) => tried)), total(rounds.map(({ refused }) => refused))];
    return [
      alone(`${connections} connections flood: milliseconds, median`, rounds.map(({ time }) => time)),
      alone(`refused, of ${tried}`, refused, { atMost: 0 }),
    ];
  });
  printTable("A new browser's sign-in at the default guard, once it has solved the challenge", ["what", "figure", "target"], lines);
}

/**
 * Solves the challenge on a new browser's sign-in page, and returns what sends the password.
 * @param {Postern} postern
 * @param {string} login
 */
async function solvedSignIn(postern, login) {
  const browser = new Client(postern);
  const offered = (await browser.send("/auth/login")).text.match(/data-challenge="([^"]*)"/);
  assert(offered, "the flood has brought on no challenge");
  const challenge = JSON.parse(offered[1].replaceAll("&quot;", '"'));
  const { nonce, salt, cost, keyLength, keyPrefix } = challenge.parameters;
  for (let counter = 0; ; counter++) {
    const input = Buffer.from(nonce + counter.toString(16).padStart(8, "0"), "hex");
    const derivedKey = (await promisify(pbkdf2)(input, Buffer.from(salt, "hex"), cost, keyLength, "sha256")).toString("hex");
    if (!derivedKey.startsWith(keyPrefix)) continue;
    const solved = btoa(JSON.stringify({ challenge, solution: { counter, derivedKey } }));
    return async () => (await browser.api("/login", { login, password: PASSWORD, challenge: solved })).status;
  }
}

/** @param {number[]} counts */
function total(counts) {
  return [counts.reduce((sum, count) => sum + count)];
}

/**
 * Each guess comes from a new address. One in ten is at the owner, four at other accounts and five at unknown names.
 * @param {number} number
 */
function guess(number) {
  const account = emailOf(number % 10 ? number % SIZE.accounts : 0);
  const address = `10.${(number >> 16) & 255}.${(number >> 8) & 255}.${number & 255}`;
  return signInRequest(number % 2 ? `nobody${number}@example.test` : account, { "x-forwarded-for": address }, WRONG);
}

/**
 * Times the gate, then has the owner sign in again and again.
 * @param {Client} owner
 * @param {Load} gate
 */
async function visit(owner, gate) {
  const p99 = await gate.pacedP99();
  const times = [];
  let refused = 0;
  for (const end = performance.now() + SIZE.seconds * 1000; performance.now() < end; ) {
    times.push(await timed(async () => (await owner.signIn(OWNER, PASSWORD)) === 200 || refused++));
    owner.cookies.delete("postern_session");
  }
  return { signIn: median(times), tried: times.length, refused, p99 };
}
