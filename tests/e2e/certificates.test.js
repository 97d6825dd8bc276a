// Certificates from Pebble, and HTTP/2.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect as connectHttp2 } from "node:http2";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { connect } from "node:tls";
import { makeCertificate } from "./support/certificates.js";
import { movableClock } from "./support/clock.js";
import { startPebble } from "./support/pebble.js";
import { Postern, eventually, freePort, query, startPostgres } from "./support/postern.js";
import { startSmtp, startUpstream } from "./support/services.js";

const DAY = 24 * 60;

/** The serial number of the certificate for this name, if it is one that the authority has signed. */
function serialAt({ port }, servername, { root }) {
  const socket = connect({ host: "127.0.0.1", port, servername, ca: readFileSync(root) });
  return once(socket, "secureConnect").then(() => socket.getPeerCertificate().serialNumber, () => undefined).finally(() => socket.destroy());
}

test("nodes share a certificate, renew it in good time, and keep it while the authority fails", async (t) => {
  const [port, clock, { url }, smtp] = [await freePort(), movableClock(), startPostgres(t), await startSmtp(t)];
  const pebble = await startPebble(t, { tlsPort: port, certificateValidityPeriod: 9 * DAY * 60 });
  const shared = `public_url = "https://login.example.test"\nsession.cookie_domain = "example.test"\ndatabase_url = "${url}"\n${smtp.setting}${pebble.settings}`;
  const first = Object.assign(new Postern(t, shared), { port, launcher: clock.launcher });
  first.addUser("root@example.test", "--role", "admin");
  const second = Object.assign(new Postern(t, `key_file = "${join(first.data, "postern.key")}"\n${shared}`), { launcher: clock.launcher });
  await Promise.all([first.serve(), second.serve()]);
  const onBoth = (name, other) =>
    eventually(`a certificate for ${name}`, async () => {
      const [one, two] = [await serialAt(first, name, pebble), await serialAt(second, name, pebble)];
      return one === two && one !== other && one;
    });
  let old = await onBoth("login.example.test");
  assert.equal((first.output + second.output).match(/got a certificate/g).length, 1);
  assert.doesNotMatch(query(url, "SELECT * FROM certificates").join(), /BEGIN|PRIVATE/);

  assert.equal(await serialAt(first, "unknown.example.test", pebble), undefined);
  first.run(["app", "add", "Wiki", "--url", "https://wiki.example.test", "--upstream", "http://127.0.0.1:1"]);
  await onBoth("wiki.example.test");
  assert.doesNotMatch(query(url, "SELECT id FROM certificates").join(), /unknown/);
  first.run(["app", "remove", "Wiki"]);

  // The authority looks for its challenge at the first node's port.
  await first.stop();
  clock.pass(7 * DAY);
  const failures = () => second.output.split("got a certificate").at(-1).match(/no new certificate/g)?.length;
  // Pebble skips the challenge for one order in a hundred, whatever it is told. The next is then due in six hours.
  await eventually("two failures in a row", async () => {
    const serial = (await serialAt(second, "login.example.test", pebble)) ?? old;
    if (serial !== old) clock.pass(7 * 60);
    old = serial;
    return failures() >= 2;
  }, 120).catch((error) => assert.fail(`${error.message}:\n${second.output}`));
  assert.match((await smtp.take(/alert/i)).text, /login\.example\.test/);
  assert.equal(await serialAt(second, "login.example.test", pebble), old);
  assert.equal(failures(), 2);
  assert.match(second.attempt(["doctor"], { env: { POSTERN_MAIL__SMTP_URL: "" } }).stdout, /FAIL +certificate: login.example.test has one until .* but no new one/);

  await first.serve();
  clock.pass(6);
  await onBoth("login.example.test", old);
});

test("where the handshake cannot be checked, the challenge is answered over plain HTTP", async (t) => {
  const httpPort = await freePort();
  const pebble = await startPebble(t, { tlsPort: 1, httpPort });
  const postern = await new Postern(t, `public_url = "https://example.test"\ntls.redirect_from = "127.0.0.1:${httpPort}"\n${pebble.settings}`).serve();
  assert.ok(await eventually("the certificate", () => serialAt(postern, "example.test", pebble)));
});

async function overHttp2(t, settings, answer) {
  const [{ authority, cert, key }, upstream] = [makeCertificate(), await startUpstream(t, answer)];
  const all = `tls.cert_file = "${cert}"\ntls.key_file = "${key}"\nrules = [{ access = "public" }]\n${settings}`;
  const postern = await new Postern(t, all).serve("--upstream", upstream.url);
  const session = connectHttp2(postern.url, { ca: readFileSync(authority), maxSendHeaderBlockLength: 1 << 20 }).on("error", () => {});
  t.after(() => session.destroy());
  const ask = (path, headers) => session.request({ ":path": path, ...headers }).on("error", () => {});
  return { session, ask, status: async (stream) => (await once(stream, "response"))[0][":status"] };
}

test("over HTTP/2 the site gets one Cookie header and the host, and large headers are refused", async (t) => {
  const { ask, status } = await overHttp2(t, "");
  const { url, headers } = JSON.parse(await text(ask("/a?b", { cookie: ["a=1", "postern_session=x", "b=2"], ":authority": "localhost", "remote-user": "x" })));
  assert.deepEqual([url, headers.cookie, headers.host, headers["remote-user"]], ["/a?b", "a=1; b=2", "localhost", undefined]);
  assert.equal(await status(ask("/", Object.fromEntries([1, 2, 3].map((number) => [`x-${number}`, "a".repeat(23_000)])))), 431);
});

test("streams count as connections, an unread one is reset, and an idle connection is closed", async (t) => {
  const limits = 'limits.connections_per_address = 3\nlimits.write_timeout = "1s"\nlimits.header_timeout = "2s"';
  const { session, ask, status } = await overHttp2(t, limits, (_, response) => response.end(Buffer.alloc(8 << 20)));
  const streams = [1, 2, 3, 4, 5].map(() => ask("/").pause());
  assert.deepEqual((await Promise.all(streams.map(status))).sort(), [200, 200, 200, 429, 429]);
  await eventually("the connection to end", () => session.closed || session.destroyed);
});

test("uploads that the site does not read hold up no other request on their connection", async (t) => {
  const { ask, status } = await overHttp2(t, "", (request, response) => request.url === "/read" && request.pipe(response));
  const stalled = [1, 2, 3, 4, 5].map(() => ask("/stall", { ":method": "POST" }));
  const fill = (stream) => stream.write(Buffer.alloc(1 << 16), (error) => error || fill(stream, (stream.lastWrite = Date.now())));
  stalled.forEach(fill);
  await eventually("the uploads to stall", () => stalled.every(({ lastWrite }) => Date.now() - lastWrite > 500));
  assert.equal(await status(ask("/read", { ":method": "POST" }).end("small")), 200);
  stalled.forEach((stream) => stream.destroy());
});
