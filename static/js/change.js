// Changing many columns: the value box suits the field that was chosen.

const form = document.getElementById("change");
const choices = JSON.parse(form.dataset.choices);

function fit(field, keep) {
  const old = document.getElementById(field.dataset.value);
  const options = choices[field.value] ?? [];
  const control = document.createElement(options.length ? "select" : "input");
  control.id = control.name = old.name;
  for (const [value, label] of options) control.add(new Option(label, value));
  if (keep && old.value) control.value = old.value;
  old.replaceWith(control);
}

for (const field of form.querySelectorAll("[data-value]")) {
  fit(field, true);
  field.addEventListener("change", () => fit(field, false));
}
