// Is what applications ask of the provider nearly as fast as the gate?

import assert from "node:assert/strict";
import { Postern } from "../tests/e2e/support/postern.js";
import { SIZE, interleaved } from "./measure.js";
import { addAccessTokens, addAccounts, addSessions, gateRequests } from "./seed.js";
import { compared, figure, printTable } from "./table.js";
import { Load } from "./wrk.js";

/** @param {import("../tests/e2e/support/postern.js").Scope} scope */
export async function provider(scope) {
  const postern = new Postern(scope);
  addAccounts(postern, SIZE.accounts);
  /** @param {string[]} args Returns the header by which the new client proves itself. */
  const addClient = (...args) => {
    const [{ client_id, client_secret }] = postern.lines("client", "add", args[0], "--id", ...args);
    return { authorization: `Basic ${btoa(`${client_id}:${client_secret}`)}` };
  };
  const [web, service] = [addClient("web", "--redirect-uri", "https://app.example.test/cb"), addClient("job", "--service")];
  const [sessions, tokens] = [addSessions(postern), addAccessTokens(postern, "web")];
  await postern.serve();
  // A token that is no good gets 200 too.
  const described = await fetch(`${postern.url}/auth/oidc/introspect`, { method: "POST", headers: web, body: new URLSearchParams({ token: tokens[0] }) });
  assert.match(await described.text(), /"active":true/);

  /** @type {[string, number, import("./wrk.js").Request[]][]} Each with its target. */
  const rows = [
    ["userinfo", 0.5, tokens.map((token) => ({ path: "/auth/oidc/userinfo", headers: { authorization: `Bearer ${token}` } }))],
    ["introspection", 0.5, tokens.map((token) => ({ path: "/auth/oidc/introspect", headers: web, form: { token } }))],
    ["the key set", 0.8, [{ path: "/auth/oidc/jwks" }]],
    ["discovery", 0.8, [{ path: "/auth/.well-known/openid-configuration" }]],
    ["a service's token", 0.06, [{ path: "/auth/oidc/token", headers: service, form: { grant_type: "client_credentials" } }]],
    ["the sign-in page", 0.3, tokens.map((_, number) => ({ path: `/auth/login?rd=%2Fpage%2F${number}` }))],
  ];
  /** @type {Record<string, () => Promise<number>>} */
  const sides = {};
  for (const [name, , requests] of [...rows, /** @type {(typeof rows)[0]} */ (["gate", 1, gateRequests(sessions)])]) {
    const load = await new Load(postern, requests, { expect: [200] }).warm();
    sides[name] = () => load.rate();
  }
  const rates = await interleaved(sides);

  const lines = rows.map(([name, atLeast]) => compared(name, rates[name], rates.gate, { atLeast }));
  printTable(`The provider over ${figure(tokens.length)} tokens, in requests a second`, ["what", "its rate", "the gate", "ratio", "target"], lines);
}
