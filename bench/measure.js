// What every benchmark uses.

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
