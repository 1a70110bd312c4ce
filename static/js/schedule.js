// Ticking columns in the schedule.

const form = document.getElementById("chosen");

if (form) {
  const boxes = [...form.querySelectorAll("[name=columns]")];
  const thisPage = document.getElementById("tick-page");
  const everyPage = form.elements.all;
  const counter = document.getElementById("chosen-count");
  const prompt = counter.textContent;

  const update = (event) => {
    if (event && [thisPage, everyPage].includes(event.target)) {
      for (const box of boxes) box.checked = event.target.checked;
    }
    const ticked = boxes.filter((box) => box.checked).length;
    if (everyPage && ticked < boxes.length) everyPage.checked = false;
    const count = everyPage?.checked ? everyPage.value : ticked;
    thisPage.checked = ticked > 0 && ticked === boxes.length;
    thisPage.indeterminate = ticked > 0 && !thisPage.checked;
    counter.textContent = count ? `${count} ticked. Export and packs take only these.` : prompt;
    for (const button of form.querySelectorAll("[data-needs-choice]")) button.disabled = !count;
  };
  form.addEventListener("change", update);
  update();
}
