import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, ROOT, WRONG, eventually, query, startPostgres, temporaryFolder } from "./support/postern.js";
import { startSmtp } from "./support/services.js";

/** Starts both at the same moment. The key file that they share does not exist yet. */
function startNodes(t, url, more = "") {
  const settings = `database_url = "${url}"\nkey_file = "${join(temporaryFolder(), "postern.key")}"\n${more}`;
  return Promise.all([new Postern(t, settings), new Postern(t, settings)].map((node) => node.serve()));
}

const me = async (node, token) =>
  (await new Client(node).send("/auth/api/v1/me", { headers: { authorization: `Bearer ${token}` } })).status;

test("two nodes that start at once on an empty database agree on its tables and its key", async (t) => {
  const { url } = startPostgres(t);
  for (let round = 0; round < 5; round++) {
    query(url, `CREATE DATABASE round${round}`);
    const database = url.replace(/postgres$/, `round${round}`);
    const nodes = await startNodes(t, database);

    assert.equal(query(database, "SELECT * FROM migrations").length, readdirSync(join(ROOT, "migrations")).length);
    for (const node of nodes) {
      assert.equal((await new Client(node).send("/auth/readyz")).status, 200);
      assert.equal((await new Client(node).api("/register", { email: `new${node.port}@example.test` })).status, 202);
    }
    // A command seals its mail with the key in the file, and a node has to open it.
    nodes[0].run(["user", "invite", ANN]);
    await eventually("the outbox to empty", () => query(database, "SELECT id FROM outbox").length === 0);
    for (const node of nodes) {
      assert.equal(await node.stop(), 0);
      assert.doesNotMatch(node.output, /ERROR/);
    }
  }
});

test("of 200 guesses at once over two nodes five are checked in all", async (t) => {
  const smtp = await startSmtp(t);
  const { url } = startPostgres(t);
  const nodes = await startNodes(t, url, smtp.setting);
  nodes[0].addUser();
  const owner = new Client(nodes[0]);
  assert.equal(await owner.signIn(ANN, PASSWORD), 200);

  const answers = await Promise.all(Array.from({ length: 200 }, (_, n) => new Client(nodes[n % 2]).signIn(ANN, WRONG)));

  assert.deepEqual(new Set(answers), new Set([401]));
  assert.equal(nodes[0].guessesChecked(), 5);
  for (const node of nodes) {
    assert.equal(await new Client(node).signIn(ANN, PASSWORD), 401);
    owner.server = node;
    assert.equal(await owner.signIn(ANN, PASSWORD), 200);
  }
  await eventually("the outbox to empty", () => query(url, "SELECT id FROM outbox").length === 0);
  assert.equal(smtp.inbox.filter((mail) => /locked to new browsers/.test(mail.subject)).length, 1);
});

test("a session that ends on one node is refused on the other within a second", async (t) => {
  const nodes = await startNodes(t, startPostgres(t).url);
  nodes[0].addUser();
  let slowest = 0;
  for (let round = 0; round < 10; round++) {
    const [here, there] = round % 2 ? nodes : nodes.toReversed();
    const owner = new Client(here);
    assert.equal(await owner.signIn(ANN, PASSWORD), 200);
    const token = owner.cookies.get("postern_session");
    assert.equal(await me(there, token), 200, "the other node has the session in its cache");

    assert.equal((await owner.api("/logout", {})).status, 204);
    const ended = performance.now();

    assert.equal(await me(here, token), 401);
    await eventually("the other node to refuse the session", async () => (await me(there, token)) === 401);
    slowest = Math.max(slowest, Math.round(performance.now() - ended));
  }
  t.diagnostic(`the slowest of ten took ${slowest} ms`);
  assert.ok(slowest < 1000, `it took ${slowest} ms`);
});

test("two nodes that empty one outbox send each mail once", async (t) => {
  const smtp = await startSmtp(t);
  const { url } = startPostgres(t);
  const nodes = await startNodes(t, url, smtp.setting);
  const emails = Array.from({ length: 100 }, (_, n) => `new${n}@example.test`);

  const answers = await Promise.all(emails.map((email, n) => new Client(nodes[n % 2]).api("/register", { email })));

  assert.deepEqual(new Set(answers.map((answer) => answer.status)), new Set([202]));
  await eventually("the mails to arrive", () => smtp.inbox.length >= emails.length);
  await eventually("the outbox to empty", () => query(url, "SELECT id FROM outbox").length === 0);
  await Promise.all(nodes.map((node) => node.stop()));
  assert.deepEqual(smtp.inbox.map((mail) => mail.to.text).sort(), emails.sort());
  const shares = nodes.map((node) => node.output.split("sent through").length - 1);
  t.diagnostic(`the nodes sent ${shares.join(" and ")}`);
  assert.ok(shares.every((share) => share > 0), "both nodes took part");
});
