// Picking from the design basis. The server gives a draft the entry's values; the page keeps its own fields in step.

import { offerImposed } from "./imposed.js";

const form = document.getElementById("inputs");
const entries = JSON.parse(form.dataset.entries);
const NAMES = ["build_up", "specification"];
const state = () => JSON.parse(document.getElementById("state").textContent);
const beside = (field, name) => form.elements[field.name.replace(/[a-z_]+$/, name)];

function put(field, text) {
  if (field.type === "checkbox") field.checked = text === "yes";
  else field.value = text;
  // An empty choice is its first.
  if (field.selectedIndex === -1) field.selectedIndex = 0;
}

function pick(picker) {
  const values = entries[picker.value];
  // Figures that are let go are no longer those of that name.
  const names = values ?? Object.fromEntries(NAMES.map((name) => [name, ""]));
  for (const [name, text] of Object.entries(names)) {
    const field = beside(picker, name);
    if (field) put(field, text || (field.dataset.default ?? ""));
  }
  if (values && picker.name === "masonry.follows") form.elements.strength_basis.value = values.f_b ? "normalised" : "declared";
}

export function followChoice(field) {
  if (field.name.endsWith("follows")) pick(field);
  else if (/^(floors-[^-]+-|beams-[^-]+-supports\.\d+\.)category$/.test(field.name)) offerImposed(beside(field, "qk"), field.value, state().imposed);
}

// A size or a product that changes the specification's figures makes the masonry this member's own.
export function letGoOfMasonry(values) {
  const picker = form.elements["masonry.follows"];
  const settled = entries[picker.value] ?? {};
  const differs = ([name, text]) => name.startsWith("masonry.") && name.slice(8) in settled && form.elements[name].value !== text;
  if (!Object.entries(values).some(differs)) return;
  picker.value = "";
  pick(picker);
}

export function showFigures({ found, imposed }) {
  for (const line of form.querySelectorAll("[data-found]")) {
    const text = found[line.dataset.found] ?? "";
    if (line.textContent !== text) line.textContent = text;
  }
  for (const button of form.querySelectorAll("[data-offer]")) {
    const field = form.elements[button.dataset.offer];
    const offer = imposed[beside(field, "category").value];
    button.toggleAttribute("hidden", !offer || Boolean(field.value));
    if (button.value === String(offer)) continue;
    button.textContent = `Use ${offer}`;
    button.value = offer;
  }
}
