import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, eventually, startPostgres, temporaryFolder } from "./support/postern.js";

const BOB = "bob@example.test";

const keyOf = (postern) => join(postern.data, "postern.key");

const oathtool = (secret, seconds) =>
  execFileSync("oathtool", ["--totp", "--base32", secret, "--now", `@${Math.floor(Date.now() / 1000) + seconds}`], { encoding: "utf8" }).trim();

function assertRefused({ status, stdout, stderr }, pattern) {
  assert.deepEqual([status, stdout, stderr.trimEnd().split("\n").length], [1, "", 1], stderr);
  assert.match(stderr, pattern);
}

function fileWith(content) {
  const file = join(temporaryFolder(), "file");
  writeFileSync(file, content);
  return file;
}

function backUp(postern) {
  const file = join(temporaryFolder(), "postern.backup");
  postern.run(["backup", file]);
  return file;
}

/** Stores one of each secret that the key encrypts. Returns a check, good once, that a server can use them all. */
async function storeSecrets(postern) {
  postern.addUser();
  const ann = new Client(postern);
  await ann.signIn(ANN, PASSWORD);
  const { secret } = (await ann.api("/totp/start", {})).json();
  const [recoveryCode] = (await ann.api("/totp/confirm", { code: oathtool(secret, 0) })).json().recovery_codes;
  postern.run(["import", fileWith(`email,password_hash\n${BOB},{SHA}${createHash("sha1").update(PASSWORD).digest("base64")}\n`)]);
  const redirect_uri = "http://localhost/cb";
  const [{ client_id, client_secret }] = postern.lines("client", "add", "Wiki", "--redirect-uri", redirect_uri, "--first-party");
  const publicKeys = (await ann.send("/auth/oidc/jwks")).json();

  return async (server) => {
    for (const code of [oathtool(secret, 30), recoveryCode]) {
      const phone = new Client(server);
      assert.equal((await phone.api("/login", { login: ANN, password: PASSWORD })).json().status, "second_factor");
      assert.equal((await phone.api("/login/code", { code })).json().status, "signed_in");
    }
    assert.equal(await new Client(server).signIn(BOB, PASSWORD), 200);

    // Her session from before asks for the code.
    ann.server = server;
    const asked = await ann.send(`/auth/oidc/authorize?${new URLSearchParams({ client_id, redirect_uri, response_type: "code", scope: "openid" })}`);
    const code = new URL(asked.headers.location).searchParams.get("code");
    const body = new URLSearchParams({ grant_type: "authorization_code", code, redirect_uri, client_id, client_secret });
    assert.ok((await (await fetch(`${server.url}/auth/oidc/token`, { method: "POST", body })).json()).id_token);
    assert.deepEqual((await ann.send("/auth/oidc/jwks")).json(), publicKeys);
  };
}

test("a backup taken under load holds every account that was acknowledged before it", async (t) => {
  const postern = await new Postern(t).serve();
  const [token] = postern.run(["token", "create", "load"]).match(/postern_api_\S+/);
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const acknowledged = [];
  let isBackedUp = false;
  const load = ["a", "b", "c"].map(async (writer) => {
    for (let number = 0; number < 200 && !isBackedUp; number++) {
      const email = `${writer}${number}@example.test`;
      const body = JSON.stringify({ email, password: PASSWORD });
      assert.equal((await new Client(postern).send("/auth/api/v1/admin/accounts", { method: "POST", headers, body })).status, 200);
      acknowledged.push(email);
    }
  });
  await eventually("some accounts", () => acknowledged.length >= 12);
  const [before, file] = [[...acknowledged], join(temporaryFolder(), "postern.backup")];
  await promisify(execFile)(Postern.binary, ["backup", file, "--data", postern.data]);
  isBackedUp = true;
  await Promise.all(load);
  assert.ok(acknowledged.length > before.length);
  assert.equal(statSync(file).mode & 0o777, 0o600);

  const copy = new Postern(t);
  copy.run(["restore", file, "--key", keyOf(postern)]);
  const accounts = copy.lines("user", "list");
  assert.deepEqual(before.filter((email) => !accounts.some((account) => account.email === email)), []);
  const audited = new Set(copy.lines("audit").map((record) => record.account).filter(Boolean));
  assert.deepEqual(audited, new Set(accounts.map((account) => account.id)));
  await copy.serve();
  for (const { email } of accounts) assert.equal(await new Client(copy).signIn(email, PASSWORD), 200, email);
});

test("a backup moves an installation from SQLite to PostgreSQL, and back", async (t) => {
  const postern = await new Postern(t).serve();
  const useSecrets = await storeSecrets(postern);
  await postern.stop();
  const moved = new Postern(t, `database_url = "${startPostgres(t).url}"`);
  assert.match(moved.run(["restore", backUp(postern), "--key", keyOf(postern)]), /Accounts: 2/);
  assert.deepEqual(moved.lines("audit"), postern.lines("audit"));
  await useSecrets(await moved.serve());
  assert.ok(!existsSync(join(moved.data, "postern.db")));
  await moved.stop();

  const back = new Postern(t);
  back.run(["restore", backUp(moved), "--key", keyOf(moved)]);
  assert.deepEqual([back.lines("user", "list"), back.lines("audit")], [postern.lines("user", "list"), moved.lines("audit")]);
});

test("a damaged backup, or one without its key, is refused and leaves nothing behind", (t) => {
  const [postern, copy] = [new Postern(t), new Postern(t)];
  postern.addUser();
  const file = backUp(postern);
  const text = readFileSync(file, "utf8");
  for (const [content, words] of [
    [text.slice(0, text.lastIndexOf('{"sha256"')), /cut short; nothing was restored/],
    [text.slice(0, text.length / 2), /damaged.*nothing was restored/],
    [text.replace(ANN, BOB), /damaged; nothing was restored/],
    ["", /no backup of Postern/],
    [readFileSync(join(postern.data, "postern.db")), /the backup .*nothing was restored/],
  ]) {
    assertRefused(copy.attempt(["restore", fileWith(content), "--key", keyOf(postern)]), words);
  }
  assertRefused(copy.attempt(["restore", file]), /is missing; name the backup's with --key/);
  assertRefused(copy.attempt(["restore", file, "--key", fileWith("ab".repeat(32))]), /not the one this backup was made with/);
  assert.ok(!existsSync(keyOf(copy)));
  assert.deepEqual([copy.lines("user", "list"), copy.lines("audit")], [[], []]);

  assert.match(copy.run(["restore", file, "--key", keyOf(postern)]), /Accounts: 1/);
  assert.deepEqual(copy.lines("user", "list"), postern.lines("user", "list"));
});

test("damage that the database notices first is still blamed on the backup", (t) => {
  const [postern, copy] = [new Postern(t), new Postern(t)];
  postern.addUser();
  const damaged = fileWith(readFileSync(backUp(postern), "utf8").replace('"email"', '"emall"'));
  const outcome = copy.attempt(["restore", damaged, "--key", keyOf(postern)]);
  assert.deepEqual(copy.lines("user", "list"), []);
  assertRefused(outcome, /backup is damaged.*nothing was restored/);
});

test("neither a database with accounts nor an earlier backup is overwritten", (t) => {
  const [postern, other] = [new Postern(t), new Postern(t)];
  postern.addUser();
  other.addUser(BOB);
  const file = backUp(postern);
  const before = [readFileSync(file), readFileSync(keyOf(other))];

  assertRefused(other.attempt(["restore", file, "--key", keyOf(postern)]), /has accounts; restore into a new data folder/);
  assertRefused(other.attempt(["backup", file]), /cannot create .* exists/);
  assert.deepEqual(other.lines("user", "list").map((account) => account.email), [BOB]);
  assert.deepEqual([readFileSync(file), readFileSync(keyOf(other))], before);
});

test("a backup of a mistyped data folder fails, and does not pass for a good one", (t) => {
  const mistyped = new Postern(t);
  mistyped.data = join(mistyped.data, "nowhere");
  const file = join(temporaryFolder(), "postern.backup");
  assertRefused(mistyped.attempt(["backup", file]), /nowhere/);
  assert.deepEqual([existsSync(file), existsSync(mistyped.data)], [false, false]);
});

test("a rotated key stops the server, and keeps authenticator apps, imported hashes and client secrets working", async (t) => {
  const postern = await new Postern(t).serve();
  const useSecrets = await storeSecrets(postern);
  const [earlier, oldKey] = [backUp(postern), readFileSync(keyOf(postern), "utf8")];
  postern.run(["rotate-key"]);
  assert.equal(await eventually("the server to stop", () => postern.process.exitCode), 1);
  await eventually("its last words", () => postern.output.includes("the key has been rotated"));

  const restored = new Postern(t);
  copyFileSync(keyOf(postern), keyOf(restored));
  assert.match(restored.run(["restore", earlier]), /Accounts: 2/);

  const newKey = readFileSync(keyOf(postern), "utf8").replace(oldKey, "");
  writeFileSync(keyOf(postern), oldKey);
  assertRefused(postern.attempt(["audit"]), /is not the one this database was made with/);
  writeFileSync(keyOf(postern), newKey);
  await useSecrets(await postern.serve());
});

test("a database or a backup from a newer version is refused", (t) => {
  const { url } = startPostgres(t);
  const postern = new Postern(t, `database_url = "${url}"`);
  postern.addUser();
  const newer = fileWith(readFileSync(backUp(postern), "utf8").replace(/"format":\d+/, '"format":999'));
  assertRefused(new Postern(t).attempt(["restore", newer, "--key", keyOf(postern)]), /backup is from a newer Postern .*999.*upgrade/);

  execFileSync("psql", [url, "--command", "INSERT INTO migrations VALUES (999)"]);
  for (const command of [["user", "list"], ["serve", "--listen", "127.0.0.1:0"]]) {
    assertRefused(postern.attempt(command), /database is from a newer Postern .*999.*upgrade/);
  }
});
