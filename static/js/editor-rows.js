// The cards in the form: load cases, beams and their like. Each has a key, which the names of its fields hold.

const form = document.getElementById("inputs");
let added = 0;

export const lists = [...form.querySelectorAll(".cases")];
export const keyOf = (row) => row.firstElementChild.value;

export function newRow(part) {
  const row = document.getElementById(`new-${part}`).content.cloneNode(true).firstElementChild;
  const key = `n${Date.now()}x${added++}`;
  for (const element of row.querySelectorAll("*")) {
    for (const attribute of element.attributes) attribute.value = attribute.value.replaceAll("NEW", key);
  }
  return row;
}

// A path such as beams.0.padstone.b counts its rows as they stand now. A row that is not there yet is added.
export function fieldAt(path) {
  const [, part, index = 0, key] = path.match(/^(\w+)\.(?:(\d+)\.)?(.+)$/) ?? [];
  const list = lists.find((each) => each.id === part);
  if (!list) return form.elements[path];
  while (list.children.length <= index) list.append(newRow(part));
  return form.elements[`${part}-${keyOf(list.children[index])}-${key}`];
}

export function unfold(element) {
  for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}
