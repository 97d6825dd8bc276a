import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { makeCertificate } from "./support/certificates.js";
import { look, newBrowser, sees, signIn, submit } from "./support/chromium.js";
import { python, talkTo } from "./support/dialogue.js";
import { ANN, Postern, ROOT, TARGET, freePort, listen } from "./support/postern.js";
import { startProgram } from "./support/programs.js";
import { startUpstream } from "./support/services.js";

/** One application entry in front of the SDK's server. */
async function start(t, settings = "", launcher = []) {
  const [port, own] = [await freePort(), await freePort()];
  await startProgram(t, port, () => [...python("mcp_server.py"), String(port)]);
  const url = `http://localhost:${own}/mcp`;
  const entry = `[[apps]]\nname = "Notes"\nurl = "${url}"\nupstream = "http://127.0.0.1:${port}/mcp"\nmcp = true`;
  const postern = Object.assign(new Postern(t, `public_url = "http://localhost:${own}"\n${settings}\n${entry}`), { port: own, launcher });
  (await postern.serve()).addUser();
  return { postern, url, page: await newBrowser(t, { viewport: { width: 390, height: 700 } }) };
}

async function callsATool(t, { url, page }, picture, ...args) {
  const client = talkTo(t, [...python("mcp_client.py"), url, ...args]);
  await page.goto(await client.hear());
  await signIn(page);
  await sees(page, "A program on this device (localhost)");
  await look(page, picture);
  await submit(page, "Allow");
  client.say(page.url());
  assert.equal(await client.hear(), `${ANN} None`);
}

test("the MCP SDK's client registers itself, signs in and calls a tool, given only the server's URL", async (t) => {
  const [site, back] = [await start(t, "oidc.dynamic_registration = true"), await startUpstream(t)];
  await callsATool(t, site, "mcp-registered", `http://localhost:${back.port}/cb`);
  assert.match(site.postern.attempt(["doctor"]).stdout, /ok +Notes/);
  assert.match(site.postern.run(["client", "list"]), /Assistant +\(guest\)/);
});

test("it does the same with its document, which is fetched over https", async (t) => {
  const [tls, back] = [makeCertificate(), await startUpstream(t)];
  const publisher = createServer({ key: readFileSync(tls.key), cert: readFileSync(tls.cert) }, (_, response) => {
    response.end(JSON.stringify({ client_id: document, client_name: "Assistant", redirect_uris: ["http://localhost/cb"] }));
  });
  t.after(() => publisher.close());
  const document = `https://localhost:${await listen(publisher)}/client.json`;
  const site = await start(t, 'oidc.client_document_networks = ["127.0.0.1"]', ["env", `SSL_CERT_FILE=${tls.authority}`]);
  await callsATool(t, site, "mcp-document", `http://localhost:${back.port}/cb`, document);
});

test("the MCP conformance suite's tests of an authorization server pass", async (t) => {
  const [{ postern, url, page }, port] = [await start(t), await freePort()];
  const [{ client_id }] = postern.lines("client", "add", "Suite", "--public", "--redirect-uri", `http://127.0.0.1:${port}/callback`);
  const program = [join(TARGET, "python/bin/node22"), join(ROOT, "node_modules/@modelcontextprotocol/conformance/dist/index.js")];
  const suite = talkTo(t, [...program, "authorization", "--url", new URL("/auth", url).href, "--client-id", client_id, "--resource", url, "--port", String(port)]);
  await page.goto(await suite.hear(/^http.*code_challenge/));
  await signIn(page);
  await submit(page, "Allow");
  assert.match(await suite.hear(/^Total/), /3 passed, 0 failed/);
  assert.equal(await suite.status(), 0);
});
