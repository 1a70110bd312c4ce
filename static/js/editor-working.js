// The working is most of each answer. While it is off the screen, the verdict is painted first.

const detail = document.getElementById("detail");
const OPENING = '<div id="detail" hx-swap-oob="innerHTML">';
let waiting = null;

function draw() {
  if (waiting !== null) detail.innerHTML = waiting;
  waiting = null;
}

document.addEventListener("htmx:beforeSwap", ({ detail: swap }) => {
  const start = swap.shouldSwap ? swap.serverResponse.indexOf(OPENING) : -1;
  if (start < 0) return;
  waiting = swap.serverResponse.slice(start + OPENING.length, swap.serverResponse.lastIndexOf("</div>"));
  swap.serverResponse = swap.serverResponse.slice(0, start);
  if (document.hidden || detail.getBoundingClientRect().top < innerHeight) draw();
  else requestAnimationFrame(() => setTimeout(draw, 10));
});
