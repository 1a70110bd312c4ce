// Where a new part starts: somewhere that it fits, so that it is drawn at once.

import { keyOf } from "./editor-rows.js";

const form = document.getElementById("inputs");
const WINDOW = { width: 1200, sill: 900, height: 2100 };
const LEAST_PIER = 450;
const LEAST_WIDTH = 300;
const BEARING = 150;
const snapped = (mm) => Math.round(mm / 5) * 5;
const rowsOf = (part) => [...document.getElementById(part).children];
const fieldIn = (row, name) => form.elements[`${row.parentElement.id}-${keyOf(row)}-${name}`];

// The server has read any sum, and says what it drew.
function layout() {
  const { b, h, openings, posts } = JSON.parse(document.getElementById("state").textContent).drawn;
  const read = (field, drawn) => (field.value.trim() ? Number(field.value) : NaN) || drawn;
  const spans = rowsOf("openings").flatMap((row, index) => {
    if (fieldIn(row, "side").value) return [];
    const x = read(fieldIn(row, "x"), openings[index]?.[0]);
    const width = read(fieldIn(row, "width"), openings[index]?.[1]);
    return x + width ? [[x, x + width]] : [];
  });
  const lines = rowsOf("posts").map((row, index) => read(fieldIn(row, "x"), posts[index])).filter(Number.isFinite);
  return { b: read(form.elements["geometry.b"], b), h: read(form.elements["geometry.h"], h), spans, lines };
}

function longestGap(b, taken) {
  const edges = [0, ...taken.toSorted((one, other) => one[0] - other[0]).flat(), b];
  const gaps = edges.flatMap((edge, index) => (index % 2 ? [] : [[edge, edges[index + 1]]]));
  return gaps.reduce((best, gap) => (gap[1] - gap[0] > best[1] - best[0] ? gap : best));
}

function newOpening({ b, h, spans, lines }) {
  const [start, end] = longestGap(b, [...spans, ...lines.map((x) => [x, x])]);
  const room = end - start;
  const width = Math.max(LEAST_WIDTH, Math.min(WINDOW.width, Math.floor((room - 2 * LEAST_PIER) / 5) * 5));
  const height = Math.min(WINDOW.height, snapped(h * 0.875));
  const levels = { sill: Math.min(WINDOW.sill, snapped(height / 2)), height };
  // With no room, it asks where it is to go.
  return room < width + 4 * BEARING ? levels : { x: snapped(start + (room - width) / 2), width, ...levels };
}

// In the middle of the longest bay, or at the nearest jamb if that is in an opening.
function newPost({ b, spans, lines }) {
  const [start, end] = longestGap(b, lines.map((x) => [x, x]));
  const middle = snapped((start + end) / 2);
  const jambs = spans.find(([left, right]) => left < middle && middle < right)?.filter((x) => !lines.includes(x));
  return { x: jambs ? (jambs.toSorted((one, other) => Math.abs(one - middle) - Math.abs(other - middle))[0] ?? "") : middle };
}

// A second floor is nearly always on the other side.
function newFloor() {
  const sides = rowsOf("floors").slice(0, -1).map((row) => fieldIn(row, "side").value);
  return sides.length ? { side: sides.at(-1) === "front" ? "back" : "front" } : {};
}

function newFlange() {
  const taken = rowsOf("flanges").map((row) => fieldIn(row, "side").value);
  return { side: ["left", "right", "back", "front"].find((side) => !taken.includes(side)) ?? "" };
}

export function place(row) {
  const start = { openings: newOpening, posts: newPost, floors: newFloor, flanges: newFlange }[row.parentElement.id];
  for (const [name, value] of Object.entries(start?.(layout()) ?? {})) fieldIn(row, name).value = value;
}
