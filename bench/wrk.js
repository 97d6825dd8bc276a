// Load from wrk, on one thread.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { randomInt } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { ROOT, temporaryFolder } from "../tests/e2e/support/postern.js";
import { SIZE, cpuTimeOf } from "./measure.js";

/** @typedef {{ path: string, headers?: Record<string, string>, json?: object, form?: Record<string, string> }} Request A POST if it has a body. */
/** @typedef {{ answers: number, seconds: number, p99: number, refused: number, broken: number, statuses: Record<string, number> }} Outcome */

/** Time for a server to finish the requests that wrk left behind, before another side is measured. */
const SETTLE_MS = 200;

export class Load {
  /**
   * @param {{ url: string }} server
   * @param {Request[]} requests
   * @param {{ expect: number[], connections?: number }} options `expect` lists the statuses that may come back.
   */
  constructor({ url }, requests, { expect, connections = 64 }) {
    const { host, hostname } = new URL(url);
    assert.equal(hostname, "127.0.0.1");
    this.url = url;
    this.expect = expect;
    this.connections = connections;
    this.file = join(temporaryFolder(), "requests");
    writeFileSync(this.file, requests.map((request) => `${asText(host, request)}\0`).join(""));
  }

  /** Sends every request, which fills caches and checks the status of each. */
  async warm() {
    await this.#wrk("once", 300);
    await sleep(SETTLE_MS);
    return this;
  }

  /**
   * Answers a second, to requests drawn at random. Handing answers to Lua would make wrk the bottleneck, so this relies
   * on its own count of statuses from 400 up, and on `warm` for the exact one.
   */
  async rate(turn = SIZE.seconds) {
    const { answers, seconds } = await this.#fastest(turn);
    return answers / seconds;
  }

  /** @param {number | undefined} pid The same, and the microseconds of CPU time that an answer costs this process. */
  async rateAndCost(pid) {
    const before = cpuTimeOf(pid);
    const { answers, seconds } = await this.#fastest(SIZE.seconds);
    return { rate: answers / seconds, cost: ((cpuTimeOf(pid) - before) * 1000) / answers };
  }

  /** @param {number} seconds */
  async #fastest(seconds) {
    const outcome = await this.#wrk("fastest", seconds);
    assert.equal(outcome.refused, 0, `${this.url} refused ${outcome.refused} of ${outcome.answers} requests`);
    await sleep(SETTLE_MS);
    return outcome;
  }

  /** @param {number} seconds How long to send the requests in order, counting each status. */
  counted(seconds) {
    return this.#wrk("counted", seconds);
  }

  /** The 99th percentile in milliseconds, with each connection pausing 5 ms between requests. */
  async pacedP99() {
    return (await this.#wrk("paced", SIZE.seconds)).p99;
  }

  /**
   * @param {"once" | "fastest" | "counted" | "paced"} mode
   * @param {number} seconds
   */
  async #wrk(mode, seconds) {
    const options = ["-t1", `-c${this.connections}`, `-d${seconds}s`, "--timeout=30s", "-s", join(ROOT, "bench/load.lua")];
    const { stdout, stderr } = await promisify(execFile)("wrk", [...options, this.url, "--", this.file, mode, `${randomInt(2 ** 31)}`]);
    const line = stdout.match(/^\{.*\}$/m);
    assert(line && !stderr, `wrk failed: ${stdout}${stderr}`);
    /** @type {Outcome} */
    const outcome = JSON.parse(line[0]);
    const isExpected = Object.keys(outcome.statuses).every((status) => this.expect.includes(Number(status)));
    assert(isExpected && !outcome.broken && outcome.answers !== 0, `expected ${this.expect.join(" or ")} from ${this.url}: ${line[0]}`);
    return outcome;
  }
}

/**
 * @param {string} host
 * @param {Request} request
 */
function asText(host, { path, headers, json, form }) {
  const [type, body] = json ? ["application/json", JSON.stringify(json)] : ["application/x-www-form-urlencoded", `${new URLSearchParams(form)}`];
  const all = { host, ...headers, ...(body && { "content-type": type, "content-length": Buffer.byteLength(body) }) };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${body ? "POST" : "GET"} ${path} HTTP/1.1\r\n${lines.join("")}\r\n${body}`;
}
