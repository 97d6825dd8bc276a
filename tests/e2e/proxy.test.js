import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { WebSocket } from "ws";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern } from "./support/postern.js";
import { startUpstream } from "./support/services.js";

async function protectedSite(t) {
  const upstream = await startUpstream(t);
  const postern = await new Postern(t).serve("--upstream", upstream.url);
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
