import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { makeCertificate, makeOwnCertificate } from "./support/certificates.js";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, eventually, freePort, listen } from "./support/postern.js";
import { startSmtp } from "./support/services.js";

const certificate = makeCertificate();
const tls = { key: readFileSync(certificate.key), cert: readFileSync(certificate.cert) };
const onAuth = ({ username, password }, _, done) =>
  password === "p@ss:word" ? done(null, { user: username }) : done(new Error("wrong password"));

async function signUpThrough(t, url, more = "") {
  const postern = await new Postern(t, `[mail]\nsmtp_url = "${url}"\n${more}`).serve();
  assert.equal((await new Client(postern).api("/register", { email: "new@example.test" })).status, 202);
  return postern;
}

for (const [name, scheme, query, secure] of [["TLS", "smtps", "", true], ["STARTTLS", "smtp", "?tls=required", false]]) {
  test(`mail goes out over ${name} with AUTH`, async (t) => {
    const smtp = await startSmtp(t, { ...tls, secure, onAuth, authOptional: false });
    const more = `ca_file = "${certificate.authority}"\nfrom = "Exämple <login@example.test>"`;
    await signUpThrough(t, `${scheme}://me%40example.test:p%40ss%3Aword@localhost:${smtp.port}${query}`, more);

    const mail = await smtp.take(/Finish creating/);
    assert.deepEqual([mail.secure, mail.user, mail.from.value[0].name], [true, "me@example.test", "Exämple"]);
    assert.ok(mail.messageId && mail.date && mail.html.includes(mail.links[0]));
  });
}

for (const [name, options] of [["an unknown certificate", tls], ["no STARTTLS", {}]]) {
  test(`a server with ${name} gets neither mail nor password`, async (t) => {
    const smtp = await startSmtp(t, { ...options, allowInsecureAuth: true, onAuth });
    const postern = await signUpThrough(t, `smtp://me:p%40ss%3Aword@localhost:${smtp.port}?tls=required`);
    await eventually("the log to say why", () => / waits: .*(certificate|STARTTLS)/.test(postern.output));
    assert.deepEqual(smtp.inbox, []);
    assert.doesNotMatch(postern.output, /p%40ss|p@ss/);
  });
}

test("a mail is sent once when the server drops the line after accepting it", async (t) => {
  let accepted = 0;
  const server = createServer(async (socket) => {
    socket.on("error", () => {}).write("220 ready\r\n");
    let inData = false;
    for await (const line of createInterface(socket)) {
      if (inData && line === ".") return socket.end(`250 queued as ${++accepted}\r\n`);
      if (inData) continue;
      inData = line === "DATA";
      socket.write(inData ? "354 go on\r\n" : "250 ok\r\n");
    }
  });
  t.after(() => server.close());
  const postern = await signUpThrough(t, `smtp://127.0.0.1:${await listen(server)}`);
  await eventually("the mail to count as sent", () => postern.output.includes("sent through"));
  assert.equal(accepted, 1);
  assert.doesNotMatch(postern.output, /waits/);
});

test("with the SMTP port closed, sign-ins work and mail waits", async (t) => {
  const port = await freePort();
  const postern = await signUpThrough(t, `smtp://127.0.0.1:${port}`);
  postern.addUser();
  assert.equal(await new Client(postern).signIn(ANN, PASSWORD), 200);
  await eventually("the first try to fail", () => postern.output.includes("waits"));
  await (await startSmtp(t, { port })).take(/Finish creating/);
});

test("a server that greets after 11 seconds and accepts after 21 gets the mail once, and holds up no other", async (t) => {
  const [accepted, recipient] = [[], ({ envelope }) => envelope.rcptTo[0].address];
  let connections = 0;
  const smtp = await startSmtp(t, {
    onConnect: (_, done) => sleep(connections++ ? 0 : 11_000).then(() => done()),
    async onData(stream, session, done) {
      await text(stream);
      await sleep(recipient(session) === "new@example.test" ? 21_000 : 0);
      accepted.push(recipient(session));
      done();
    },
  });
  const postern = await signUpThrough(t, `smtp://127.0.0.1:${smtp.port}`);
  const other = await new Postern(t, `${smtp.setting}database_url = "sqlite:${postern.data}/postern.db"\nkey_file = "${postern.data}/postern.key"`).serve();
  await eventually("the first connection", () => connections);
  await new Client(postern).api("/register", { email: "next@example.test" });
  await eventually("the slow mail", () => /new@example.test sent through/.test(postern.output + other.output), 60);
  assert.deepEqual([accepted, connections], [["next@example.test", "new@example.test"], 2]);
});

test("a silent server gets three connections, and does not hold up stopping", async (t) => {
  let connections = 0;
  const silent = createServer((socket) => socket.resume().on("error", () => {}) && connections++);
  t.after(() => silent.close());
  const postern = await signUpThrough(t, `smtp://127.0.0.1:${await listen(silent)}`);
  for (const name of ["a", "b", "c", "d"]) await new Client(postern).api("/register", { email: `${name}@example.test` });
  await eventually("the log to tell of all three", () => postern.output.match(/the server is slow/g)?.length === 3);
  assert.deepEqual([connections, await postern.stop()], [3, 0]);
});

test("the server's own certificate is trusted as mail.ca_file, and no other", async (t) => {
  const [own, named] = [makeOwnCertificate(), makeOwnCertificate("-addext subjectAltName=DNS:elsewhere.test")];
  for (const [shown, trusted, outcome] of [[own, own, /sent through/], [own, named, /UnknownIssuer/], [named, named, /not valid for name/]]) {
    const smtp = await startSmtp(t, { key: readFileSync(shown.key), cert: readFileSync(shown.cert) });
    const postern = await signUpThrough(t, `smtp://localhost:${smtp.port}?tls=required`, `ca_file = "${trusted.cert}"`);
    await eventually(String(outcome), () => outcome.test(postern.output));
  }
});

test("mail.username and mail.password need no encoding", async (t) => {
  const onAuth = ({ username, password }, _, done) => done(null, { user: `${username} ${password}` });
  const smtp = await startSmtp(t, { allowInsecureAuth: true, authOptional: false, authMethods: ["LOGIN"], onAuth });
  await signUpThrough(t, `smtp://127.0.0.1:${smtp.port}`, `username = "me@example.test"\npassword = "a#b?c%41/d"`);
  assert.equal((await smtp.take(/Finish creating/)).user, "me@example.test a#b?c%41/d");
});

for (const [provider, setting, grant] of [
  ["Microsoft", 'oauth_scope = "mail/.default"', { grant_type: "client_credentials", scope: "mail/.default" }],
  ["Google", 'oauth_refresh_token = "1//r+t"', { grant_type: "refresh_token", refresh_token: "1//r+t" }],
]) {
  test(`XOAUTH2 works with a token server in the manner of ${provider}'s, and one token serves two mails`, async (t) => {
    const asked = [];
    const tokens = createHttpServer(async (request, response) => {
      asked.push(Object.fromEntries(new URLSearchParams(await text(request))));
      response.end(JSON.stringify({ access_token: "the-token", expires_in: 3599 }));
    });
    t.after(() => tokens.close());
    const onAuth = ({ username, accessToken }, _, done) => done(null, { user: `${username} ${accessToken}` });
    const smtp = await startSmtp(t, { allowInsecureAuth: true, authOptional: false, authMethods: ["XOAUTH2"], onAuth });
    const client = `oauth_token_url = "http://127.0.0.1:${await listen(tokens)}/token"\noauth_client_id = "id"\noauth_client_secret = "s~&="`;
    const postern = await signUpThrough(t, `smtp://127.0.0.1:${smtp.port}`, `username = "me@example.test"\n${client}\n${setting}`);
    await new Client(postern).api("/register", { email: "next@example.test" });
    for (let mail = 0; mail < 2; mail++) assert.equal((await smtp.take(/Finish creating/)).user, "me@example.test the-token");
    assert.deepEqual(asked, [{ ...grant, client_id: "id", client_secret: "s~&=" }]);
    assert.doesNotMatch(postern.output, /the-token|s~/);
  });
}
