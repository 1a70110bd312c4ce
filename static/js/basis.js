// The form of one entry of the design basis: the layers' total, a spare row, and the imposed load on offer.

import { offerImposed } from "./imposed.js";

const form = document.getElementById("entry");
const MOST_LAYERS = 20;
const loads = () => [...form.querySelectorAll("[name=layer_gk]")];

// Only the server works out a sum, so with one among the layers no total is shown until it is saved.
function showTotal() {
  const total = loads().reduce((sum, field) => sum + Number(field.value.replace(",", ".")), 0);
  document.getElementById("total").value = Number.isNaN(total) ? "On saving" : String(Number(total.toFixed(4)));
}

function keepASpareRow() {
  const last = loads().at(-1);
  if (!last.value || loads().length >= MOST_LAYERS) return;
  const row = last.closest("tr").cloneNode(true);
  for (const field of row.querySelectorAll("input")) {
    field.value = "";
    field.ariaLabel = field.ariaLabel.replace(/\d+$/, loads().length + 1);
  }
  last.closest("tbody").append(row);
}

if (loads().length) {
  showTotal();
  form.addEventListener("input", (event) => {
    if (event.target.name === "category") offerImposed(form.elements.qk, event.target.value, JSON.parse(form.dataset.imposed));
    showTotal();
    keepASpareRow();
  });
}
