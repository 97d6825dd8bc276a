// Solves the proof of work while the form is being filled in, and holds the form back until it has.

/** @typedef {{ nonce: string, salt: string, cost: number, keyLength: number, keyPrefix: string }} Parameters */

/** @param {string} hex */
const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));

/** @param {ArrayBuffer} bytes */
const toHex = (bytes) => Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, "0")).join("");

/**
 * @param {Parameters} parameters
 * @param {number} counter
 */
async function attempt({ nonce, salt, cost, keyLength }, counter) {
  const password = fromHex(nonce + counter.toString(16).padStart(8, "0"));
  const key = await crypto.subtle.importKey("raw", password, "PBKDF2", false, ["deriveBits"]);
  const algorithm = { name: "PBKDF2", hash: "SHA-256", salt: fromHex(salt), iterations: cost };
  return { counter, derivedKey: toHex(await crypto.subtle.deriveBits(algorithm, key, keyLength * 8)) };
}

/** @param {Parameters} parameters */
async function solve(parameters) {
  const AT_ONCE = 32;
  for (let first = 0; ; first += AT_ONCE) {
    const tries = await Promise.all(Array.from({ length: AT_ONCE }, (_, step) => attempt(parameters, first + step)));
    const solution = tries.find(({ derivedKey }) => derivedKey.startsWith(parameters.keyPrefix));
    if (solution) return solution;
  }
}

const input = document.querySelector("input[data-challenge]");
const status = document.getElementById("challenge-status");
if (input instanceof HTMLInputElement && input.form && status && crypto.subtle) {
  const { form } = input;
  const challenge = JSON.parse(input.dataset.challenge ?? "");
  let isWaiting = false;
  form.addEventListener("submit", (event) => {
    isWaiting = !input.value;
    if (isWaiting) event.preventDefault();
  });
  status.textContent = status.dataset.working ?? "";
  input.value = btoa(JSON.stringify({ challenge, solution: await solve(challenge.parameters) }));
  status.textContent = status.dataset.done ?? "";
  if (isWaiting) form.requestSubmit();
}

export {};
