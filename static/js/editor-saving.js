// Saving as the user types. One request is out at a time, so an older answer can never land on a newer one.
// Until the server has a change, a copy is kept in the browser.

const form = document.getElementById("inputs");
const byId = (id) => document.getElementById(id);
const PAUSE_MS = 120;
const RETRY_MS = 3000;
const KEPT = "What you typed is kept on this page, and the result shown is out of date.";
const TROUBLE = {
  offline: `The connection is lost, so your changes are not saved yet. ${KEPT} Piercheck keeps trying.`,
  expired: `Your sign-in has expired, so your changes are not saved yet. ${KEPT} Sign in again, and they will be saved.`,
  failed: `The server did not save your changes. ${KEPT} Check that you are still an engineer on this project.`,
  stashed: "This browser holds changes to this column that never reached the server.",
};

let typed = 0;
let saved = 0;
let sent = null;
let timer;
let trouble = null;
let theirVersion;
let waiting = null;
let leaving = false;

function stash(action, value) {
  try {
    return localStorage[action](form.dataset.stash, value);
  } catch {
    return null; // Storage may be full or forbidden; the page still holds the text.
  }
}

const keepCopy = () => stash("setItem", JSON.stringify([...new FormData(form)].filter(([name]) => name !== "csrfmiddlewaretoken")));

// Signing in again, in another tab, changes the token.
function freshToken() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (token) for (const field of document.querySelectorAll("[name=csrfmiddlewaretoken]")) field.value = token;
}

function show(kind, text = TROUBLE[kind]) {
  trouble = kind;
  byId("trouble").hidden = !kind;
  if (kind && byId("trouble-text").textContent !== text) byId("trouble-text").textContent = text;
  for (const button of byId("trouble").querySelectorAll("[data-for]")) button.hidden = !button.dataset.for.split(" ").includes(kind);
  const behind = typed > saved;
  byId("answer").classList.toggle("unsaved", Boolean(kind) && behind);
  byId("answer").classList.toggle("waiting", behind);
  byId("saved").textContent = !behind ? "Saved" : kind ? "Not saved" : "Saving…";
}

function showConflict(conflict) {
  theirVersion = conflict.version;
  show("conflict", `${conflict.message} Your changes are not saved. ${KEPT}`);
}

function send() {
  clearTimeout(timer);
  if (sent !== null || typed === saved || trouble === "conflict") return;
  sent = typed;
  form.elements.sequence.value = Number(form.elements.sequence.value) + 1;
  freshToken();
  htmx.trigger(form, "save");
}

export function changed(pause = PAUSE_MS) {
  typed += 1;
  keepCopy();
  if (trouble === "stashed") trouble = null;
  show(trouble, byId("trouble-text").textContent);
  clearTimeout(timer);
  timer = setTimeout(send, pause);
}

export function whenSaved(action) {
  if (typed === saved) return action();
  waiting = action;
  send();
}

function finish(xhr, onAnswer) {
  const covered = sent;
  sent = null;
  // A hotel's or proxy's own page also comes with a 200.
  if (xhr.status === 200 && xhr.responseText.includes('id="state"')) {
    saved = covered;
    form.elements.version.value = onAnswer();
    show(null);
    if (typed > saved) {
      keepCopy();
      return send();
    }
    stash("removeItem");
    waiting?.();
  } else if (xhr.status === 409) {
    showConflict(JSON.parse(xhr.responseText));
  } else {
    const unreachable = [0, 200, 502, 503, 504].includes(xhr.status);
    // A 403 with no token is a sign-in that was cleared with its cookies.
    const expired = xhr.status === 401 || (xhr.status === 403 && !document.cookie.includes("csrftoken="));
    show(unreachable ? "offline" : expired ? "expired" : "failed");
    if (unreachable || expired) timer = setTimeout(send, RETRY_MS);
  }
  waiting = null;
}

function restoreCopy() {
  const copy = Object.assign(document.createElement("form"), { method: "post", action: form.action });
  for (const [name, value] of [...JSON.parse(stash("getItem") ?? "[]"), ["csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value]]) {
    // It counts as later than any request from the page that made it.
    copy.append(Object.assign(document.createElement("input"), { type: "hidden", name, value: name === "sequence" ? Number(value) + 2 : value }));
  }
  document.body.append(copy);
  sessionStorage.setItem("restored", form.dataset.stash);
  copy.submit();
}

function holdUntilSaved(event, resume) {
  if (typed === saved || trouble === "conflict") return;
  event.preventDefault();
  whenSaved(resume);
}

export function startSaving(onAnswer) {
  // htmx swaps before this event, but takes the next request only after it.
  form.addEventListener("htmx:afterRequest", (event) => setTimeout(finish, 0, event.detail.xhr, onAnswer));
  form.addEventListener("submit", (event) => event.preventDefault());

  // A download or a submission must be of what is on the screen.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([href^='#'], [target])");
    if (!link) return;
    if ("download" in link.dataset && trouble && typed > saved) event.preventDefault();
    else if (!trouble && !(event.ctrlKey || event.metaKey)) holdUntilSaved(event, () => link.click());
  });
  document.querySelector(".actions").addEventListener("submit", (event) => {
    holdUntilSaved(event, () => event.target.requestSubmit(event.submitter));
  });
  addEventListener("beforeunload", (event) => typed > saved && !leaving && event.preventDefault());
  addEventListener("online", send);
  addEventListener("focus", send);

  byId("retry").addEventListener("click", send);
  byId("restore").addEventListener("click", restoreCopy);
  byId("forget").addEventListener("click", () => {
    stash("removeItem");
    show(null);
  });
  byId("keep-mine").addEventListener("click", () => {
    form.elements.version.value = theirVersion;
    show(null);
    send();
  });
  byId("take-theirs").addEventListener("click", () => {
    stash("removeItem");
    leaving = true;
    location.replace(form.action);
  });

  const justRestored = sessionStorage.getItem("restored") === form.dataset.stash;
  sessionStorage.removeItem("restored");
  if (form.dataset.conflict) {
    typed = 1;
    showConflict(JSON.parse(form.dataset.conflict));
  } else if (justRestored) stash("removeItem");
  else if (stash("getItem")) show("stashed");
}
