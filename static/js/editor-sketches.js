// Sketches, chosen or pasted. The form lists their ids, so they are saved and undone like any other input.

const form = document.getElementById("inputs");
const gallery = document.getElementById("sketches");
const fault = document.getElementById("sketches-fault");
const listed = form.elements.sketches;
const ids = () => listed.value.split(",").filter(Boolean);

export function showSketches() {
  const figures = ids().map((id, index) => {
    const figure = document.createElement("figure");
    const picture = Object.assign(new Image(), { src: `${gallery.dataset.address}${id}/`, alt: `Sketch ${index + 1}` });
    const remove = Object.assign(document.createElement("button"), { type: "button", className: "remove", textContent: "×", value: id });
    remove.setAttribute("aria-label", `Remove sketch ${index + 1}`);
    figure.append(picture, remove);
    return figure;
  });
  gallery.replaceChildren(...figures);
}

async function upload(file) {
  if (ids().length >= Number(gallery.dataset.most)) return { fault: `A member can have ${gallery.dataset.most} sketches. Remove one first.` };
  const body = new FormData();
  body.append("file", file);
  body.append("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  const reply = await fetch(gallery.dataset.address, { method: "POST", body, headers: { "HX-Request": "true" } }).catch(() => null);
  if (reply?.status === 413) return { fault: "The file is too large. Save it smaller." };
  return reply?.ok ? reply.json() : { fault: "The picture was not saved. Check the connection and your sign-in, then try again." };
}

export function startSketches(onEdit) {
  const list = (now) => {
    listed.value = now.join(",");
    showSketches();
    onEdit();
  };
  const add = async (files) => {
    gallery.closest("details").open = true;
    for (const file of files) {
      const stored = await upload(file);
      fault.textContent = stored.fault ?? "";
      if (stored.fault) return;
      list([...ids(), stored.id]);
    }
    gallery.scrollIntoView({ block: "nearest" });
  };
  document.getElementById("add-sketch").addEventListener("change", (event) => {
    add([...event.target.files]);
    event.target.value = "";
  });
  document.addEventListener("paste", (event) => {
    // A cell copied from a spreadsheet comes as a picture too.
    const files = event.clipboardData.getData("text/plain") ? [] : [...event.clipboardData.files];
    if (files.length) add(files);
  });
  gallery.addEventListener("click", (event) => {
    if (!event.target.matches("button")) return;
    list(ids().filter((id) => id !== event.target.value));
    document.getElementById("add-sketch").focus();
  });
}
