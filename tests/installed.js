// The main job, done with the installed binary that POSTERN names. scripts/test-installs runs it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Client } from "./e2e/support/client.js";
import { ANN, eventually, PASSWORD, Postern } from "./e2e/support/postern.js";
import { startUpstream } from "./e2e/support/services.js";

Postern.binary = process.env.POSTERN;

test(`with ${Postern.binary}, a visitor signs up and reaches the site`, async (t) => {
  const postern = await new Postern(t).serve("--upstream", (await startUpstream(t)).url);
  const visitor = new Client(postern);
  assert.equal((await visitor.send("/")).status, 401);
  assert.match((await visitor.send("/auth/login", { headers: { "accept-language": "de" } })).text, /<html lang="de"/);

  assert.equal((await visitor.api("/register", { email: ANN })).status, 202);
  const [, file] = await eventually("the mail", () => postern.output.match(/written to (\S+\.eml)/));
  const [, token] = readFileSync(file, "utf8").match(/token=(\w{52})/);
  assert.equal((await visitor.api("/register/complete", { token, password: PASSWORD })).status, 200);

  assert.equal((await visitor.send("/")).json().headers["remote-email"], ANN);
});
