// Putting an answer on the page. The working is most of it, so while that is off the screen it waits for a pause.

const detail = document.getElementById("detail");
const OPENING = '<div id="detail" hx-swap-oob="innerHTML">';
const PAUSE_MS = 400;
let waiting = null;
let timer;

function drawWorking() {
  clearTimeout(timer);
  if (waiting === null) return;
  detail.innerHTML = waiting;
  detail.classList.remove("behind");
  waiting = null;
}

function drawIfInSight() {
  if (waiting !== null && detail.getBoundingClientRect().top < innerHeight) drawWorking();
}

export const isAnAnswer = (text) => text.includes(OPENING);

export function showAnswer(text) {
  const start = text.indexOf(OPENING);
  const parts = Object.assign(document.createElement("template"), { innerHTML: text.slice(0, start) });
  for (const part of parts.content.children) document.getElementById(part.id).replaceChildren(...part.childNodes);
  waiting = text.slice(start + OPENING.length, text.lastIndexOf("</div>"));
  detail.classList.add("behind");
  clearTimeout(timer);
  timer = setTimeout(drawWorking, PAUSE_MS);
  requestAnimationFrame(drawIfInSight);
}

for (const name of ["scroll", "resize"]) addEventListener(name, drawIfInSight);
addEventListener("beforeprint", drawWorking);
// A link to a check needs its target.
document.getElementById("answer").addEventListener("click", (event) => {
  if (event.target.closest("a[href^='#check-']")) drawWorking();
});
