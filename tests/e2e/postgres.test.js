// PostgreSQL as people run it: behind PgBouncer, in a schema, with TLS, and with other defaults.

import assert from "node:assert/strict";
import { chmodSync, chownSync, copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { makeCertificate, makeOwnCertificate } from "./support/certificates.js";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, eventually, freePort, query, startPostgres } from "./support/postern.js";
import { startProgram, writeSettings } from "./support/programs.js";

const cluster = startPostgres({ after });
const { port } = new URL(cluster.url);

function newDatabase(name) {
  query(cluster.url, `CREATE DATABASE ${name}`);
  return cluster.url.replace(/postgres$/, name);
}

const using = (postern, url, ...args) => postern.attempt(args, { env: { POSTERN_DATABASE_URL: url } });
const schemas = (url) => query(url, "SELECT schemaname FROM pg_tables WHERE tablename = 'accounts'");

/** Two nodes, so that a name for a prepared statement would be taken twice. */
async function signInAtOnce(t, url) {
  const first = await new Postern(t, `database_url = "${url}"`).serve();
  const second = await new Postern(t, `database_url = "${url}"\nkey_file = "${first.data}/postern.key"`).serve();
  first.addUser();
  const clients = Array.from({ length: 12 }, (_, number) => new Client(number % 2 ? first : second));
  assert.deepEqual(await Promise.all(clients.map((client) => client.signIn(ANN, PASSWORD))), Array(12).fill(200));
  assert.match(first.run(["backup", join(first.data, "backup")]), /Wrote \d+ rows/);
  assert.doesNotMatch(first.output + second.output, /ERROR|WARN/);
  return first;
}

async function reload(...settings) {
  const loadedAt = () => query(cluster.url, "SELECT pg_conf_load_time()")[0];
  const before = loadedAt();
  for (const setting of settings) query(cluster.url, `ALTER SYSTEM SET ${setting}`);
  query(cluster.url, "SELECT pg_reload_conf()");
  await eventually("the settings to hold", () => loadedAt() !== before);
}

function serveTls({ cert, key }) {
  const { uid, gid } = statSync(cluster.folder);
  for (const [from, name] of [[cert, "server.crt"], [key, "server.key"]]) {
    const to = join(cluster.folder, "data", name);
    copyFileSync(from, to);
    chownSync(to, uid, gid);
    chmodSync(to, 0o600);
  }
  return reload("ssl = on");
}

for (const mode of ["session", "transaction"]) {
  test(`PgBouncer works with its stock settings, in ${mode} mode`, async (t) => {
    const [name, pooler] = [`pooled_by_${mode}`, await freePort()];
    newDatabase(name);
    const settings = `[databases]\n* = host=127.0.0.1 port=${port} user=postern
[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${pooler}\nunix_socket_dir =\nauth_type = any\npool_mode = ${mode}
default_pool_size = 30\n${process.getuid() === 0 ? "user = nobody" : ""}\n`;
    await startProgram(t, pooler, (folder) => ["pgbouncer", writeSettings(folder, settings)]);
    const url = `postgres://postern@127.0.0.1:${pooler}/${name}`;
    const postern = await signInAtOnce(t, url);
    assert.deepEqual(query(url, "SHOW idle_in_transaction_session_timeout"), ["0"]);
    assert.match(using(postern, `${url}?options=-c%20search_path%3Dlogin`, "audit").stderr, /^postern: .*ALTER ROLE.*\n$/);
  });
}

test("sign-ins at once work where the default isolation is repeatable read, on prepared statements", async (t) => {
  const url = newDatabase("repeatable");
  query(url, "ALTER DATABASE repeatable SET default_transaction_isolation = 'repeatable read'");
  query(url, "ALTER DATABASE repeatable SET log_statement = 'mod'");
  await signInAtOnce(t, url);
  assert.match(readFileSync(join(cluster.folder, "log"), "utf8"), /execute s\d+: INSERT INTO sessions/);
});

test("search_path chooses the schema, but tables that are in public stay in use", (t) => {
  const [fresh, url] = [new Postern(t), newDatabase("with_schema")];
  for (const path of ["login", "login,public"]) assert.equal(using(fresh, `${url}?search_path=${path}`, "audit").status, 0);
  assert.deepEqual(schemas(url), ["login"]);

  const [old, oldUrl] = [new Postern(t), newDatabase("with_public")];
  using(old, oldUrl, "user", "invite", ANN);
  const listed = using(old, `${oldUrl}?search_path=login`, "user", "list");
  assert.match(listed.stdout, /ann@example.test/);
  assert.match(listed.stderr, /names login, but the tables are in public and stay in use/);
  assert.match(using(old, `${oldUrl}?search_path=login`, "doctor").stdout, /FAIL .*`search_path`/);
  assert.deepEqual(schemas(oldUrl), ["public"]);
});

test("a URL that psql takes leads to the same database, and an option that is not honoured is named", async (t) => {
  const [postern, closed] = [new Postern(t), await freePort()];
  using(postern, newDatabase("spelled"), "audit");
  for (const url of [
    `postgres://postern@127.0.0.1:${closed},127.0.0.1:${port}/spelled?target_session_attrs=read-write&connect_timeout=3`,
    `postgres:///spelled?host=127.0.0.1&port=${port}&user=postern&keepalives=1&keepalives_count=3&gssencmode=disable`,
    `postgres://postern:a#b?c@nowhere.invalid:${port}/spelled?hostaddr=127.0.0.1&sslmode=allow&application_name=it's`,
  ]) {
    const { status, stderr } = using(postern, url, "audit");
    assert.deepEqual([query(url, "SELECT current_database()"), status, stderr], [["spelled"], 0, ""], url);
  }
  const { status, stderr } = using(postern, `postgres://postern@127.0.0.1:${port}/spelled?sslmdoe=require`, "audit");
  assert.deepEqual([status, /`sslmdoe` in `database_url`.* is not honoured/.test(stderr)], [0, true], stderr);
});

test("TLS is checked as psql checks it", async (t) => {
  const [postern, signed, other, own] = [new Postern(t), makeCertificate(), makeCertificate(), makeOwnCertificate()];
  newDatabase("secured");
  const agree = (host, options, connects) => {
    const url = `postgres://postern@${host}:${port}/secured?hostaddr=127.0.0.1&${options}`;
    const { status, stderr } = using(postern, url, "audit");
    assert.equal(status === 0, connects, `${options}: ${stderr}`);
    (connects ? assert.doesNotThrow : assert.throws)(() => query(url, "SELECT 1"));
  };
  agree("localhost", "sslmode=require", false);
  await serveTls(signed);
  agree("localhost", "sslmode=require", true);
  agree("localhost", `sslmode=require&sslrootcert=${other.authority}`, false);
  agree("db.invalid", `sslmode=require&sslrootcert=${signed.authority}`, true);
  agree("db.invalid", `sslmode=verify-full&sslrootcert=${signed.authority}`, false);
  agree("localhost", `sslmode=verify-full&sslrootcert=${signed.authority}`, true);
  await serveTls(own);
  agree("localhost", `sslmode=verify-full&sslrootcert=${own.cert}`, true);
  agree("localhost", `sslmode=require&sslrootcert=${makeOwnCertificate().cert}`, false);
});

test("a password comes from the URL or a password file, also with channel binding", async (t) => {
  const [postern, rules, file] = [new Postern(t), join(cluster.folder, "data/pg_hba.conf"), join(cluster.folder, "passwords")];
  query(cluster.url, "CREATE ROLE guarded LOGIN PASSWORD 'a+b:c'");
  query(cluster.url, "CREATE DATABASE guarded OWNER guarded");
  writeFileSync(rules, `host all guarded 127.0.0.1/32 scram-sha-256\n${readFileSync(rules, "utf8")}`);
  writeFileSync(file, "elsewhere:*:*:*:wrong\n127.0.0.1:*:guarded:guarded:a+b\\:c\n");
  await serveTls(makeCertificate());
  const url = `postgres://guarded@127.0.0.1:${port}/guarded`;
  assert.match(using(postern, `${url}?password=wrong`, "audit").stderr, /password authentication failed/);
  for (const options of ["password=a+b:c&sslmode=require&channel_binding=require", `passfile=${file}`]) {
    const { status, stderr } = using(postern, `${url}?${options}`, "audit");
    assert.equal(status, 0, stderr);
  }
});
