// Prints figures as Markdown.

import { median } from "./measure.js";

/** @typedef {{ atLeast: number } | { atMost: number }} Target */

/** @param {number} value */
export function figure(value) {
  return value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

/** @param {number[]} values */
function withRange(values) {
  const range = values.length > 1 ? ` (${figure(Math.min(...values))}–${figure(Math.max(...values))})` : "";
  return figure(median(values)) + range;
}

/**
 * @param {number[]} values
 * @param {Target} [target]
 */
function verdict(values, target) {
  if (!target) return "";
  const [wanted, isMet] =
    "atLeast" in target
      ? [`at least ${target.atLeast}`, median(values) >= target.atLeast]
      : [`at most ${target.atMost}`, median(values) <= target.atMost];
  return `${wanted}: ${isMet ? "met" : "**missed**"}`;
}

/**
 * A line for two sides. The ratio is taken within each round, and the target is for its median.
 * @param {string} name
 * @param {number[]} values
 * @param {number[]} others
 * @param {Target} [target]
 */
export function compared(name, values, others, target) {
  const ratios = values.map((value, round) => value / others[round]);
  return [name, withRange(values), withRange(others), withRange(ratios), verdict(ratios, target)];
}

/**
 * A line for a figure that stands alone.
 * @param {string} name
 * @param {number[]} values
 * @param {Target} [target]
 */
export function alone(name, values, target) {
  return [name, withRange(values), verdict(values, target)];
}

/**
 * @param {string} title
 * @param {string[]} head
 * @param {string[][]} lines
 */
export function printTable(title, head, lines) {
  const [first, ...rest] = [head, ...lines].map((cells) => `| ${cells.join(" | ")} |`);
  console.log([`\n${title}\n`, first, `${"|---".repeat(head.length)}|`, ...rest].join("\n"));
}
