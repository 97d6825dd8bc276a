import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, eventually, freePort, listen } from "./support/postern.js";
import { makeCertificate, startSmtp } from "./support/services.js";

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

for (const state of ["closed", "silent"]) {
  test(`with the SMTP port ${state}, sign-ins work and mail waits`, async (t) => {
    const port = await freePort();
    const silent = createServer((socket) => socket.resume());
    if (state === "silent") await listen(silent, port);
    const postern = await signUpThrough(t, `smtp://127.0.0.1:${port}`);
    postern.addUser();
    assert.equal(await new Client(postern).signIn(ANN, PASSWORD), 200);
    await eventually("the first try to fail", () => postern.output.includes("waits"));

    await once(silent.close(), "close");
    await (await startSmtp(t, { port })).take(/Finish creating/);
  });
}
