import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { createServer } from "node:net";
import { buffer, text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { makeCertificate } from "./support/certificates.js";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, eventually, listen } from "./support/postern.js";
import { startUpstream } from "./support/services.js";

async function protectedSite(t, { answer, settings, path = "", url, launcher = [] } = {}) {
  const upstream = await startUpstream(t, answer);
  const postern = await Object.assign(new Postern(t, settings), { launcher }).serve("--upstream", url ?? upstream.url + path);
  postern.addUser(ANN, "--role", "staff", "--role", "editor");
  const client = new Client(postern);
  assert.equal(await client.signIn(ANN, PASSWORD), 200);
  return { upstream, postern, client };
}

test("the upstream gets Postern's word on who is there, and none of the client's", async (t) => {
  const { postern, client } = await protectedSite(t);
  const names = ["Remote-User", "REMOTE_USER", "remote.groups", "Remote-Anything", "X-Forwarded-For", "X_Forwarded_Host", "Forwarded"];
  const headers = Object.fromEntries(names.map((name) => [name, "forged"]));
  Object.assign(headers, { connection: "Remote-Email", cookie: `a=1; ${client.cookie}; b=2` });

  const seen = (await client.send("/", { headers })).json().headers;

  assert.doesNotMatch(JSON.stringify(seen), /forged|postern_/);
  assert.deepEqual(
    ["remote-id", "remote-user", "remote-email", "remote-groups", "cookie", "x-forwarded-for"].map((name) => seen[name]),
    [postern.lines("user", "list")[0].id, ANN, ANN, "editor,staff", "a=1; b=2", client.address],
  );
  const authorization = `Bearer ${client.cookies.get("postern_session")}`;
  assert.equal((await new Client(postern).send("/", { headers: { authorization } })).json().headers.authorization, undefined);
  assert.equal((await client.send("/", { headers: { authorization: "Bearer own" } })).json().headers.authorization, "Bearer own");
  assert.deepEqual((await client.send("/set-cookies")).headers["set-cookie"], ["theme=dark"]);
});

test("without a session a page load is redirected and a script gets 401", async (t) => {
  const stranger = new Client((await protectedSite(t)).postern);
  const page = await stranger.send("/p?a=1", { headers: { accept: "text/html", "remote-user": ANN } });
  assert.deepEqual([page.status, page.headers.location], [302, "/auth/login?rd=%2Fp%3Fa%3D1"]);
  assert.equal((await stranger.send("/p", { method: "POST", body: "{}" })).status, 401);
  for (const path of ["/auth/../p", "/auth/nothing"]) assert.equal((await stranger.send(path)).status, 404);
});

test("bodies stream both ways, with no limit on their size", async (t) => {
  const { postern, client } = await protectedSite(t);
  const upload = request(`${postern.url}/stream`, { method: "POST", headers: { cookie: client.cookie } });
  upload.write("first");
  const [response] = await once(upload, "response");
  await once(response, "readable");
  assert.equal(String(response.read()), "first");

  const rest = randomBytes(8 << 20);
  upload.end(rest);
  assert.ok(rest.equals(await buffer(response)));
});

test("a WebSocket passes for a signed-in client, and closes when its session ends", async (t) => {
  const { postern, client } = await protectedSite(t);
  const address = `ws://127.0.0.1:${postern.port}/chat`;
  await assert.rejects(once(new WebSocket(address), "open"), /401/);

  const socket = new WebSocket(address, { headers: { cookie: client.cookie } });
  await once(socket, "open");
  socket.send("hello");
  assert.equal(String((await once(socket, "message"))[0]), `${ANN} said hello`);

  postern.run(["user", "disable", ANN]);
  await once(socket, "close");
  assert.equal((await client.send("/")).status, 401);
});

test("an upstream that is down gets a clear 502", async (t) => {
  const { upstream, postern, client } = await protectedSite(t);
  upstream.stop();
  const answer = await client.send("/", { headers: { accept: "text/html" } });
  assert.equal(answer.status, 502);
  assert.match(answer.text, /is not answering/);
  assert.equal(await postern.stop(), 0);
  assert.match(postern.output, /upstream http:\S+ fails: Connection refused/);
});

test("a GET that meets a closing connection is sent again, and a POST is not", async (t) => {
  const [used, methods] = [new WeakSet(), []];
  const answer = ({ socket, method }, response) => {
    methods.push(method);
    return used.has(socket) ? socket.destroy() : used.add(socket) && response.end("fine");
  };
  const { client } = await protectedSite(t, { answer });
  for (let round = 0; round < 7; round++) assert.equal((await client.send("/")).status, 200);
  assert.ok(methods.length > 7);
  for (let round = 0; round < 2; round++) await client.send("/", { method: "POST" });
  assert.equal(methods.filter((method) => method === "POST").length, 2);
});

test("a GET is also sent again when the connection that closes on it is new", async (t) => {
  let asked = 0;
  const { client } = await protectedSite(t, { answer: ({ socket }, response) => (asked++ ? response.end("fine") : socket.destroy()) });
  assert.deepEqual([(await client.send("/")).text, asked], ["fine", 2]);
});

test("a burst goes over the connections that there are while new ones are kept waiting", async (t) => {
  const [{ authority, cert, key }, sockets] = [makeCertificate(), []];
  const site = createHttpsServer({ cert: readFileSync(cert), key: readFileSync(key) }, (_, response) => setTimeout(() => response.end("fine"), 20));
  // Only the first gets through its handshake.
  const door = createServer((socket) => sockets.push(socket.on("error", () => {})) === 1 && site.emit("connection", socket));
  t.after(() => door.close() && sockets.forEach((socket) => socket.destroy()));
  const launcher = ["env", `SSL_CERT_FILE=${authority}`];
  const { client } = await protectedSite(t, { url: `https://127.0.0.1:${await listen(door)}`, launcher });

  const answers = await Promise.all(Array.from({ length: 10 }, () => client.send("/")));

  assert.deepEqual(answers.map(({ text }) => text), Array(10).fill("fine"));
});

test("short, long and abandoned answers share a few connections without getting mixed up, and idle ones close", async (t) => {
  const [open, seen] = [new Set(), new Set()];
  const answer = ({ socket, url }, response) => {
    if (!seen.has(socket)) socket.on("close", () => open.delete(socket));
    [open, seen].forEach((sockets) => sockets.add(socket));
    if (url === "/endless") return response.write("and so on");
    if (url.startsWith("/pieces")) response.write(url);
    response.end(url.repeat(url.startsWith("/long") ? 50_000 : 1));
  };
  const { client, postern, upstream } = await protectedSite(t, { answer });
  upstream.server.keepAliveTimeout = 0;
  const [abandoned] = await once(request(`${postern.url}/endless`, { headers: { cookie: client.cookie } }).end(), "response");
  abandoned.destroy();

  await Promise.all(["short", "long", "pieces", "short"].map(async (kind, visitor) => {
    for (let round = 0; round < 25; round++) {
      const path = `/${kind}/${visitor}/${round}`;
      assert.ok((await client.send(path)).text === path.repeat({ short: 1, pieces: 2, long: 50_000 }[kind]), path);
    }
  }));

  assert.ok(seen.size < 20, `${seen.size} connections`);
  await eventually("the connections to close", () => open.size === 0);
});

test("an upstream with a path is never left, and its redirects and cookies are mapped", async (t) => {
  const answer = ({ url, headers }, response) => response.writeHead(200, JSON.parse(headers["x-answer"] ?? "{}")).end(url);
  const { client, postern, upstream } = await protectedSite(t, { answer, path: "/app" });
  for (const [path, reached] of [["/a/../b?c=/../..", "/app/a/../b?c=/../.."], ["/../other.txt", "/app/other.txt"], ["/%2e%2E/x?y", "/app/x?y"], ["/../app/staff", "/app/app/staff"]]) {
    assert.equal((await client.send(path)).text, reached);
  }
  for (const path of ["/..%2fother.txt", "/..%2fapp/staff", "/..%2fa/x", "/..;/other.txt", "/..\\other.txt", "/%252e%252e/other.txt"]) assert.equal((await client.send(path)).status, 400, path);

  const answered = async (headers) => (await client.send("/", { headers: { "x-answer": JSON.stringify(headers) } })).headers;
  for (const [location, mapped] of [
    ["/app/login?next=1", "/login?next=1"],
    ["/app", "/"],
    ["/app//evil.test", "/evil.test"],
    [`${upstream.url}/app/x`, "/x"],
    [`${postern.url}/app/x`, `${postern.url}/x`],
    ["/apple", "/apple"],
    ["https://other.test/app/x", "https://other.test/app/x"],
  ]) {
    assert.equal((await answered({ location })).location, mapped);
  }
  assert.deepEqual((await answered({ "set-cookie": "a=1; Path=/app; HttpOnly" }))["set-cookie"], ["a=1; Path=/; HttpOnly"]);
});

test("with upstream_host, the site gets its own name", async (t) => {
  const { client, upstream, postern } = await protectedSite(t, { settings: 'upstream_host = "upstream"' });
  const { headers } = (await client.send("/")).json();
  assert.deepEqual([headers.host, headers["x-forwarded-host"]], [`127.0.0.1:${upstream.port}`, `127.0.0.1:${postern.port}`]);
});

test("an upstream that stalls in the TLS handshake gets 502", async (t) => {
  const silent = createServer((socket) => socket.resume().on("error", () => {}));
  t.after(() => silent.close());
  const { client } = await protectedSite(t, { url: `https://127.0.0.1:${await listen(silent)}` });
  assert.equal((await client.send("/")).status, 502);
});

test("an upstream that never answers gets 504, but a long upload is waited for", async (t) => {
  const answer = async (request, response) => request.method === "POST" && response.end(await text(request));
  const { client, postern } = await protectedSite(t, { answer, settings: 'upstream_timeout = "2s"' });
  const silent = client.send("/");
  const upload = request(postern.url, { method: "POST", headers: { cookie: client.cookie } });
  const answered = once(upload, "response");
  for (let piece = 0; piece < 15; piece++) await sleep(200, upload.write("x"));
  upload.end();
  assert.deepEqual([(await silent).status, await text((await answered)[0])], [504, "x".repeat(15)]);
});

test("an event stream ends with its role or its session, and a download is broken off", async (t) => {
  const answer = ({ url }, response) => url === "/poll" || response.writeHead(200, { "content-type": url === "/file" ? "text/csv" : "text/event-stream" }).write("data: 1\n\n");
  const { client, postern } = await protectedSite(t, { answer, settings: 'rules = [{ path = "/staff", roles = ["staff"] }]' });
  const open = async (path) => (await once(request(postern.url + path, { headers: { cookie: client.cookie } }).end(), "response"))[0];
  const [forStaff, forAll, file] = [await open("/staff"), await open("/events"), await open("/file")];
  const poll = client.send("/poll");
  const brokenOff = assert.rejects(text(file), /aborted/);
  postern.run(["user", "roles", ANN, "editor"]);
  assert.deepEqual([await text(forStaff), forAll.complete], ["data: 1\n\n", false]);
  await client.api("/logout", {});
  assert.equal(await text(forAll), "data: 1\n\n");
  await brokenOff;
  assert.equal((await poll).status, 401);
});

test("after a refused POST whose body comes late, the connection serves again or says that it will not", async (t) => {
  const { postern } = await protectedSite(t);
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  t.after(() => agent.destroy());
  const post = async (size) => {
    const sent = request(postern.url, { agent, method: "POST", headers: { "content-length": size } });
    const answered = once(sent, "response");
    sent.flushHeaders();
    await sleep(100);
    if (size < 100) sent.end("x".repeat(size));
    const [response] = await answered;
    await text(response);
    return [response.statusCode, sent.reusedSocket, response.headers.connection];
  };

  assert.deepEqual([await post(2), await post(2), await post(100_000)], [[401, false, undefined], [401, true, undefined], [401, true, "close"]]);
});
