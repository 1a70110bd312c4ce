// Reviewing: clicking an input or a line of working starts a query about it.

const about = document.getElementById("anchor");

document.querySelector(".queryable")?.addEventListener("click", (event) => {
  const line = event.target.closest("[data-anchor]");
  if (!line || !getSelection().isCollapsed) return;
  document.querySelector(".picked")?.classList.remove("picked");
  line.classList.add("picked");
  about.value = line.dataset.anchor;
  document.getElementById("query-text").focus();
});
