// What every benchmark uses.

import { readFileSync } from "node:fs";

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * How many milliseconds `work` takes.
 * @param {() => unknown} work
 */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Runs `work`, then stops all that it started.
 * @param {(scope: import("../tests/e2e/support/postern.js").Scope) => Promise<void>} work
 */
export async function scoped(work) {
  /** @type {(() => unknown)[]} */
  const cleanUps = [];
  try {
    await work({ after: (cleanUp) => cleanUps.unshift(cleanUp) });
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

const ROUNDS = Number(process.env.BENCH_ROUNDS);

/** With BENCH_SMOKE set, everything is small and short: it shows that the benchmarks run, and its figures mean nothing. */
export const SIZE = process.env.BENCH_SMOKE
  ? { rounds: 2, noisyRounds: 2, imports: 1, seconds: 1, accounts: 1000, browsers: 8 }
  : { rounds: ROUNDS || 11, noisyRounds: ROUNDS || 21, imports: ROUNDS || 3, seconds: 2, accounts: 100_000, browsers: 50 };

/**
 * Measures each side once a round. The first turn moves on by one each round, so that drift favours none.
 * @template {string} Side
 * @template Result
 * @param {Record<Side, () => Promise<Result>>} sides
 */
export async function interleaved(sides, rounds = SIZE.rounds) {
  const names = /** @type {Side[]} */ (Object.keys(sides));
  const results = /** @type {Record<Side, Result[]>} */ ({});
  for (let round = 0; round < rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      (results[name] ??= []).push(await sides[name]());
    }
  }
  return results;
}

/**
 * A process's resident memory in MiB, now and at its peak. Both are 0 once it has ended.
 * @param {import("node:child_process").ChildProcess | undefined} child
 */
export function memoryOf(child) {
  const status = readFileSync(`/proc/${child?.pid}/status`, "utf8");
  /** @param {string} field */
  const read = (field) => Number(status.match(new RegExp(`^${field}:\\s*(\\d+) kB`, "m"))?.[1] ?? 0) / 1024;
  return { now: read("VmRSS"), peak: read("VmHWM") };
}

/**
 * The CPU time that a process has had so far, in the kernel too, in milliseconds.
 * @param {number | undefined} pid
 */
export function cpuTimeOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").replace(/^.*\) /s, "").split(" ");
  // Its own and that of children that have ended, in hundredths of a second.
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks) * 10, 0);
}
