// Changing many columns: the value box suits the field that was chosen.

const form = document.getElementById("change");
const choices = JSON.parse(form.dataset.choices);

function fitValueBox(field, { keepValue }) {
  const old = document.getElementById(field.dataset.value);
  const options = choices[field.value] ?? [];
  const control = document.createElement(options.length ? "select" : "input");
  control.id = control.name = old.name;
  for (const [value, label] of options) control.add(new Option(label, value));
  if (keepValue && old.value) control.value = old.value;
  old.replaceWith(control);
}

for (const field of form.querySelectorAll("[data-value]")) {
  fitValueBox(field, { keepValue: true });
  field.addEventListener("change", () => fitValueBox(field, { keepValue: false }));
}
