// A program that talks HTTP to Postern and keeps its cookies. Shared with the benchmarks, so it is typed.

import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";

let addressesUsed = 0;

/** Every address in 127.0.0.0/8 is this machine, so each client can really come from its own. */
function newAddress() {
  const number = addressesUsed++;
  return `127.1.${Math.floor(number / 250) % 250}.${(number % 250) + 1}`;
}

export class Client {
  /** @type {Map<string, string>} */
  cookies = new Map();

  /** @param {{ url: string }} server */
  constructor(server, address = newAddress()) {
    this.server = server;
    this.address = address;
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  /**
   * @param {string} path Sent exactly as written.
   * @param {{ method?: string, headers?: Record<string, string>, body?: string | Buffer }} options
   */
  async send(path, { method = "GET", headers = {}, body } = {}) {
    const options = { path, method, headers: { cookie: this.cookie, ...headers }, localAddress: this.address, agent: false };
    const [response] = /** @type {[import("node:http").IncomingMessage]} */ (
      await once(request(this.server.url, options).end(body), "response")
    );
    for (const cookie of response.headers["set-cookie"] ?? []) {
      const [name, value] = cookie.split(";")[0].split("=");
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const text = (await buffer(response)).toString();
    return { status: response.statusCode ?? 0, headers: response.headers, text, json: () => JSON.parse(text) };
  }

  /**
   * @param {string} route
   * @param {object} body
   */
  api(route, body) {
    const headers = { "content-type": "application/json" };
    return this.send(`/auth/api/v1${route}`, { method: "POST", headers, body: JSON.stringify(body) });
  }

  /**
   * @param {string} login
   * @param {string} password
   */
  async signIn(login, password) {
    return (await this.api("/login", { login, password })).status;
  }
}
