// What Postern is compared with.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { PASSWORD, TARGET, freePort } from "../tests/e2e/support/postern.js";
import { startNginx, startProgram } from "../tests/e2e/support/programs.js";
import { ADMIN, emailOf } from "./seed.js";

/** @typedef {import("../tests/e2e/support/postern.js").Scope} Scope */

const BASELINE = join(TARGET, "release/examples/baseline");
const POCKETBASE = join(TARGET, "python/bin/pocketbase");

/** @param {Scope} scope */
export async function startBareAxum(scope) {
  const port = await freePort();
  return startProgram(scope, port, () => [BASELINE, "serve", `${port}`]);
}

/** @param {number} seconds Argon2id hashes a second on all cores, at Postern's cost. */
export async function hashingCapacity(seconds) {
  const { stdout } = await promisify(execFile)(BASELINE, ["hash", `${seconds}`]);
  assert(Number(stdout) > 0, stdout);
  return Number(stdout);
}

/**
 * @param {Scope} scope
 * @param {string} answer What follows nginx's `return`.
 */
export async function startNginxReturning(scope, answer) {
  const port = await freePort();
  return startNginx(scope, port, `server { listen 127.0.0.1:${port}; return ${answer}; }`);
}

/**
 * It keeps its connections to the site, and checks nothing.
 * @param {Scope} scope
 * @param {{ url: string }} site
 */
export async function startNginxProxying(scope, site) {
  const port = await freePort();
  const location = `location / { proxy_pass http://site; proxy_http_version 1.1; proxy_set_header Connection ""; }`;
  return startNginx(scope, port, `upstream site { server ${new URL(site.url).host}; keepalive 64; } server { listen 127.0.0.1:${port}; ${location} }`);
}

/**
 * PocketBase at its defaults, with each account's request to sign in and to read its own record.
 * @param {Scope} scope
 */
export async function startPocketBase(scope) {
  const port = await freePort();
  const { url, process } = await startProgram(scope, port, (folder) => {
    const data = `--dir=${folder}/pb_data`;
    // Without a superuser it opens its installer in a browser.
    execFileSync(POCKETBASE, ["superuser", "create", ADMIN, PASSWORD, data]);
    return [POCKETBASE, "serve", `--http=127.0.0.1:${port}`, data];
  });
  /** @param {{ path: string, json: object }} request */
  const post = async ({ path, json }) => {
    const response = await fetch(url + path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(json) });
    assert.equal(response.status, 200, `PocketBase refused ${path}`);
    return response.json();
  };

  const users = "/api/collections/users";
  const signIns = [];
  const reads = [];
  for (const email of Array.from({ length: 8 }, (_, number) => emailOf(number))) {
    await post({ path: `${users}/records`, json: { email, password: PASSWORD, passwordConfirm: PASSWORD } });
    const signIn = { path: `${users}/auth-with-password`, json: { identity: email, password: PASSWORD } };
    const { token, record } = await post(signIn);
    signIns.push(signIn);
    reads.push({ path: `${users}/records/${record.id}`, headers: { authorization: token } });
  }
  return { url, process, signIns, reads };
}
