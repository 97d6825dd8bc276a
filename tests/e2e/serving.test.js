import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { request } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { Readable } from "node:stream";
import { test } from "node:test";
import { makeCertificate } from "./support/certificates.js";
import { Client } from "./support/client.js";
import { ANN, NEW_PASSWORD, PASSWORD, Postern, WRONG, eventually, freePort, listen, startPostgres } from "./support/postern.js";
import { startSmtp, startUpstream } from "./support/services.js";

const tls = ({ cert, key }) => `tls.cert_file = "${cert}"\ntls.key_file = "${key}"\n`;

/** Signs in over HTTPS, trusting only the authority of this certificate. */
async function signInSecurely(postern, { authority }) {
  const options = { method: "POST", headers: { "content-type": "application/json" }, ca: readFileSync(authority), agent: false };
  const sent = request(`${postern.url}/auth/api/v1/login`, options).end(JSON.stringify({ login: ANN, password: PASSWORD }));
  return (await once(sent, "response"))[0].resume();
}

/** A bare connection that keeps what it hears. */
async function open(t, { port }, localAddress = "127.0.0.1") {
  const socket = Object.assign(connect({ port, host: "127.0.0.1", localAddress }), { heard: "" });
  socket.on("data", (text) => (socket.heard += text)).on("error", () => {});
  t.after(() => socket.destroy());
  await once(socket, "connect");
  return socket;
}

function* zeros() {
  for (;;) yield Buffer.alloc(65536);
}

async function metrics(port) {
  const text = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  return Object.fromEntries([...text.matchAll(/^postern_(\w+) (\d+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

/** Runs the doctor without blocking, since it calls on servers in this process. */
function doctor(postern, env = {}) {
  return new Promise((resolve) => {
    execFile(Postern.binary, ["doctor", "--data", postern.data], { env: { ...process.env, ...env } }, (error, report) => resolve({ status: error?.code ?? 0, report }));
  });
}

test("HTTPS comes with HSTS, secure cookies and a redirect from plain HTTP", async (t) => {
  const [certificate, port] = [makeCertificate(), await freePort()];
  const postern = await new Postern(t, `${tls(certificate)}tls.redirect_from = "127.0.0.1:${port}"`).serve();
  postern.addUser();
  const { statusCode, headers } = await signInSecurely(postern, certificate);
  assert.deepEqual([statusCode, headers["strict-transport-security"]], [200, "max-age=31536000"]);
  assert.deepEqual(headers["set-cookie"].filter((cookie) => !/; Secure/.test(cookie)), []);

  const plain = new Client({ url: `http://127.0.0.1:${port}` });
  for (const [path, target] of [["/shop?item=1", "/shop?item=1"], ["//other.test/", "/other.test/"]]) {
    const answer = await plain.send(path, { headers: { host: "other.test" } });
    assert.deepEqual([answer.status, answer.headers.location], [308, postern.url + target]);
  }
});

test("a renewed certificate is taken up without a restart, once its key is there too", async (t) => {
  const [old, renewed] = [makeCertificate(), makeCertificate()];
  const postern = await new Postern(t, tls(old)).serve();
  postern.addUser();
  copyFileSync(renewed.cert, old.cert);
  await eventually("a warning", () => /keeping the old certificate: .* does not go with/.test(postern.output));
  assert.equal((await signInSecurely(postern, old)).statusCode, 200);

  copyFileSync(renewed.key, old.key);
  await eventually("the change", () => postern.output.includes("now using the new certificate"));
  assert.equal((await signInSecurely(postern, renewed)).statusCode, 200);
});

test("plain HTTP beyond loopback is refused, unless it is allowed", async (t) => {
  const address = 'public_url = "http://login.example.test"\n';
  const { status, stderr } = new Postern(t, address).attempt(["serve", "--listen", "127.0.0.1:0"]);
  assert.equal(status, 1);
  assert.match(stderr, /public_url.*use https, or set `allow_plain_http = true`/);

  const answer = await new Client(await new Postern(t, `${address}allow_plain_http = true`).serve()).send("/auth/login");
  assert.deepEqual([answer.status, answer.headers["strict-transport-security"]], [200, undefined]);
});

test("headers over 64 KiB are refused", async (t) => {
  const postern = await new Postern(t).serve();
  for (const [size, status] of [[60_000, 200], [140_000, 431], [70_000, 431]]) {
    const socket = await open(t, postern);
    socket.write(`GET /auth/healthz HTTP/1.1\r\nhost: localhost\r\npadding: ${"a".repeat(size)}\r\n\r\n`);
    assert.match(await eventually("an answer", () => socket.heard), new RegExp(`^HTTP/1.1 ${status}`), `${size} bytes`);
  }
});

test("a client that is slow to send its headers is cut off", async (t) => {
  const postern = await new Postern(t, 'limits.header_timeout = "1s"').serve();
  const [silent, slow] = [await open(t, postern), await open(t, postern)];
  slow.write("GET /auth/healthz HTTP/1.1\r\nhost: localhost\r\npadding: ");
  const drip = setInterval(() => slow.write("a"), 100);
  t.after(() => clearInterval(drip));
  assert.equal((await new Client(postern).send("/auth/healthz")).status, 200);
  await eventually("both to be closed", () => silent.closed && slow.closed, 10);
});

test("a client that stalls in the TLS handshake, or idles between requests, is cut off", async (t) => {
  const settings = 'limits.header_timeout = "1s"\n';
  const stalled = await open(t, await new Postern(t, settings + tls(makeCertificate())).serve());
  const idle = await open(t, await new Postern(t, settings).serve());
  idle.write("GET /auth/healthz HTTP/1.1\r\nhost: localhost\r\n\r\n");
  await eventually("both to be closed", () => stalled.closed && idle.closed, 10);
  assert.match(idle.heard, /^HTTP\/1.1 200/);
});

test("a client that leaves its answer unread is cut off", async (t) => {
  let endless;
  const upstream = createServer((_, response) => (endless = Readable.from(zeros())).pipe(response.on("close", () => endless.destroy())));
  t.after(() => upstream.close().closeAllConnections());
  const settings = `limits.write_timeout = "1s"\nupstream = "http://127.0.0.1:${await listen(upstream)}"\n[[rules]]\naccess = "public"`;
  const socket = await open(t, await new Postern(t, settings).serve());
  socket.pause().write("GET / HTTP/1.1\r\nhost: localhost\r\n\r\n");
  await eventually("the upstream to be let go", () => endless?.destroyed, 10);
  assert.match(socket.read(12).toString(), /^HTTP\/1.1 200/);
});

test("connections are limited for each address and in all, and a trusted proxy only in all", async (t) => {
  const port = await freePort();
  const settings = `limits.connections = 6\nlimits.connections_per_address = 2\ntrusted_proxies = ["127.0.0.4/32"]\nmetrics.listen = "127.0.0.1:${port}"`;
  const postern = await new Postern(t, settings).serve();
  const held = [];
  for (const [host, isAdmitted] of [[2, true], [2, true], [2, false], [4, true], [4, true], [4, true], [3, true], [5, false]]) {
    const socket = await open(t, postern, `127.0.0.${host}`);
    socket.write("GET /auth/healthz HTTP/1.1\r\nhost: localhost\r\n\r\n");
    await eventually("an answer or none", () => socket.heard || socket.closed);
    assert.equal(socket.heard.startsWith("HTTP/1.1 200"), isAdmitted, `connection ${held.length + 1}`);
    held.push(socket);
  }
  const { connections, connections_refused_total } = await metrics(port);
  assert.deepEqual([connections, connections_refused_total], [6, 2]);

  held[0].destroy();
  await eventually("a free place", async () => (await metrics(port)).connections === 5);
  assert.equal((await new Client(postern, "127.0.0.2").send("/auth/healthz")).status, 200);
});

test("metrics count what happens, and are only on their own listener", async (t) => {
  const port = await freePort();
  const postern = await new Postern(t, `metrics.listen = "127.0.0.1:${port}"`).serve();
  postern.addUser();
  const ann = new Client(postern);
  await ann.send("/auth/verify");
  await ann.signIn(ANN, PASSWORD);
  await ann.send("/auth/verify");
  for (let guess = 0; guess < 5; guess++) await new Client(postern).signIn(ANN, WRONG);

  const found = await metrics(port);
  const expected = { sign_ins_total: 1, sign_in_failures_total: 5, lanes_closed_total: 1, gate_requests_total: 2, gate_refusals_total: 1, database_up: 1 };
  assert.deepEqual(found, { ...found, ...expected });
  const manual = readFileSync(new URL("../../docs/operations.md", import.meta.url), "utf8");
  assert.deepEqual(Object.keys(found).filter((name) => !manual.includes(`\`postern_${name}\``)), []);
  for (const path of ["/metrics", "/auth/metrics"]) assert.equal((await ann.send(path)).status, 404, path);
  assert.equal((await fetch(`http://127.0.0.1:${port}/auth/login`)).status, 404);
});

test("two nodes share sessions, refuse everyone while the database is away, and recover by themselves", async (t) => {
  const [database, port] = [startPostgres(t), await freePort()];
  const one = await new Postern(t, `database_url = "${database.url}"\nmetrics.listen = "127.0.0.1:${port}"`).serve();
  const two = await new Postern(t, `database_url = "${database.url}"\nkey_file = "${join(one.data, "postern.key")}"`).serve();
  one.addUser();
  const ann = new Client(one);
  await ann.signIn(ANN, PASSWORD);
  ann.server = two;
  const status = async (path) => (await ann.send(`/auth${path}`)).status;
  assert.equal(await status("/verify"), 200);

  database.stop();
  const [health, ready, signIn, { database_up }] = await Promise.all([status("/healthz"), status("/readyz"), new Client(one).signIn(ANN, PASSWORD), metrics(port)]);
  assert.deepEqual([health, ready, signIn, database_up], [200, 503, 503, 0]);
  await eventually("the gate to close", async () => (await status("/verify")) === 503);
  database.start();
  await eventually("the gate to open", async () => (await status("/verify")) === 200);

  one.run(["user", "end-all-sessions"]);
  await eventually("the session to end", async () => (await status("/verify")) === 401, 3);
});

test("the log is one JSON object a line, and holds no secret at its finest level", async (t) => {
  const smtp = await startSmtp(t, { allowInsecureAuth: true, onAuth: (auth, _, done) => done(null, { user: auth.username }) });
  const settings = `log.format = "json"\nlog.level = "debug"\nmail.smtp_url = "smtp://postern:mail-secret@127.0.0.1:${smtp.port}"`;
  const postern = new Postern(t, settings);
  postern.addUser();
  await postern.serve("--upstream", `http://127.0.0.1:${await freePort()}`);
  let log = "";
  postern.process.stderr.on("data", (text) => (log += text));
  const ann = new Client(postern);
  await ann.signIn(ANN, WRONG);
  await ann.api("/password/forgot", { email: ANN });
  const { token } = await smtp.take(/Reset your/);
  await ann.api("/password/reset", { token, password: NEW_PASSWORD });
  await ann.signIn(ANN, NEW_PASSWORD);
  assert.equal((await ann.send("/report?key=query-secret")).status, 502);
  await Promise.all([once(postern.process, "close"), postern.stop()]);

  const lines = log.trimEnd().split("\n").map((line) => JSON.parse(line));
  assert.ok(lines.every(({ timestamp, level, message }) => Date.parse(timestamp) && level && message), log);
  for (const words of [/mail .*reset/, /the upstream .* fails/]) assert.match(log, words);
  const key = readFileSync(join(postern.data, "postern.key"), "utf8").trim();
  const secrets = [WRONG, NEW_PASSWORD, "mail-secret", "query-secret", "token=", token, key, ...ann.cookies.values()];
  assert.deepEqual(secrets.filter((secret) => log.includes(secret)), []);
});

test("a stopping server takes no new connection, and finishes the request under way", async (t) => {
  const site = createServer();
  t.after(() => site.close().closeAllConnections());
  const postern = await new Postern(t).serve("--upstream", `http://127.0.0.1:${await listen(site)}`);
  postern.addUser();
  const ann = new Client(postern);
  await ann.signIn(ANN, PASSWORD);
  const [idle, underWay] = [await open(t, postern), ann.send("/report")];
  const [, response] = await once(site, "request");

  const stopped = postern.stop();
  await eventually("the idle connection to close", () => idle.closed, 5);
  await assert.rejects(ann.send("/auth/healthz"), { code: "ECONNREFUSED" });
  response.end("the whole report");
  assert.deepEqual([(await underWay).text, await stopped], ["the whole report", 0]);
});

test("the doctor passes a healthy installation, and says how to mend each fault", async (t) => {
  const [smtp, upstream, certificate, other] = [await startSmtp(t), await startUpstream(t), makeCertificate(), makeCertificate()];
  const postern = new Postern(t, `${smtp.setting}mail.from = "login@example.test"\n${tls(certificate)}public_url = "https://localhost"\nupstream = "${upstream.url}"`);
  postern.addUser(ANN, "--role", "admin");
  const trust = { SSL_CERT_FILE: certificate.authority };
  assert.match((await doctor(postern, trust)).report, /note {2}sign-up: Anyone can get in/);
  postern.run(["sign-up", "invited"]);
  const healthy = await doctor(postern, trust);
  assert.equal(healthy.status, 0, healthy.report);
  assert.match(healthy.report, /^(ok {4}.*\n){8}$/);

  const byName = await startUpstream(t, (request, response) => response.end(request.headers.host === "localhost" ? "" : "the site"));
  const circling = await startUpstream(t, (_, response) => response.writeHead(301, { location: "https://localhost/" }).end());
  const choosy = await startSmtp(t, { onMailFrom: (_, __, done) => done(new Error("not your address")) });
  const nowhere = `127.0.0.1:${await freePort()}`;
  for (const [fault, words] of [
    [{ POSTERN_MAIL__SMTP_URL: `smtp://me:mail-secret@${nowhere}` }, /FAIL {2}mail: .*refused.*\n.*`mail.smtp_url`/],
    [{ POSTERN_PUBLIC_URL: "https://example.test" }, /FAIL {2}certificate: it is not for example.test\n.*`tls.cert_file`/],
    [{ POSTERN_TLS__KEY_FILE: other.key }, /FAIL {2}certificate: .*does not go with.*\n.*must be a pair/],
    [{ SSL_CERT_FILE: other.authority }, /FAIL {2}certificate: this machine does not trust it.*\n.*with its chain/],
    [{ POSTERN_UPSTREAM: `http://${nowhere}` }, /FAIL {2}upstream: .*\n.*Start the site/],
    [{ POSTERN_UPSTREAM: byName.url }, /FAIL {2}upstream: asked for localhost, .* 200 OK, with no content\n.*upstream_host/],
    [{ POSTERN_UPSTREAM: circling.url }, /FAIL {2}upstream: .* redirects to https:..localhost., which is the same page/],
    [{ POSTERN_UPSTREAM: "http://127.0.0.1:8080" }, /FAIL {2}upstream: .* is Postern itself/],
    [{ POSTERN_MAIL__SMTP_URL: `smtp://127.0.0.1:${choosy.port}` }, /FAIL {2}mail: .*at the sender.*\n.*`mail.from`/],
    [{ POSTERN_RULES: '[{ host = "wiki.example.test" }]' }, /FAIL {2}settings: .*wiki.example.test.*\n.*`session.cookie_domain`/],
    [{ POSTERN_TRUSTED_PROXIES: "0.0.0.0/0" }, /FAIL {2}proxy trust: .*\n.*only your own proxies/],
    [{ POSTERN_LOG__FORMAT: "xml" }, /FAIL {2}settings: .*log.format/],
  ]) {
    const { status, report } = await doctor(postern, { ...trust, ...fault });
    assert.match(report, words);
    assert.deepEqual([status, report.match(/^FAIL/gm).length, report.includes("mail-secret")], [1, 1, false], report);
  }
  chmodSync(join(postern.data, "postern.key"), 0o644);
  assert.match((await doctor(postern, trust)).report, /FAIL {2}key: every user can read .*\n.*chmod 600/);
});

test("the settings in force are printed without their secrets, and can be read back", (t) => {
  const postern = new Postern(t, `site.name = "From the file"
    database_url = "postgres://me:s3cret@127.0.0.1:1/db?password=s3cret"
    mail.smtp_url = "smtp://me:s3cret@127.0.0.1:1?tls=required"
    alerts.webhook_url = "http://127.0.0.1:1/hooks/s3cret"`);
  const { status, stdout } = postern.attempt(["config"], { env: { POSTERN_ALERTS__WEBHOOK_SECRET: "s3cret", POSTERN_SESSION__IDLE: "3h" } });
  assert.equal(status, 0);
  assert.doesNotMatch(stdout, /s3cret/);
  for (const line of ['name = "From the file"', 'idle = "3h"', 'smtp_url = "smtp://me:(hidden)@127.0.0.1:1?tls=required"']) {
    assert.ok(stdout.includes(line), `${line} in ${stdout}`);
  }
  assert.equal(new Postern(t, stdout).run(["config"]), stdout);
});

test("the manual page names every command, and bash completes them", (t) => {
  const postern = new Postern(t);
  const commands = [...postern.run(["--help"]).matchAll(/^ {2}(?!help)([a-z][a-z-]+) /gm)].map(([, name]) => name);
  const page = postern.run(["man"]);
  assert.match(page, /^\.TH postern 1/m);
  assert.ok(commands.includes("rotate-key"));
  assert.deepEqual([...commands, "user end-all-sessions"].filter((name) => !page.includes(`.SS postern ${name}`)), []);

  const input = `${postern.run(["completions", "bash"])}\nCOMP_WORDS=(postern user end-a) COMP_CWORD=2\n_postern postern end-a user\necho "$COMPREPLY"`;
  assert.equal(execFileSync("bash", { input, encoding: "utf8" }), "end-all-sessions\n");
  assert.match(postern.run(["completions", "zsh"]), /^#compdef postern/);
  assert.match(postern.run(["completions", "fish"]), /complete -c postern .*rotate-key/);
});
