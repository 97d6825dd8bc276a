import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { follow, look, newBrowser, picture, sees, signIn, submit } from "./support/chromium.js";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, WRONG, temporaryFolder } from "./support/postern.js";
import { startSmtp } from "./support/services.js";

const LANGUAGES = [
  { locale: "de-AT", code: "de", name: "Deutsch", account: "Ihr Konto", reset: /^Setzen Sie Ihr Passwort/, action: "Neues Passwort wählen" },
  { locale: "es-MX", code: "es", name: "Español", account: "Tu cuenta", reset: /^Restablece tu contraseña/, action: "Elegir una contraseña nueva" },
  { locale: "fr-CA", code: "fr", name: "Français", account: "Votre compte", reset: /^Réinitialisez votre mot/, action: "Choisir un nouveau mot de passe" },
];

const languageOf = (page) => page.locator("html").getAttribute("lang");

/** Sends the first form on a page, whatever its language, with fields given by name. */
async function send(page, fields = {}) {
  for (const [name, value] of Object.entries(fields)) await page.locator(`[name=${name}]`).fill(value);
  await Promise.all([page.waitForEvent("load"), page.locator("form button.primary").first().click()]);
}

async function pictureMail(t, mail, name) {
  const page = await newBrowser(t);
  await page.setContent(mail.html);
  await picture(page, name);
  return page;
}

function folderWith(files) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

for (const { locale, code, account, reset, action } of LANGUAGES) {
  test(`a browser that asks for ${locale} gets pages and mails in ${code}`, async (t) => {
    const smtp = await startSmtp(t);
    const postern = await new Postern(t, smtp.setting).serve();
    const page = await newBrowser(t, { locale });
    await page.goto(`${postern.url}/auth/register`);
    await send(page, { email: ANN });
    const welcome = await smtp.take(/./);
    assert.equal(await languageOf(await pictureMail(t, welcome, `mail-${code}`)), code);
    await page.goto(welcome.links[0]);
    await send(page, { password: PASSWORD });
    await sees(page, account);
    assert.equal(await languageOf(page), code);
    await look(page, `account-${code}`);

    await page.context().clearCookies();
    await page.goto(`${postern.url}/auth/login`);
    await send(page, { login: ANN, password: WRONG });
    assert.doesNotMatch(await page.locator("body").innerText(), /password|sign in/i);
    await picture(page, `login-${code}`);

    // Whoever asks for a mail, it is in the owner's language.
    await new Client(postern).api("/password/forgot", { email: ANN });
    const { text, html } = await smtp.take(reset);
    assert.ok(text.includes(action) && html.includes(action), text);
  });
}

test("an account's own choice wins over the browser, on pages and in mails", async (t) => {
  const smtp = await startSmtp(t);
  const postern = await new Postern(t, smtp.setting).serve();
  postern.addUser();
  const page = await newBrowser(t, { locale: "en-GB" });
  await page.goto(postern.url);
  await signIn(page);
  const choose = async (label) => {
    await page.goto(`${postern.url}/auth/account/profile`);
    await page.locator("#language").selectOption(label);
    await send(page);
  };
  for (const { code, name, account, reset } of LANGUAGES) {
    await choose(name);
    await sees(page, account);
    assert.equal(await languageOf(page), code);
    await new Client(postern).api("/password/forgot", { email: ANN });
    await smtp.take(reset);
  }
  await choose("Selon mon navigateur");
  await sees(page, "Your account");
});

test("the site's language is for those who name none that Postern has", async (t) => {
  const smtp = await startSmtp(t);
  const postern = await new Postern(t, `${smtp.setting}site.language = "fr"`).serve();
  for (const [asked, code] of [["ja", "fr"], ["*", "fr"], ["ja, en;q=0.5, es;q=0.8", "es"], ["de;q=0", "fr"], ["en-US", "en"]]) {
    const { text } = await new Client(postern).send("/auth/login", { headers: { "accept-language": asked } });
    assert.equal(text.match(/<html lang="(\w+)"/)[1], code, asked);
  }
  postern.run(["user", "invite", ANN]);
  assert.match((await smtp.take(/./)).html, /<html lang="fr"/);
});

test("a site's name, logo and colour are on its pages, and even a pale colour stays readable", async (t) => {
  const smtp = await startSmtp(t);
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="96" height="32"><rect width="96" height="32" rx="8" fill="#c2410c"/></svg>';
  const settings = `site.name = "Pots & Pans"\nsite.colour = "#ffd400"\nsite.logo = "${folderWith({ "logo.svg": logo })}/logo.svg"`;
  const postern = await new Postern(t, smtp.setting + settings).serve();
  postern.addUser();
  const page = await newBrowser(t);
  await page.goto(postern.url);
  assert.equal(await page.title(), "Sign in · Pots & Pans");
  assert.equal((await page.locator("header img").boundingBox()).width, 96);
  await look(page, "own-look");
  const colourOf = (element) => element.evaluate((node) => getComputedStyle(node).backgroundColor);
  const button = page.getByRole("button", { name: "Sign in", exact: true });
  const light = await colourOf(button);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await colourOf(button), "rgb(255, 212, 0)");

  await new Client(postern).api("/password/forgot", { email: ANN });
  const mail = await pictureMail(t, await smtp.take(/Reset your Pots & Pans password/), "own-look-mail");
  assert.equal(await colourOf(mail.getByRole("link", { name: "Choose a new password" })), light);
});

test("a template can extend or replace the built-in one, for pages and for mails", async (t) => {
  const smtp = await startSmtp(t);
  const folder = folderWith({
    "pages/login.html": `{% extends "builtin/pages/login.html" %}
      {% block footer %}{{ super() }} · <a href="/privacy">Privacy at {{ site }}</a>{% endblock %}`,
    "mail/letter.txt": '{% include "builtin/mail/letter.txt" %}\n\nQuestions? Write to help@example.test.',
  });
  const postern = await new Postern(t, `${smtp.setting}site.templates = "${folder}"`).serve();
  postern.addUser();
  const page = await newBrowser(t);
  await page.goto(postern.url);
  await sees(page, "Privacy at Postern");
  await picture(page, "own-template");
  await follow(page, "Forgot");
  await send(page, { email: ANN });
  assert.match((await smtp.take(/Reset your/)).text, /Choose a new password[^]*\nPostern\nQuestions\? Write to help@example.test/);
  await page.goto(postern.url);
  await signIn(page);
  await sees(page, "Your account");
});

test("a logo, colour or template that cannot be used stops the start, and is named", (t) => {
  const folder = folderWith({ "logo.gif": "", "broken/layout.html": "{% block title %}", "misnamed/login.html": "" });
  for (const [setting, words] of [
    [`site.logo = "${folder}/logo.gif"`, /logo.gif.*must be an .svg, .png, .jpg or .webp/],
    [`site.logo = "${folder}/lost.png"`, /cannot read the logo .*lost.png/],
    ['site.colour = "blue"', /site.colour.*write a colour like/],
    ['site.language = "it"', /site.language/],
    [`site.templates = "${folder}/broken"`, /layout.html.*syntax error/],
    [`site.templates = "${folder}/misnamed"`, /no file there is named like one of Postern's/],
  ]) {
    const { status, stderr } = new Postern(t, setting).attempt(["serve", "--listen", "127.0.0.1:0"]);
    assert.equal(status, 1, setting);
    assert.match(stderr, words);
  }
});

test("an administrator signs everyone out from the console", async (t) => {
  const postern = await new Postern(t).serve();
  postern.addUser(ANN, "--role", "admin");
  postern.addUser("bob@example.test");
  const [page, bob] = [await newBrowser(t), new Client(postern)];
  assert.equal(await bob.signIn("bob@example.test", PASSWORD), 200);
  await page.goto(`${postern.url}/auth/admin/accounts`);
  await signIn(page);
  await follow(page, "Sign everyone out");
  await picture(page, "console-end-all");
  await submit(page, "Sign everyone out");
  await page.goto(`${postern.url}/auth/account`);
  await sees(page, "Email or username");
  assert.equal((await bob.send("/auth/api/v1/me")).status, 401);
});
