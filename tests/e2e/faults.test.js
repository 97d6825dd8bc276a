// The database fails under a running server. A mail server that is closed or silent is in mail.test.js.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Client } from "./support/client.js";
import { ANN, NEW_PASSWORD, PASSWORD, Postern, WRONG, eventually, query, startPostgres, temporaryFolder } from "./support/postern.js";
import { startSmtp, startUpstream } from "./support/services.js";

/** A request waits three seconds for a connection, and then two for SQLite's lock. */
const QUICK = 7000;

function stoppedPostgres(t) {
  const { url, start, stop } = startPostgres(t);
  return { database: url, begin: stop, end: () => assert.equal(start(), url) };
}

function readOnlyPostgres(t) {
  const { url } = startPostgres(t);
  const turn = (state) => {
    query(url, `ALTER SYSTEM SET default_transaction_read_only = ${state}`);
    query(url, "SELECT pg_reload_conf()");
    return eventually("the setting to hold", () => query(url, "SHOW transaction_read_only")[0] === state);
  };
  return { database: url, begin: () => turn("on"), end: () => turn("off") };
}

function lockedSqlite(t) {
  const database = join(temporaryFolder(), "postern.db");
  let holder;
  t.after(() => holder?.kill());
  return {
    database,
    async begin() {
      holder = spawn("sqlite3", ["-bail", database], { stdio: ["pipe", "pipe", "inherit"] });
      holder.stdin.write(".timeout 10000\nBEGIN EXCLUSIVE;\nSELECT 'held';\n");
      await once(holder.stdout, "data", { signal: AbortSignal.timeout(15_000) });
    },
    async end() {
      holder.stdin.end();
      await once(holder, "exit");
    },
  };
}

function fullDisk(t) {
  const folder = temporaryFolder();
  const [database, ballast] = [join(folder, "postern.db"), join(folder, "ballast")];
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=16m", "tmpfs", folder]).status === 0) {
    t.diagnostic("the disk is a tmpfs");
    t.after(() => execFileSync("umount", ["--lazy", folder]));
    const begin = () => assert.throws(() => writeFileSync(ballast, Buffer.alloc(2 ** 24)), { code: "ENOSPC" });
    return { database, begin, end: () => rmSync(ballast) };
  }
  t.diagnostic("mounting is not permitted, so a limit on the size of files stands in for the disk");
  const limit = (size) => (postern) => execFileSync("prlimit", [`--pid=${postern.process.pid}`, `--fsize=${size}:`]);
  return { database, launcher: ["sh", "-c", 'trap "" XFSZ; exec "$@"', "sh"], begin: limit(0), end: limit("unlimited") };
}

const faults = {
  "PostgreSQL stopped": stoppedPostgres,
  "PostgreSQL read-only": readOnlyPostgres,
  "SQLite locked by another process": lockedSqlite,
  "SQLite's disk full": fullDisk,
};

for (const [name, prepare] of Object.entries(faults)) {
  test(`with ${name} the answer is a quick 503, nothing is counted, and the server recovers by itself`, async (t) => {
    const [smtp, upstream] = [await startSmtp(t), await startUpstream(t)];
    const { database, launcher = [], begin, end } = prepare(t);
    const url = database.startsWith("postgres://") ? database : `sqlite:${database}`;
    const postern = new Postern(t, `database_url = "${url}"\nupstream = "${upstream.url}"\n${smtp.setting}`);
    postern.launcher = launcher;
    await postern.serve();
    postern.addUser();
    const stranger = () => new Client(postern);
    const status = async (path, client = stranger()) => (await client.send(path)).status;
    const owner = stranger();
    assert.equal(await owner.signIn(ANN, PASSWORD), 200);
    for (let guess = 0; guess < 2; guess++) assert.equal(await stranger().signIn(ANN, WRONG), 401);
    await stranger().api("/password/forgot", { email: ANN });
    const { token } = await smtp.take(/Reset your/);

    // The fault strikes among right passwords, which are counted before they are checked and must be given back.
    let [admitted, hasBegun] = [0, false];
    const underWay = Array.from({ length: 3 }, async () => {
      for (; !hasBegun; admitted++) {
        const answer = await stranger().signIn(ANN, PASSWORD);
        if (answer !== 200) return assert.equal(answer, 503);
      }
    });
    await eventually("sign-ins to be under way", () => admitted >= 3);
    await begin(postern);
    hasBegun = true;

    const began = performance.now();
    const answers = await Promise.all([
      ...Array.from({ length: 10 }, () => stranger().api("/login", { login: ANN, password: WRONG })),
      stranger().api("/login", { login: ANN, password: PASSWORD }),
      stranger().api("/login", { login: "nobody@example.test", password: WRONG }),
      stranger().api("/register", { email: "new@example.test" }),
      stranger().api("/password/reset", { token, password: NEW_PASSWORD }),
      owner.api("/login", { login: ANN, password: PASSWORD }),
      owner.api("/logout", {}),
    ]);
    const took = Math.round(performance.now() - began);
    t.diagnostic(`the slowest answer took ${took} ms`);
    assert.deepEqual(answers.map((answer) => answer.status), answers.map(() => 503));
    assert.ok(took < QUICK, `it took ${took} ms`);
    assert.doesNotMatch(answers.flatMap((answer) => answer.headers["set-cookie"] ?? []).join(), /postern_(session|browser)=/);
    const forger = stranger();
    forger.cookies.set("postern_session", token);
    for (const answer of await Promise.all([status("/"), status("/", forger)])) {
      assert.ok([401, 503].includes(answer), `the site answered ${answer} without a session`);
    }
    await t.test("meanwhile it says that it is alive but not ready", async () => {
      assert.deepEqual([await status("/auth/healthz"), await status("/auth/readyz")], [200, 503]);
    });
    await Promise.all(underWay);

    await end(postern);
    await eventually("the server to be ready", async () => (await status("/auth/readyz")) === 200, 10);
    assert.equal(await status("/", owner), 200);
    assert.equal(postern.guessesChecked(), 2);
    assert.deepEqual(postern.lines("user", "list").map((user) => user.email), [ANN]);

    // The lane closes at the fifth real failure, no sooner and no later.
    for (let guess = 2; guess < 5; guess++) {
      assert.equal(await stranger().signIn(ANN, PASSWORD), 200);
      assert.equal(await stranger().signIn(ANN, WRONG), 401);
    }
    assert.equal(await stranger().signIn(ANN, PASSWORD), 401);
    assert.equal(postern.guessesChecked(), 5);
    await smtp.take(/locked to new browsers/);
    assert.equal((await stranger().api("/password/reset", { token, password: NEW_PASSWORD })).status, 200);
    assert.equal(await stranger().signIn(ANN, NEW_PASSWORD), 200);
  });
}
