// Goes on by itself once the phone has approved, or the code has expired.

const source = document.querySelector("[data-phone-status]");
if (source instanceof HTMLElement) {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ token: source.dataset.token }) };
  const ask = async () => {
    const answer = await fetch(source.dataset.phoneStatus ?? "", request).catch(() => undefined);
    if (answer?.status === 400) location.replace(location.href);
    else if (answer?.ok && (await answer.json()).approved) document.querySelector("form")?.submit();
    else window.setTimeout(ask, 1000);
  };
  window.setTimeout(ask, 1000);
}

export {};
