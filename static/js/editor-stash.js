// A copy of what is typed, kept in the browser until the server has it. Each page has its own.

const form = document.getElementById("inputs");
const banner = document.getElementById("stashed");
const keyOf = (writer) => `${form.dataset.stash}:${writer}`;
const ownKey = () => keyOf(form.elements.writer.value);

function inStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return undefined; // Storage may be full or forbidden; the page still holds the text.
  }
}

const fields = () => [...new FormData(form)].filter(([name]) => name !== "csrfmiddlewaretoken");
const BOOKKEEPING = ["version", "writer", "sequence", "typed_for", ...[...form.querySelectorAll(".cases")].map((list) => list.id)];
const typedValues = (pairs) => JSON.stringify(pairs.filter(([name]) => !BOOKKEEPING.includes(name)).map(([, value]) => value));

export function keepCopy() {
  inStorage((storage) => storage.setItem(ownKey(), JSON.stringify(fields())));
}

export function dropCopy(writer = form.elements.writer.value) {
  inStorage((storage) => storage.removeItem(keyOf(writer)));
}

// Of a copy that another page made of this column, if there is one.
const leftOverKey = () => inStorage((storage) => Object.keys(storage).find((key) => key.startsWith(keyOf("")) && key !== ownKey()));
const leftOverFields = () => JSON.parse(localStorage.getItem(leftOverKey()));

function restore(token) {
  const copy = Object.assign(document.createElement("form"), { method: "post", action: form.action });
  for (const [name, value] of [...leftOverFields(), ["csrfmiddlewaretoken", token]]) {
    // It counts as later than any request from the page that made it.
    const sent = name === "sequence" ? Number(value) + 2 : value;
    copy.append(Object.assign(document.createElement("input"), { type: "hidden", name, value: sent }));
  }
  document.body.append(copy);
  copy.submit();
}

function updateBanner() {
  banner.hidden = !leftOverKey();
}

// True if there is a copy to offer.
export function offerCopies(freshToken) {
  document.getElementById("restore").addEventListener("click", () => {
    if (leftOverKey()) restore(freshToken());
    else updateBanner();
  });
  document.getElementById("forget").addEventListener("click", () => {
    inStorage((storage) => storage.removeItem(leftOverKey()));
    updateBanner();
  });
  // Another tab's copy goes once that tab has saved.
  addEventListener("storage", () => {
    if (!banner.hidden) updateBanner();
  });
  if (location.hash.startsWith("#saved-")) {
    dropCopy(location.hash.slice("#saved-".length));
    history.replaceState(null, "", location.pathname);
  }
  // A page may have been left just as its last save went through.
  if (leftOverKey() && typedValues(leftOverFields()) === typedValues(fields())) {
    localStorage.removeItem(leftOverKey());
  }
  updateBanner();
  return !banner.hidden;
}
