// The members below are checked at a pause in the typing. Until then the page says that they are still to be checked.

const form = document.getElementById("inputs");
const headline = document.getElementById("headline");
const PAUSE_MS = 400;
let timer;
let inHand = Promise.resolve();

const unchecked = () => headline.querySelector("#below[data-unchecked]");

async function ask() {
  const body = new URLSearchParams({ csrfmiddlewaretoken: form.elements.csrfmiddlewaretoken.value });
  const reply = await fetch(form.dataset.checkBelow, { method: "POST", headers: { "HX-Request": "true" }, body, keepalive: true });
  return reply.ok ? reply.text() : "";
}

// Each answer brings a new notice, so one that has left the page was for an older load. So is one that waits for a save.
async function check(notice, onChecked) {
  if (!notice.isConnected || notice.closest(".waiting")) return;
  const text = await ask().catch(() => "");
  if (!notice.isConnected || !text.includes('id="below"')) return;
  notice.outerHTML = text;
  onChecked();
}

export function checkBelow(onChecked) {
  const notice = unchecked();
  clearTimeout(timer);
  if (notice) timer = setTimeout(() => (inHand = inHand.then(() => check(notice, onChecked))), PAUSE_MS);
}

addEventListener("pagehide", () => {
  if (timer && unchecked()) ask().catch(() => null);
});
