// Fills a Postern with accounts, sessions and audit rows, and writes the requests that use them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash, randomBytes, randomUUID } from "node:crypto";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "../tests/e2e/support/client.js";
import { PASSWORD } from "../tests/e2e/support/postern.js";
import { SIZE } from "./measure.js";

/** @typedef {import("../tests/e2e/support/postern.js").Postern} Postern */

export const ADMIN = "admin@example.test";
const DAY = 86_400_000;

/** @param {number} number Addresses do not sort in the order of their numbers, as those of a real file would not. */
export function emailOf(number) {
  return `u${(Math.imul(number, 0x9e3779b1) >>> 0).toString(16).padStart(8, "0")}@example.test`;
}

/**
 * Adds the administrator, and writes a file of accounts that share its password hash.
 * @param {Postern} postern
 * @param {number} count
 */
export function writeAccounts(postern, count) {
  const [exported, file] = ["admin.jsonl", "accounts.csv"].map((name) => join(postern.data, name));
  postern.addUser(ADMIN, "--role", "admin");
  postern.run(["export", exported]);
  const hash = JSON.parse(readFileSync(exported, "utf8")).password_hash;
  writeFileSync(file, "email,name,password_hash\n");
  for (let first = 0; first < count; first += 10_000) {
    const numbers = Array.from({ length: Math.min(10_000, count - first) }, (_, offset) => first + offset);
    appendFileSync(file, numbers.map((number) => `${emailOf(number)},Person ${number},"${hash}"\n`).join(""));
  }
  return file;
}

/**
 * @param {Postern} postern
 * @param {number} count
 */
export function addAccounts(postern, count) {
  postern.run(["import", writeAccounts(postern, count)]);
}

/**
 * Gives `SIZE.accounts` accounts, evenly spread among all, a live session each. Returns their cookies.
 * @param {Postern} postern
 */
export function addSessions(postern, accounts = SIZE.accounts) {
  const now = Date.now();
  const script = `
INSERT INTO sessions
    (id, token_hash, account_id, address, user_agent, created_at, seen_at, authenticated_at, second_factor, remembered, expires_at)
SELECT seeds.id, token_hash, accounts.id, '192.0.2.1', 'wrk', ${now}, ${now}, ${now}, 0, 0, ${now + DAY}
FROM seeds JOIN accounts USING (email);`;
  return addSecrets(postern, "", script, accounts).map((token) => `postern_session=${token}`);
}

/**
 * Gives each of the first `SIZE.accounts` accounts a grant to the client, with an access token. Returns those.
 * @param {Postern} postern
 * @param {string} client
 * @param {{ id: string, resource: string }} [audience] The application whose gate they open.
 */
export function addAccessTokens(postern, client, audience) {
  const now = Date.now();
  return addSecrets(postern, audience ? "postern_at_" : "", `
INSERT INTO oidc_grants (id, account_id, client_id, device, is_offline, terms, expires_at)
SELECT seeds.id, accounts.id, '${client}', seeds.id, 0, '${JSON.stringify({ audience })}', ${now + DAY}
FROM seeds JOIN accounts USING (email);
INSERT INTO oidc_tokens (token_hash, grant_id, kind, scope, is_spent, created_at, expires_at)
SELECT token_hash, id, 'access', 'openid profile email', 0, ${now}, ${now + DAY} FROM seeds;`);
}

/**
 * The same for app passwords.
 * @param {Postern} postern
 * @param {string} application Its ID.
 */
export function addAppPasswords(postern, application) {
  const now = Date.now();
  return addSecrets(postern, "postern_app_", `
INSERT INTO app_passwords (id, token_hash, account_id, application_id, name, device, second_factor, created_at, used_at)
SELECT seeds.id, token_hash, accounts.id, '${application}', 'wrk', seeds.id, 0, ${now}, ${now}
FROM seeds JOIN accounts USING (email);`);
}

/**
 * Makes `SIZE.accounts` secrets, and has `script` store them from the table `seeds (id, token_hash, email)`.
 * @param {Postern} postern
 * @param {string} prefix
 * @param {string} script
 * @param {number} accounts Their owners are spread evenly among so many.
 */
function addSecrets(postern, prefix, script, accounts = SIZE.accounts) {
  const tokens = Array.from({ length: SIZE.accounts }, () => randomBytes(32));
  const secrets = tokens.map((token) => prefix + base32(token));
  const rows = tokens.map((token, number) => {
    const hashed = prefix ? Buffer.concat([Buffer.alloc(32), Buffer.from(secrets[number])]) : token;
    const email = emailOf(Math.floor((number * accounts) / tokens.length));
    return `${randomUUID()},${createHash("sha256").update(hashed).digest("hex")},${email}\n`;
  });
  writeFileSync(join(postern.data, "seeds.csv"), rows.join(""));
  assert.equal(sql(postern, `CREATE TEMP TABLE seeds (id, token_hash, email);\n.import --csv seeds.csv seeds${script}`), tokens.length);
  return secrets;
}

/**
 * Adds one sign-in for each account, evenly over the last 30 days. Every fifth failed.
 * @param {Postern} postern
 * @param {number} accounts
 */
export function addAuditRows(postern, accounts) {
  const added = sql(postern, `
INSERT INTO audit (at, event, account_id, address, network, reason, count)
SELECT ${Date.now() - 30 * DAY} + n * ${30 * DAY} / ${accounts}, iif(n % 5, 'login.succeeded', 'login.failed'), id,
    address, address, iif(n % 5, NULL, 'wrong_password'), 1
FROM (
    SELECT id, rowid - 2 AS n, printf('10.%d.%d.%d', rowid >> 16 & 255, rowid >> 8 & 255, rowid & 255) AS address
    FROM accounts WHERE is_admin = 0 ORDER BY rowid
);`);
  assert.equal(added, accounts);
}

/** @param {string[]} values What nginx asks the gate, once for each cookie or other header. */
export function gateRequests(values, origins = ["http://127.0.0.1"], header = "cookie") {
  return values.map((value, number) => {
    const original = { "x-original-url": `${origins[number % origins.length]}/page`, "x-original-method": "GET" };
    return { path: "/auth/verify", headers: { [header]: value, ...original } };
  });
}

/**
 * @param {string} login
 * @param {Record<string, string>} headers
 */
export function signInRequest(login, headers = {}, password = PASSWORD) {
  return { path: "/auth/api/v1/login", headers, json: { login, password } };
}

/**
 * A browser that has signed in once, and has since lost its session.
 * @param {Postern} postern
 * @param {string} login
 */
export async function knownBrowser(postern, login) {
  const browser = new Client(postern);
  assert.equal(await browser.signIn(login, PASSWORD), 200);
  browser.cookies.delete("postern_session");
  return browser;
}

/** @param {Postern} postern The sign-ins of the first accounts, each from a browser that is known to it. */
export async function knownSignIns(postern) {
  const requests = [];
  for (let number = 0; number < SIZE.browsers; number++) {
    const { cookie } = await knownBrowser(postern, emailOf(number));
    requests.push(signInRequest(emailOf(number), { cookie }));
  }
  return requests;
}

/**
 * Runs a script on the SQLite file, and returns how many rows its last statement changed.
 * @param {Postern} postern
 * @param {string} script
 */
function sql(postern, script) {
  const input = `PRAGMA synchronous = OFF; PRAGMA cache_size = -500000;\n${script}\nSELECT changes();`;
  return Number(execFileSync("sqlite3", ["-bail", "postern.db"], { cwd: postern.data, input, encoding: "utf8" }));
}

/** @param {Buffer} token Its 256 bits and four of padding are 52 digits in base 32. */
function base32(token) {
  return (BigInt(`0x${token.toString("hex")}`) << 4n).toString(32).padStart(52, "0");
}
