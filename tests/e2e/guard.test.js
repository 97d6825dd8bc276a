import assert from "node:assert/strict";
import { test } from "node:test";
import { Client } from "./support/client.js";
import { ANN, PASSWORD, Postern, WRONG, startPostgres } from "./support/postern.js";
import { startSmtp } from "./support/services.js";

for (const database of ["SQLite", "PostgreSQL"]) {
  test(`of 200 guesses at once five are checked, and the lock outlives kill -9, on ${database}`, async (t) => {
    const smtp = await startSmtp(t);
    const storage = database === "SQLite" ? "" : `database_url = "${startPostgres(t).url}"\n`;
    const postern = await new Postern(t, `${storage}${smtp.setting}`).serve();
    postern.addUser();
    const owner = new Client(postern);
    assert.equal(await owner.signIn(ANN, PASSWORD), 200);

    const answers = await Promise.all(Array.from({ length: 200 }, () => new Client(postern).signIn(ANN, WRONG)));

    assert.deepEqual(new Set(answers), new Set([401]));
    assert.equal(postern.guessesChecked(), 5);
    assert.equal(new Set(postern.lines("audit").filter((record) => record.event === "login.failed").map((record) => record.address)).size, 200);
    assert.equal(await new Client(postern).signIn(ANN, PASSWORD), 401);
    const { token } = await smtp.take(/locked to new browsers/);

    await postern.stop("SIGKILL");
    await postern.serve();
    assert.equal(await new Client(postern).signIn(ANN, PASSWORD), 401);
    assert.equal(await owner.signIn(ANN, PASSWORD), 200);
    const laptop = new Client(postern);
    assert.equal((await laptop.api("/unlock", { token })).status, 200);
    assert.equal(await laptop.signIn(ANN, PASSWORD), 200);
  });
}
