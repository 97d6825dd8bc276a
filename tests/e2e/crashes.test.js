import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "./support/client.js";
import { NEW_PASSWORD, PASSWORD, Postern, WRONG, eventually, query, startPostgres } from "./support/postern.js";
import { startSmtp } from "./support/services.js";

const KILLS = 50;
const SEED = Number(process.env.TEST_SEED ?? 1);
/** Of each kind of work, so much must have been acknowledged for the test to mean anything. */
const ENOUGH = 15;
/** Guesses are spread over these, whose lanes stay open, so that every one is checked and counted. */
const TARGETS = Array.from({ length: 5 }, (_, n) => `target${n}@example.test`);
const LANE_HOLDS = 100;
const SETTINGS = `guard.ladder = [{ failures = ${LANE_HOLDS}, closed_for = "15m" }]\nguard.challenge = "off"\n`;

/** Park and Miller's generator. Returns a function that draws a whole number below its argument. */
function seeded(state) {
  return (below) => (state = (state * 48271) % 2147483647) % below;
}

/** People who sign up, replace their passwords and guess, and who remember all that the server has acknowledged. */
class Load {
  /** Resolves when there is a server to ask. */
  up = Promise.resolve();
  isOver = false;
  cut = 0;

  /** Each has `email`, `client`, and `passwords`: the one that must work, or two after a change that got no answer. */
  accounts = [];
  changes = [];
  resets = [];
  spentLinks = [];
  /** The address of each. */
  failures = [];
  mailsOwed = [];

  #registered = 0;
  #guessed = 0;
  #unchanged = [];
  #tokensSeen = new Set();

  constructor(postern, smtp) {
    Object.assign(this, { postern, smtp });
  }

  run() {
    const steps = [this.signUp, this.signUp, this.changePassword, this.resetPassword, this.guess];
    return Promise.all(steps.map(async (step) => {
      while (!this.isOver) await Promise.all([step.call(this), sleep(20)]);
    }));
  }

  /** False if the server died before it answered. */
  async ask(client, route, body, expected) {
    await this.up;
    const answer = await client.api(route, body).catch((error) => assert.match(error.code, /^(ECONNRESET|ECONNREFUSED|EPIPE)$/));
    if (answer) assert.equal(answer.status, expected, `${route}: ${answer.text}`);
    else this.cut++;
    return Boolean(answer);
  }

  /** A link that nobody has tried. It may be anybody's, since a mail that a dead server had claimed comes late. */
  nextLink(subject) {
    const mail = this.smtp.inbox.find((mail) => subject.test(mail.subject) && !this.#tokensSeen.has(mail.token));
    if (mail) this.#tokensSeen.add(mail.token);
    return mail && { email: mail.to.text, token: mail.token };
  }

  async signUp() {
    // New accounts wait for the slower work, so that it gets its share of the answers.
    if (this.#unchanged.length >= 3) return;
    const [client, link] = [new Client(this.postern), this.nextLink(/Finish creating/)];
    if (!link) {
      const email = `new${this.#registered++}@example.test`;
      if (await this.ask(client, "/register", { email }, 202)) this.mailsOwed.push([email, /Finish creating/]);
    } else if (await this.ask(client, "/register/complete", { token: link.token, password: PASSWORD }, 200)) {
      const account = { email: link.email, client, passwords: [PASSWORD] };
      this.accounts.push(account);
      this.#unchanged.push(account);
      this.spentLinks.push(["/register/complete", link.token]);
    }
  }

  async changePassword() {
    const account = this.#unchanged.shift();
    if (account && (await this.replacePassword(account, "/password/change", { current_password: PASSWORD }))) {
      this.changes.push(account);
    }
  }

  async resetPassword() {
    const link = this.nextLink(/Reset your/);
    if (link) {
      const account = this.accounts.find(({ email }) => email === link.email);
      if (!(await this.replacePassword(account, "/password/reset", { token: link.token }))) return;
      this.resets.push(account);
      this.spentLinks.push(["/password/reset", link.token]);
    } else if (this.#unchanged.length > 0) {
      const { email, client } = this.#unchanged.shift();
      if (await this.ask(client, "/password/forgot", { email }, 202)) this.mailsOwed.push([email, /Reset your/]);
    }
  }

  async replacePassword(account, route, proof) {
    account.passwords = [PASSWORD, NEW_PASSWORD];
    if (!(await this.ask(account.client, route, { ...proof, password: NEW_PASSWORD }, 200))) return false;
    account.passwords = [NEW_PASSWORD];
    this.mailsOwed.push([account.email, /password was changed/]);
    return true;
  }

  async guess() {
    if (this.#guessed === TARGETS.length * LANE_HOLDS) return;
    const [client, login] = [new Client(this.postern), TARGETS[this.#guessed++ % TARGETS.length]];
    if (await this.ask(client, "/login", { login, password: WRONG }, 401)) this.failures.push(client.address);
    await sleep(100);
  }
}

for (const name of ["SQLite", "PostgreSQL"]) {
  test(`nothing that was acknowledged is lost to ${KILLS} times kill -9 under load, on ${name}`, async (t) => {
    const smtp = await startSmtp(t);
    const url = name === "PostgreSQL" && startPostgres(t).url;
    const postern = await new Postern(t, `${url ? `database_url = "${url}"\n` : ""}${SETTINGS}${smtp.setting}`).serve();
    const database = url || join(postern.data, "postern.db");
    for (const email of TARGETS) postern.addUser(email);
    const [load, draw] = [new Load(postern, smtp), seeded(SEED)];
    const restart = async (meanwhile) => {
      await postern.stop("SIGKILL");
      meanwhile?.();
      // Another program may take the old port while it is free.
      postern.port = 0;
      await postern.serve();
    };

    // Each life lasts for one more piece of the slow work and a random time, so a slow machine gets enough done too.
    const killing = async () => {
      for (let kill = 1; kill <= KILLS && !load.isOver; kill++) {
        const list = [load.accounts, load.changes, load.resets][kill % 3];
        const before = list.length;
        await eventually("the load to get on", () => list.length > before);
        await sleep(draw(100));
        load.isOver = kill === KILLS;
        await (load.up = restart());
      }
    };
    await Promise.all([load.run(), killing()]).finally(() => (load.isOver = true));

    const { accounts, changes, resets, spentLinks, failures, mailsOwed } = load;
    const done = Object.entries({ accounts, changes, resets, spentLinks, failures, mailsOwed });
    t.diagnostic(`seed ${SEED}: ${done.map(([kind, list]) => `${list.length} ${kind}`).join(", ")}, ${load.cut} requests cut`);
    for (const [kind, list] of done) assert.ok(list.length >= ENOUGH, `only ${list.length} ${kind}`);
    assert.ok(load.cut >= KILLS, `only ${load.cut} requests were cut`);

    await t.test("every mail arrives, and a repeat has the same Message-ID", async () => {
      // Ends the dead servers' claims, which would otherwise hold for 40 seconds.
      await restart(() => query(database, "UPDATE outbox SET due_at = created_at"));
      await eventually("the outbox to empty", () => query(database, "SELECT id FROM outbox").length === 0);
      for (const [email, subject] of mailsOwed) {
        const copies = smtp.inbox.filter((mail) => mail.to.text === email && subject.test(mail.subject));
        assert.equal(new Set(copies.map((mail) => mail.messageId)).size, 1, `${subject} for ${email}`);
      }
    });

    await t.test("every failure is in its lane and in the audit trail", () => {
      const lanes = query(database, "SELECT state FROM counts WHERE key LIKE 'strangers:%'").map((state) => JSON.parse(state));
      const counted = lanes.flatMap((lane) => lane.failures ?? []).map((failure) => failure.from.split("/")[0]);
      const audited = postern.lines("audit").filter((record) => record.reason === "wrong_password").map((record) => record.address);
      for (const kept of [counted, audited]) {
        assert.deepEqual(kept.filter((address) => failures.includes(address)).sort(), failures.toSorted());
      }
    });

    await t.test("no spent link works again", async () => {
      for (const [route, token] of spentLinks) {
        const answer = await new Client(postern).api(route, { token, password: "thistle anvil comet saddle" });
        assert.deepEqual([answer.status, answer.json().code], [400, "link-dead"], route);
      }
    });

    await t.test("every account signs in with its last password", async () => {
      await Promise.all(accounts.map(async ({ email, passwords }) => {
        const answers = await Promise.all(passwords.map((password) => new Client(postern).signIn(email, password)));
        assert.deepEqual(answers.sort(), [200, 401].slice(0, passwords.length), email);
      }));
    });

    if (!url) assert.deepEqual(query(database, "PRAGMA integrity_check"), ["ok"]);
  });
}
