// Undo and redo of whole edits. The browser's own would step back through one field's letters, wherever the focus is.

import { lists, unfold } from "./editor-rows.js";

const form = document.getElementById("inputs");
const MOST_STEPS = 200;
const BOOKKEEPING = ["csrfmiddlewaretoken", "version", "writer", "sequence"];
const past = [];
const future = [];
let present;
// The field that the last step typed in. More typing there joins that step, until the focus leaves.
let typingIn = null;
let afterStep;

const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);

// It holds the rows themselves, so a removed one comes back as it was.
function snapshot() {
  const fields = [...form.elements].filter((field) => field.name && !BOOKKEEPING.includes(field.name));
  return { rows: lists.map((list) => [...list.children]), values: new Map(fields.map((field) => [field, valueOf(field)])) };
}

function showButtons() {
  document.getElementById("undo").disabled = !past.length;
  document.getElementById("redo").disabled = !future.length;
}

export function recordEdit(field = null) {
  if (!field || field !== typingIn) past.push(present);
  if (past.length > MOST_STEPS) past.shift();
  future.length = 0;
  present = snapshot();
  typingIn = field;
  showButtons();
}

function restore(state) {
  let touched = null;
  lists.forEach((list, index) => {
    const rows = state.rows[index];
    if (rows.length === list.children.length && rows.every((row, i) => row === list.children[i])) return;
    touched ??= rows.find((row) => !row.isConnected)?.querySelector(".control :is(input, select)");
    list.replaceChildren(...rows);
  });
  for (const [field, value] of state.values) {
    if (valueOf(field) === value) continue;
    field[field.type === "checkbox" ? "checked" : "value"] = value;
    if (field.type !== "hidden") touched ??= field;
  }
  unfold(touched);
  touched?.focus();
}

function step(from, to) {
  if (!from.length) return;
  to.push(present);
  present = from.pop();
  typingIn = null;
  restore(present);
  showButtons();
  afterStep();
}

export const undo = () => step(past, future);
const redo = () => step(future, past);

export function startUndo(onStep) {
  afterStep = onStep;
  present = snapshot();
  document.getElementById("undo").addEventListener("click", undo);
  document.getElementById("redo").addEventListener("click", redo);
  document.addEventListener("focusin", () => (typingIn = null));
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  });
  // From the browser's Edit menu.
  form.addEventListener("beforeinput", (event) => {
    if (!event.inputType.startsWith("history")) return;
    event.preventDefault();
    (event.inputType === "historyUndo" ? undo : redo)();
  });
}
