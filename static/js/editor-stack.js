// The picture of the stack. It checks every member in it, so it waits for a pause in the typing.

const pane = document.getElementById("stack");
const PAUSE_MS = 1500;
let timer;
let asked = 0;

async function load() {
  const turn = ++asked;
  const reply = await fetch(pane.dataset.address, { headers: { "HX-Request": "true" } }).catch(() => null);
  const picture = reply?.ok && !reply.redirected ? await reply.text() : "";
  if (turn !== asked) return;
  pane.innerHTML = picture;
  pane.classList.remove("behind");
}

export function showStack(isInOne, pause = PAUSE_MS) {
  clearTimeout(timer);
  asked += 1;
  pane.classList.add("behind");
  if (isInOne) timer = setTimeout(load, pause);
  else pane.replaceChildren();
}
