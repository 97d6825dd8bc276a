// The strict preset in Chromium, over https, on a server whose clock is moved.

import assert from "node:assert/strict";
import { X509Certificate, createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { makeOwnCertificate } from "./support/certificates.js";
import { follow, launch, look, sees, signIn, submit, upstreamSaw } from "./support/chromium.js";
import { movableClock } from "./support/clock.js";
import { ANN, NEW_PASSWORD, Postern, WRONG, eventually, freePort } from "./support/postern.js";
import { readExample, startCaddy, startNginx } from "./support/programs.js";
import { startSmtp, startUpstream } from "./support/services.js";

const { cert, key } = makeOwnCertificate("-addext subjectAltName=DNS:example.test,DNS:*.example.test");
const publicKey = new X509Certificate(readFileSync(cert)).publicKey.export({ type: "spki", format: "der" });
// Chromium binds nothing to a site whose certificate it merely overlooks.
const newBrowser = await launch(
  "--enable-features=DeviceBoundSessions,EnableBoundSessionCredentialsSoftwareKeysForManualTesting",
  `--ignore-certificate-errors-spki-list=${createHash("sha256").update(publicKey).digest("base64")}`,
);
const site = await startUpstream({ after });

/** nginx and Caddy share their requests among two nodes. */
const SET_UPS = {
  "the built-in proxy": {
    settings: (port) => `public_url = "https://app.example.test:${port}"\nupstream = "${site.url}"\n[tls]\ncert_file = "${cert}"\nkey_file = "${key}"`,
  },
  nginx: {
    settings: (port) => `public_url = "https://app.example.test:${port}"\ntrusted_proxies = ["127.0.0.1"]`,
    start(t, port, [first, second]) {
      const changes = {
        "listen 80;": `listen 127.0.0.1:${port} ssl; ssl_certificate ${cert}; ssl_certificate_key ${key};`,
        "upstream postern {": `upstream postern { server 127.0.0.1:${second.port};`,
      };
      return startNginx(t, port, readExample("nginx.conf", { postern: first.port, site: site.port, domain: "example.test" }, changes));
    },
  },
  Caddy: {
    settings: (port) =>
      `public_url = "https://login.example.test:${port}"\ntrusted_proxies = ["127.0.0.1"]\n[session]\ncookie_domain = "example.test"\nbind_whole_domain = true`,
    start(t, port, [first, second]) {
      const file = readExample("Caddyfile", { postern: first.port, site: site.port, domain: "example.test" })
        .replace(/^# (example\.test \{|\treverse_proxy.*|\})$/gm, "$1")
        .replaceAll(`127.0.0.1:${first.port}`, `127.0.0.1:${first.port} 127.0.0.1:${second.port}`)
        .replace(/^([\w.]*example\.test) \{/gm, `https://$1:${port} {\nbind 127.0.0.1\ntls ${cert} ${key}`);
      return startCaddy(t, port, file);
    },
  },
};

async function start(t, { settings, start }) {
  const [port, smtp, clock] = [await freePort(), await startSmtp(t), movableClock()];
  const postern = new Postern(t, `preset = "strict"\nsite.contact = "help@example.test"\n${smtp.setting}${settings(port)}`);
  const nodes = start ? [postern, Object.assign(new Postern(t), { data: postern.data })] : [Object.assign(postern, { port })];
  postern.addUser();
  for (const node of nodes) await Object.assign(node, { launcher: clock.launcher }).serve();
  await start?.(t, port, nodes);
  return { postern, smtp, clock, app: `https://app.example.test:${port}`, own: readFileSync(join(postern.data, "postern.toml"), "utf8").match(/public_url = "(.*)"/)[1] };
}

const sessionCookie = async (page) => (await page.context().cookies()).find(({ name }) => name.endsWith("postern_session"));
const untilBound = (page) => eventually("the session to be bound", async () => (await sessionCookie(page))?.value.includes("."));

async function signInWithCode(page, { smtp, app }, password) {
  await page.goto(`${app}/notes`);
  await signIn(page, ANN, password);
  await submit(page, "Continue", { "Code from the email": (await smtp.take(/Confirm your sign-in/)).code });
  assert.equal((await upstreamSaw(page)).url, "/notes");
  await untilBound(page);
}

async function reset(page, { smtp, own }) {
  await page.goto(`${own}/auth/forgot`);
  await submit(page, "Email me a reset link", { "Email address": ANN });
  await submit(page, "Continue", { "Code from the email": (await smtp.take(/Reset your/)).code });
}

for (const [name, setUp] of Object.entries(SET_UPS)) {
  test(`behind ${name}, a bound session renews itself for an hour, and a copy is dead after ten minutes`, async (t) => {
    const world = await start(t, setUp);
    const [owner, thief] = [await newBrowser(t), await newBrowser(t)];
    await signInWithCode(owner, world);
    await thief.context().addCookies(await owner.context().cookies());
    await thief.goto(`${world.app}/notes`);
    assert.equal((await upstreamSaw(thief)).headers["remote-user"], ANN);

    // Chromium signs six times in nine minutes of its own clock, so the hour has five steps.
    for (const [step, minutes] of [10, 12, 12, 13, 13].entries()) {
      world.clock.pass(minutes);
      if (step % 2) {
        // As when the browser's own clock says so: even a script's request then waits for the renewal.
        await owner.context().clearCookies({ name: /postern_session/ });
        assert.equal(await owner.evaluate(async () => (await fetch("/save", { method: "POST" })).status), 200);
      }
      await owner.goto(`${world.app}/notes`);
      const { headers } = await upstreamSaw(owner);
      assert.deepEqual([headers["remote-user"], /postern_session/.test(headers.cookie)], [ANN, false]);
      await thief.goto(`${world.app}/notes`);
      await sees(thief, "Email or username");
    }
  });

  test(`behind ${name}, the owner's next page shows a reset that waits`, async (t) => {
    const world = await start(t, setUp);
    const [owner, thief] = [await newBrowser(t), await newBrowser(t)];
    await signInWithCode(owner, world);
    world.clock.pass(49 * 60);
    await owner.goto(`${world.app}/notes`);
    await signIn(owner);
    await untilBound(owner);

    await reset(thief, world);
    await submit(thief, "Save password", { "New password": NEW_PASSWORD });
    await eventually("both nodes to hear", async () => (await owner.goto(`${world.app}/notes`)).url().includes("/reset/waiting"));
    await submit(owner, "No, cancel it");
    await sees(owner, /paused for 30 days/);
    // This outlives the cookie, so the browser signs and sends the form again.
    await submit(owner, "Email me a link", { "Email address": "ann@new.test" });
    await world.smtp.take(/Confirm your new/);
    await eventually("both nodes to hear", async () => (await owner.goto(`${world.app}/notes`)).url().endsWith("/notes"));
  });
}

test("someone who mistypes, and someone who has lost password and laptop, are told what comes next", async (t) => {
  const world = await start(t, SET_UPS["the built-in proxy"]);
  const [laptop, phone] = [await newBrowser(t), await newBrowser(t, { viewport: { width: 390, height: 720 } })];
  await laptop.goto(`${world.app}/notes`);
  await signIn(laptop, ANN, WRONG);
  await look(laptop, "strict-check-mail");
  await submit(laptop, "Continue", { "Code from the email": "ABCDE-12345" });
  await sees(laptop, "This code did not work");
  await follow(laptop, "Type the password again");
  await signInWithCode(laptop, world);
  await laptop.goto(`${world.own}/auth/account/devices`);
  await sees(laptop, /· bound to its device/);
  world.clock.pass(49 * 60);
  await laptop.goto(`${world.app}/notes`);
  await signIn(laptop);

  await reset(phone, world);
  await look(phone, "strict-reset-form");
  await submit(phone, "Save password", { "New password": NEW_PASSWORD });
  await look(phone, "strict-must-wait");
  await laptop.reload();
  await look(laptop, "strict-waiting");
  await submit(laptop, "Yes, let it go ahead");
  assert.equal((await upstreamSaw(laptop)).url, "/notes");

  world.clock.pass(48 * 60);
  await world.smtp.take(/password was changed/);
  await signInWithCode(phone, world, NEW_PASSWORD);
});
