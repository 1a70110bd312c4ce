// What is offered beside a field, and the fields that existing masonry takes from the overrides.

import { unfold } from "./editor-rows.js";

const form = document.getElementById("inputs");
const byId = (id) => document.getElementById(id);
const ASSUMED = ["overrides.f_k", "overrides.reason"];
const controlOf = (name) => form.querySelector(`[data-control="${name}"]`);
const overrides = controlOf(ASSUMED[0]).parentElement;

export function showOffers(offers) {
  for (const line of form.querySelectorAll(".offers")) {
    if (JSON.stringify(offers[line.dataset.for]) !== line.dataset.shown) line.remove();
  }
  for (const [name, offered] of Object.entries(offers)) {
    if (!offered.length || !controlOf(name) || form.querySelector(`.offers[data-for="${name}"]`)) continue;
    const line = Object.assign(document.createElement("div"), { className: "offers row adding" });
    Object.assign(line.dataset, { for: name, shown: JSON.stringify(offered) });
    for (const [words, values] of offered) {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: words });
      button.dataset.take = JSON.stringify(values);
      line.append(button);
    }
    const slot = byId(`${name}-fault`);
    if (slot.parentElement === controlOf(name)) controlOf(name).parentElement.append(line);
    else slot.after(line);
  }
}

// Its strength and the basis for that stand beside the tick box that asks for them.
export function placeAssumedStrength() {
  const isExisting = form.elements["masonry.existing"].checked && !form.elements.reinforced.checked;
  if (isExisting !== overrides.contains(controlOf(ASSUMED[0]))) return;
  const [strength, reason] = ASSUMED.map((name) => [controlOf(name), byId(`${name}-fault`)]);
  if (isExisting) {
    form.querySelector(".inputs-masonry .one-line > .controls").append(...strength, ...reason);
    overrides.closest("details").open = [...overrides.querySelectorAll("input")].some((field) => field.value);
  } else {
    overrides.prepend(...strength);
    overrides.append(...reason);
    if (byId(ASSUMED[0]).value) unfold(overrides);
  }
}
