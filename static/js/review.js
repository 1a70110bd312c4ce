// Reviewing: clicking an input or a line of working starts a query about it, and one box ticks many points.

const about = document.getElementById("anchor");

document.querySelector(".queryable")?.addEventListener("click", (event) => {
  const line = event.target.closest("[data-anchor]");
  if (!line || !getSelection().isCollapsed) return;
  document.querySelector(".picked")?.classList.remove("picked");
  line.classList.add("picked");
  about.value = line.dataset.anchor;
  document.getElementById("query-text").focus();
});

document.getElementById("every-point")?.addEventListener("change", (event) => {
  const ordinary = "section:has([name=revisions]:checked) .points label:not(.grave) input";
  for (const box of document.querySelectorAll(ordinary)) box.checked = event.target.checked;
});
