// The editor page. Only results and error slots are ever replaced, never a field, so focus and caret stay put.

import { followChoice, letGoOfMasonry, showFigures } from "./editor-basis.js";
import { checkBelow } from "./editor-below.js";
import { changed, startSaving, startWatching, whenSaved } from "./editor-saving.js";
import { followFields, startDrawing } from "./editor-drawing.js";
import { placeAssumedStrength, showOffers } from "./editor-offers.js";
import { place } from "./editor-placing.js";
import { copyOf, fieldAt, lists, newRow, unfold } from "./editor-rows.js";
import { showSketches, startSketches } from "./editor-sketches.js";
import { showStack } from "./editor-stack.js";
import { recordEdit, startUndo, undo } from "./editor-undo.js";
import "./editor-help.js";

const form = document.getElementById("inputs");
const byId = (id) => document.getElementById(id);
const FIRST_DIRECTION = "A";

// Writing the same words again would still have the form laid out anew.
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// A fault, or a sum's total, goes under the whole line of fields, where it has room to be read.
function placeNote(control, fault, total) {
  const slot = byId(`${control.dataset.control}-fault`);
  const text = fault || (control.hidden ? "" : total);
  setText(slot, text);
  slot.classList.toggle("total", !fault);
  const field = control.querySelector("input, select, textarea");
  if (field.getAttribute("aria-invalid") !== String(Boolean(fault))) field.setAttribute("aria-invalid", Boolean(fault));
  if (fault) unfold(control);
  if (!text) return;
  const foot = (each) => each.getBoundingClientRect().bottom;
  const line = [...control.parentElement.querySelectorAll(".control:not([hidden])")].filter((other) => Math.abs(foot(other) - foot(control)) < 1);
  (line.at(-1) ?? control).after(slot);
}

function showState() {
  const state = JSON.parse(byId("state").textContent);
  const hidden = new Set(state.hidden);
  const faults = new Map(state.problems.map((problem) => [problem.name, problem.text]));
  const controls = [...form.querySelectorAll("[data-control]")];
  const blanks = [...document.querySelectorAll("template")].flatMap((template) => [...template.content.querySelectorAll("[data-control]")]);
  for (const control of [...controls, ...blanks]) {
    // Unlike setting `hidden`, this restyles nothing unless it changes.
    control.toggleAttribute("hidden", hidden.has(control.dataset.control) && !control.contains(document.activeElement));
  }
  placeAssumedStrength();
  for (const control of controls) placeNote(control, faults.get(control.dataset.control) ?? "", state.totals[control.dataset.control] ?? "");
  for (const line of form.querySelectorAll("[data-line]")) setText(line, state.lines[line.dataset.line] ?? "");
  for (const list of lists) setText(byId(`${list.id}-fault`), faults.get(list.id) ?? "");
  // A site is of use only to a wind case.
  const isIdle = { site: !form.querySelector("#loads .is-kind [value=wind]:checked"), flanges: form.elements.reinforced.checked };
  for (const button of form.querySelectorAll("[data-add]")) {
    const list = byId(button.dataset.add);
    const suits = ["", form.elements.member.value].includes(button.dataset.onlyOn);
    button.toggleAttribute("hidden", !suits || Boolean(isIdle[list.id]) || list.children.length >= Number(list.dataset.most));
  }
  showFigures(state);
  showOffers(state.offers);
  for (const title of document.querySelectorAll("[data-mark]")) setText(title, state.mark);
  form.classList.toggle("is-wall", form.elements.member.value === "wall");
  byId("answer").classList.toggle("invalid", state.problems.length > 0);
  return state;
}

function announce() {
  const lines = [...byId("headline").querySelectorAll("p")].map((line) => line.textContent.trim());
  const text = lines.join(". ");
  setText(byId("announcer"), text);
}

// Every whole edit comes through here. `field` is given for typing, which is undone a field at a time.
function edited(field = null) {
  byId("unremove").hidden = true;
  recordEdit(field);
  followFields();
  placeAssumedStrength();
  changed();
}

function dragged(field) {
  closeSizes();
  edited(field);
}

function setValues(values) {
  letGoOfMasonry(values);
  for (const [name, value] of Object.entries(values)) {
    const field = fieldAt(name);
    if (field.type === "checkbox") field.checked = value === "yes";
    else field.value = value;
    if (value && /^(options|beams|geometry|outer_leaf)\./.test(name)) unfold(field);
  }
  edited();
}

function focusField(name) {
  const target = byId(name);
  unfold(target);
  // A list of rows cannot take focus, so the button that adds to it does.
  if (target?.matches("ol, ul")) form.querySelector(`[data-add=${name}]`)?.focus();
  else target?.focus();
}

// Rows
// A new pier starts with two empty load cases, which a beam or a floor takes the place of.
function dropUntouchedLoads() {
  for (const row of [...byId("loads").children]) {
    const texts = [...row.querySelectorAll(".entry input")].map((input) => input.value).join("");
    if (texts === "Dead" || texts === "Imposed") row.remove();
  }
}

// Loads typed for a column are not a wall's. The server asks about any that were typed before the change.
function noteWhatLoadsAreFor() {
  const forces = [...byId("loads").querySelectorAll(".per-metre")].map((unit) => unit.previousElementSibling.value);
  if (!forces.join("").trim()) form.elements.typed_for.value = form.elements.member.value;
}

function addRow(part) {
  const row = newRow(part);
  if (["beams", "floors", "retains"].includes(part)) dropUntouchedLoads();
  byId(part).append(row);
  place(row);
  row.querySelector(".control :is(input, select)").focus();
  edited();
}

function copyRow(row) {
  const copy = copyOf(row);
  row.parentElement.append(copy);
  copy.querySelector(".control input").focus();
  edited();
}

function removeRow(row) {
  // The drawing counts its parts as they stood.
  for (const part of byId("drawing").querySelectorAll(`[data-card^="${row.parentElement.id}."]`)) part.replaceWith(...part.children);
  row.closest("section").querySelector(".adding")?.append(byId("unremove"));
  row.remove();
  noteWhatLoadsAreFor();
  edited();
  byId("unremove").hidden = false;
  byId("unremove").focus();
}

// A new wind case acts with the last, until the engineer gives it another direction.
function joinTheLastWind(row) {
  const directionOf = (each) => each.querySelector("[name$='-direction']");
  if (directionOf(row).value) return;
  const last = [...byId("loads").children].findLast((other) => other !== row && other.querySelector("[name$='-kind']").value === "wind");
  if (last) directionOf(last).value ||= FIRST_DIRECTION;
  directionOf(row).value = last ? directionOf(last).value : FIRST_DIRECTION;
}

// Sizing
function findSize() {
  history.replaceState(null, "", location.pathname);
  byId("sizes").replaceChildren(Object.assign(document.createElement("p"), { className: "notice", textContent: "Trying sizes…" }));
  whenSaved(() => htmx.trigger("#find-size", "search"));
}

function closeSizes() {
  if (byId("sizes").contains(document.activeElement)) byId("find-size").focus();
  if (byId("find-size")) htmx.trigger("#find-size", "htmx:abort");
  byId("sizes").replaceChildren();
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button, a");
  if (!button) return;
  const data = button.dataset;
  if (data.set) {
    // The button goes when the answer is replaced, so focus moves first.
    byId("find-size").focus();
    closeSizes();
    setValues(JSON.parse(data.set));
  } else if (data.take) {
    const values = JSON.parse(data.take);
    closeSizes();
    setValues(values);
    focusField("masonry.existing" in values ? "overrides.f_k" : button.parentElement.dataset.for);
  } else if (data.focus) {
    event.preventDefault();
    focusField(data.focus);
  } else if (data.offer) {
    const field = form.elements[data.offer];
    field.dataset.offered = field.value = button.value;
    field.focus();
    edited();
  } else if (data.add) addRow(data.add);
  else if ("copy" in data) copyRow(button.closest("[data-row]"));
  else if ("remove" in data) removeRow(button.closest("[data-row]"));
  else if ("closeSizes" in data) closeSizes();
  else if (button.id === "unremove") undo();
  else if (button.id === "find-size") findSize();
});

form.addEventListener("input", (event) => {
  closeSizes();
  noteWhatLoadsAreFor();
  followChoice(event.target);
  if (event.target.name.endsWith("-kind") && event.target.value === "wind") joinTheLastWind(event.target.closest("[data-row]"));
  if (event.target.name === "reinforced" && event.target.checked) setValues(JSON.parse(byId("state").textContent).bars);
  else if (event.target.name) edited(event.target.matches("select, [type=checkbox]") ? null : event.target);
  else if (event.target.id === "product" && event.target.value) setValues(JSON.parse(event.target.value));
});

// The catalogue is a shortcut, not an input: it must not go on naming a product after the fields have changed.
byId("product")?.addEventListener("blur", (event) => {
  event.target.value = "";
});

byId("sizes").addEventListener("htmx:afterSwap", (event) => {
  if (event.target !== byId("sizes")) return;
  scrollTo(0, 0);
  byId("sizing-title").focus({ preventScroll: true });
});

for (const trouble of ["htmx:responseError", "htmx:sendError"]) {
  byId("find-size")?.addEventListener(trouble, (event) => {
    byId("sizes").firstChild.textContent =
      event.detail.xhr.status === 429
        ? "Your earlier checks are still running. Try again in a few seconds."
        : "The search did not finish. Check the connection and your sign-in, then try again.";
  });
}

const firstState = showState();
const firstProblem = firstState.problems[0];
showStack(firstState.is_in_a_stack, 0);
if (firstProblem?.name && form.dataset.stash) focusField(firstProblem.name);
startWatching();
showSketches();
startDrawing(form.dataset.stash && dragged);
if (form.dataset.stash) {
  startSketches(edited);
  startUndo(() => {
    byId("unremove").hidden = true;
    closeSizes();
    showSketches();
    followFields();
    changed();
  });
  startSaving(() => {
    const state = showState();
    announce();
    showStack(state.is_in_a_stack);
    checkBelow(announce);
    form.dispatchEvent(new Event("answered"));
    return state.version;
  });
  // htmx is not listening until the page has loaded.
  if (location.hash === "#find-size") addEventListener("load", findSize);
}
