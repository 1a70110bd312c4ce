// Working on the drawing. A part is drawn where its field says it is, so it follows a drag with no word from the server.

import { keyOf, unfold } from "./editor-rows.js";

const form = document.getElementById("inputs");
const pane = document.getElementById("drawing");
const SNAP_MM = 5;
// In the drawing's own units: how far a press must move to be a drag, and how near a jamb draws a post to it.
const SLACK = 3;
const PULL = 4;
const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -20, PageUp: 20 };
let drag = null;
let focused = null;

const slideOf = (part) => JSON.parse(part.dataset.slide);
const rulerOf = (part) => JSON.parse(part.ownerSVGElement.dataset.ruler);
const partAt = (card) => pane.querySelector(`[data-slide][data-card="${card}"]`) ?? pane.querySelector(`[data-card="${card}"]`);

// A card such as openings.0, or a field such as geometry.b.
function cardOf(part) {
  const [list, index] = part.dataset.card.split(".");
  return /^\d+$/.test(index) ? document.getElementById(list)?.children[index] : form.elements[part.dataset.card]?.closest("section");
}

function fieldOf(part) {
  const card = cardOf(part);
  return card && form.elements[`${card.parentElement.id}-${keyOf(card)}-${slideOf(part).field}`];
}

// A sum is read by the server alone.
function valueOf(part) {
  const typed = fieldOf(part)?.value.trim() ?? "";
  return /^-?\d+(\.\d+)?$/.test(typed) ? Number(typed) : slideOf(part).value;
}

function shape(name, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.textContent = text;
  return made;
}

// From each end of the member to the part.
function dimension(part, shift) {
  const { x, y, scale, length } = rulerOf(part);
  const [start, end] = slideOf(part).ends.map((each) => each + shift);
  const group = shape("g", { class: "live" });
  const at = (mm) => x + mm * scale;
  const figure = (mm) => Math.round(mm * 10) / 10;
  group.append(shape("polyline", { class: "d-load", points: `${at(0)},${y} ${at(length)},${y}` }));
  for (const mm of [0, start, end, length]) group.append(shape("polyline", { class: "d-load", points: `${at(mm) - 3},${y + 3} ${at(mm) + 3},${y - 3}` }));
  const text = (across, anchor, mm) => shape("text", { class: "d-load-text", x: across, y: y + 13, "text-anchor": anchor }, figure(mm));
  group.append(text(Math.min(at(start / 2) + 12, at(start) - 3), "end", start), text(Math.max(at((end + length) / 2) - 12, at(end) + 3), "start", length - end));
  part.ownerSVGElement.append(group);
}

export function followFields() {
  for (const live of pane.querySelectorAll(".live")) live.remove();
  let moved = null;
  for (const part of pane.querySelectorAll("[data-slide]")) {
    const slide = slideOf(part);
    const change = Math.abs(valueOf(part) - slide.value) < 0.01 ? 0 : valueOf(part) - slide.value;
    part.setAttribute("aria-valuenow", slide.value + change);
    part.setAttribute("transform", `translate(${change * slide.way * rulerOf(part).scale})`);
    if (change) moved = [part, change * slide.way];
  }
  pane.classList.toggle("moving", Boolean(moved));
  if (moved) dimension(...moved);
}

// The drawing has just been replaced.
function showDrawing() {
  followFields();
  if (focused && document.activeElement === document.body) partAt(focused)?.focus({ preventScroll: true });
}

function openCard(part) {
  const card = cardOf(part);
  if (!card) return;
  const field = form.elements[part.dataset.card] ?? (part.dataset.slide ? fieldOf(part) : null) ?? card.querySelector(".control:not([hidden]) :is(input, select)");
  unfold(field);
  card.scrollIntoView({ block: "nearest" });
  field?.focus();
  card.animate({ boxShadow: ["inset 0 0 0 3px var(--accent)", "none"] }, 1200);
}

function moveTo(part, wanted, stops = []) {
  const { least, most } = slideOf(part);
  const field = fieldOf(part);
  const snapped = stops.find((stop) => Math.abs(stop - wanted) * rulerOf(part).scale < PULL) ?? Math.round(wanted / SNAP_MM) * SNAP_MM;
  if (!field || least > most) return null;
  field.value = Math.round(Math.min(Math.max(snapped, least), most) * 100) / 100;
  followFields();
  return field;
}

function startDragging(onEdit) {
  pane.classList.add("editable");
  pane.addEventListener("pointerdown", (event) => {
    const part = event.target.closest("[data-slide]");
    if (!part || event.button) return;
    drag = { card: part.dataset.card, from: event.clientX, value: valueOf(part), typed: fieldOf(part)?.value, field: null };
    // The pane outlasts its drawings, which an answer may replace in the middle of a drag.
    pane.setPointerCapture(event.pointerId);
  });
  pane.addEventListener("pointermove", (event) => {
    const part = drag && partAt(drag.card);
    if (!part?.dataset.slide) return;
    const across = (event.clientX - drag.from) / part.ownerSVGElement.getScreenCTM().a;
    if (!drag.field && Math.abs(across) < SLACK) return;
    const slide = slideOf(part);
    drag.field = moveTo(part, drag.value + (slide.way * across) / rulerOf(part).scale, slide.stops);
  });
  pane.addEventListener("pointerup", () => {
    const part = drag && partAt(drag.card);
    if (drag?.field) {
      drag.field.scrollIntoView({ block: "nearest", container: "nearest" });
      onEdit();
    } else if (part) openCard(part);
    drag = null;
  });
  const cancel = () => {
    if (drag?.field) drag.field.value = drag.typed;
    drag = null;
    followFields();
  };
  pane.addEventListener("pointercancel", cancel);
  document.addEventListener("keydown", (event) => {
    if (drag && event.key === "Escape") cancel();
  });
  pane.addEventListener("keydown", (event) => {
    const part = event.target.closest("[data-slide]");
    if (!part || event.ctrlKey || event.metaKey || event.altKey) return;
    const { least, most, way } = slideOf(part);
    const steps = STEPS[event.key] * (event.shiftKey ? 10 : 1) * (/Left|Right/.test(event.key) ? way : 1);
    const wanted = { Home: least - SNAP_MM, End: most + SNAP_MM }[event.key] ?? valueOf(part) + steps * SNAP_MM;
    if (Number.isNaN(wanted)) return;
    event.preventDefault();
    const field = moveTo(part, wanted);
    if (field) onEdit(field);
  });
}

export function startDrawing(onEdit) {
  if (onEdit) startDragging(onEdit);
  pane.addEventListener("click", (event) => {
    const part = event.target.closest(onEdit ? "[data-card]:not([data-slide])" : "[data-card]");
    if (part) openCard(part);
  });
  pane.addEventListener("keydown", (event) => {
    if (!event.target.dataset.card || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    openCard(event.target);
  });
  document.addEventListener("focusin", (event) => (focused = event.target.dataset.card ?? null));
  document.addEventListener("pointerdown", (event) => (focused = event.target.closest("[data-card]")?.dataset.card ?? null));
  new MutationObserver(showDrawing).observe(pane, { childList: true });
}
