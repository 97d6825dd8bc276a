// Runs the named benchmarks, or all. All load goes to loopback.

import { join } from "node:path";
import { Postern, TARGET } from "../tests/e2e/support/postern.js";
import { apps } from "./apps.js";
import { consolePages } from "./console.js";
import { crowd } from "./crowd.js";
import { database } from "./database.js";
import { flood, newcomerInFlood, wideFlood } from "./flood.js";
import { gate } from "./gate.js";
import { importing } from "./import.js";
import { scoped } from "./measure.js";
import { oneAnswer } from "./one-answer.js";
import { provider } from "./provider.js";
import { proxy } from "./proxy.js";
import { rightAndWrong } from "./right-and-wrong.js";
import { scale } from "./scale.js";
import { signIns } from "./sign-ins.js";

/** @type {Record<string, (scope: import("../tests/e2e/support/postern.js").Scope) => Promise<void>>} */
const BENCHMARKS = {
  gate, apps, provider, proxy, "sign-ins": signIns, database, flood, "wide-flood": wideFlood, newcomer: newcomerInFlood, crowd,
  scale, import: importing, console: consolePages, "one-answer": oneAnswer, "right-and-wrong": rightAndWrong,
};

Postern.binary = join(TARGET, "release/postern");
const named = process.argv.slice(2);
for (const name of named.length ? named : Object.keys(BENCHMARKS)) {
  if (!(name in BENCHMARKS)) throw new Error(`choose from ${Object.keys(BENCHMARKS).join(", ")}`);
  await scoped(BENCHMARKS[name]);
}
