// Starts other people's servers. Shared with the benchmarks, so it is typed.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { ROOT, TARGET, eventually, freePort, temporaryFolder } from "./postern.js";

/**
 * Runs a program in a folder of its own until the scope ends, and waits for it to listen.
 * @param {import("./postern.js").Scope} scope
 * @param {number} port
 * @param {(folder: string) => string[]} command
 */
export async function startProgram(scope, port, command) {
  const folder = temporaryFolder();
  // Servers that start as root go on as another user.
  chmodSync(folder, 0o777);
  const [program, ...args] = command(folder);
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder };
  const child = spawn(program, args, { cwd: folder, env, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output = (output + text).slice(-4000)));
  scope.after(() => child.kill() && once(child, "exit"));
  await eventually(`${program} to listen`, () => {
    if (child.exitCode !== null) throw new Error(`${program} stopped: ${output}`);
    const socket = connect(port, "127.0.0.1");
    return once(socket, "connect").then(() => Boolean(socket.destroy()), () => false);
  });
  return { folder, url: `http://127.0.0.1:${port}`, process: child };
}

/**
 * @param {string} folder
 * @param {string} text
 */
export function writeSettings(folder, text) {
  writeFileSync(join(folder, "settings"), text);
  return join(folder, "settings");
}

/**
 * @param {import("./postern.js").Scope} scope
 * @param {number} port
 * @param {string} http What stands in the http block.
 */
export function startNginx(scope, port, http) {
  return startProgram(scope, port, (folder) => {
    const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${folder}/${kind};`).join("");
    const settings = `daemon off; worker_processes auto; pid ${folder}/pid; events {} http { access_log off; keepalive_requests 1000000; ${paths}\n${http}\n}`;
    return ["nginx", "-e", "stderr", "-c", writeSettings(folder, settings)];
  });
}

/**
 * One of the examples, with only its addresses changed.
 * @param {string} name
 * @param {{ postern: number, site: number, domain: string }} to
 * @param {Record<string, string>} changes
 */
export function readExample(name, { postern, site, domain }, changes = {}) {
  const text = readFileSync(join(ROOT, "examples", name), "utf8").replace(/\b(8080|300[01])\b/g, (port) => String(port === "8080" ? postern : site));
  return Object.entries(changes).reduce((all, [from, to]) => all.replaceAll(from, to), text.replaceAll("example.com", domain));
}

/**
 * @param {import("./postern.js").Scope} scope
 * @param {number} port
 * @param {string} sites
 */
export function startCaddy(scope, port, sites) {
  const settings = `{\nadmin off\nauto_https off\n}\n${sites}`;
  return startProgram(scope, port, (folder) => ["caddy", "run", "--adapter", "caddyfile", "--config", writeSettings(folder, settings)]);
}

/** @param {import("./postern.js").Scope} scope */
export async function startDjango(scope) {
  const port = await freePort();
  const started = await startProgram(scope, port, () => [
    ...[join(TARGET, "python/bin/python"), "-B", "-m", "uvicorn", "django_site:application"],
    ...["--app-dir", join(ROOT, "tests/e2e/support"), "--port", String(port), "--lifespan", "off"],
  ]);
  return { ...started, port };
}
