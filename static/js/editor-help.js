// A field's help stands just over it, on what is already filled in. It goes at the first key, and never takes a click.

const form = document.getElementById("inputs");
const hint = document.getElementById("hint");
const GAP = 2;

function show(field) {
  const help = document.getElementById(`${field.id}-help`);
  hint.hidden = !help?.textContent;
  if (hint.hidden) return;
  hint.replaceChildren(...help.cloneNode(true).childNodes);
  hint.style.left = 0;
  const box = (field.closest(".control") ?? field).getBoundingClientRect();
  const pane = form.getBoundingClientRect();
  const above = box.top - hint.offsetHeight - GAP;
  const origin = hint.offsetParent.getBoundingClientRect();
  hint.style.top = `${(above > pane.top ? above : box.bottom + GAP) - origin.top}px`;
  hint.style.left = `${Math.max(pane.left + GAP, Math.min(box.left, pane.right - hint.offsetWidth - 8 * GAP)) - origin.left}px`;
}

const hide = () => (hint.hidden = true);

form.addEventListener("focusin", (event) => show(event.target));
form.addEventListener("focusout", hide);
form.addEventListener("input", hide);
form.addEventListener("scroll", () => hint.hidden || show(document.activeElement));
form.addEventListener("keydown", (event) => {
  if (event.key === "Escape") hide();
});
