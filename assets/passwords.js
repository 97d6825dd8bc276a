// Adds a "Show" button to each password field, and a hint at strength to each new one.

/** @param {HTMLInputElement} input */
function addShowButton(input) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "reveal" });
  /** @param {boolean} shown */
  const set = (shown) => {
    input.type = shown ? "text" : "password";
    button.textContent = (shown ? input.dataset.hide : input.dataset.show) ?? "";
  };
  set(false);
  button.addEventListener("click", () => set(input.type === "password"));
  // A browser would store the text of a visible field among its suggestions.
  input.form?.addEventListener("submit", () => set(false));
  input.after(button);
}

/**
 * The server judges, so that the hint and the rule cannot disagree.
 * @param {HTMLInputElement} input
 * @param {string} route
 */
function addStrengthHint(input, route) {
  const hint = Object.assign(document.createElement("p"), { className: "strength", role: "status" });
  input.parentElement?.append(hint);
  const update = async () => {
    const password = input.value;
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ password }) };
    /** @type {{ hint?: string, acceptable?: boolean }} */
    const verdict = password ? await fetch(route, request).then((answer) => answer.json()).catch(() => ({})) : {};
    if (password !== input.value) return;
    hint.textContent = verdict.hint ?? "";
    hint.classList.toggle("good", Boolean(verdict.acceptable));
  };
  let timer = 0;
  input.addEventListener("input", () => {
    window.clearTimeout(timer);
    timer = window.setTimeout(update, 400);
  });
}

for (const input of document.querySelectorAll("input")) {
  if (input.type === "password") addShowButton(input);
  if (input.dataset.strength) addStrengthHint(input, input.dataset.strength);
}

export {};
