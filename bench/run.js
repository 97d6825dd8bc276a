// Runs the named benchmarks, or all. All load goes to loopback.

import { join } from "node:path";
import { Postern, TARGET } from "../tests/e2e/support/postern.js";
import { oneAnswer } from "./one-answer.js";

/** @type {Record<string, () => Promise<void>>} */
const BENCHMARKS = { "one-answer": oneAnswer };

Postern.binary = join(TARGET, "release/postern");
const named = process.argv.slice(2);
for (const name of named.length ? named : Object.keys(BENCHMARKS)) {
  if (!(name in BENCHMARKS)) throw new Error(`choose from ${Object.keys(BENCHMARKS).join(", ")}`);
  await BENCHMARKS[name]();
}
