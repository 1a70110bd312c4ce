// Saving as the user types. One request is out at a time, so an older answer can never land on a newer one.

import { isAnAnswer, showAnswer } from "./editor-answer.js";
import { dropCopy, keepCopy, offerCopies } from "./editor-stash.js";

const form = document.getElementById("inputs");
const byId = (id) => document.getElementById(id);
const RETRY_MS = 3000;
const WATCH_MS = 20000;
const KEPT = "What you typed is kept on this page, and the result shown is out of date.";
const TROUBLE = {
  offline: `The connection is lost, so your changes are not saved yet. ${KEPT} Piercheck keeps trying.`,
  expired: `Your sign-in has expired, so your changes are not saved yet. ${KEPT} Sign in again, and they will be saved.`,
  busy: `Your earlier checks are still running, so your changes are not saved yet. ${KEPT} Piercheck keeps trying.`,
  failed: `The server did not save your changes. ${KEPT} Check that you are still an engineer on this project.`,
};

// Counts of edits: those made, those that the server has, and those in the request that is out, if one is.
let typed = 0;
let saved = 0;
let sent = null;
let timer;
let trouble = null; // A key of TROUBLE, or "conflict".
let theirVersion;
let onAnswer;
let afterSave = null;
let leaving = false;

// Signing in again, in another tab, changes the token.
function freshToken() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (token) for (const field of document.querySelectorAll("[name=csrfmiddlewaretoken]")) field.value = token;
  return form.elements.csrfmiddlewaretoken.value;
}

function showStatus(kind, text = TROUBLE[kind]) {
  trouble = kind;
  byId("trouble").hidden = !kind;
  if (kind && byId("trouble-text").textContent !== text) byId("trouble-text").textContent = text;
  for (const button of byId("trouble").querySelectorAll("[data-for]")) button.hidden = !button.dataset.for.split(" ").includes(kind);
  const behind = typed > saved || kind === "conflict";
  byId("answer").classList.toggle("unsaved", Boolean(kind) && behind);
  byId("answer").classList.toggle("waiting", behind);
  if (behind) byId("saved").textContent = kind ? "Not saved" : "Saving…";
  else byId("saved").textContent = "Saved";
}

function showConflict(conflict) {
  theirVersion = conflict.version;
  showStatus("conflict", `${conflict.message} ${typed > saved ? `Your changes are not saved. ${KEPT}` : "This page is out of date."}`);
}

// A request that gets no reply has the status 0.
async function post() {
  try {
    const reply = await fetch(form.action, {
      method: "POST",
      headers: { "HX-Request": "true" },
      // This page asks for the members below to be checked, once it has shown this one's verdict.
      body: new URLSearchParams([...new FormData(form), ["below", "later"]]),
      signal: AbortSignal.timeout(Number(form.dataset.patience)),
    });
    return { status: reply.status, text: await reply.text() };
  } catch {
    return { status: 0, text: "" };
  }
}

async function send() {
  clearTimeout(timer);
  if (sent !== null || typed === saved || trouble === "conflict") return;
  sent = typed;
  form.elements.sequence.value = Number(form.elements.sequence.value) + 1;
  freshToken();
  finish(await post());
}

export function changed() {
  typed += 1;
  // Before the next frame, so that the server works while that is drawn. Keys that come meanwhile go together.
  queueMicrotask(send);
  queueMicrotask(keepCopy);
  showStatus(trouble, byId("trouble-text").textContent);
}

export function whenSaved(action) {
  if (typed === saved) return action();
  afterSave = action;
  send();
}

function finish({ status, text }) {
  const covered = sent;
  sent = null;
  // A hotel's or proxy's own page also comes with a 200.
  if (status === 200 && isAnAnswer(text)) {
    showAnswer(text);
    saved = covered;
    form.elements.version.value = onAnswer();
    showStatus(null);
    if (typed > saved) {
      keepCopy();
      return send();
    }
    dropCopy();
    document.querySelector("main > .notice")?.remove();
    afterSave?.();
  } else if (status === 409) {
    showConflict(JSON.parse(text));
  } else {
    const unreachable = [0, 200, 502, 503, 504].includes(status);
    // A 403 with no token is a sign-in that was cleared with its cookies.
    const expired = status === 401 || (status === 403 && !document.cookie.includes("csrftoken="));
    const busy = status === 429;
    if (unreachable) showStatus("offline");
    else if (expired) showStatus("expired");
    else showStatus(busy ? "busy" : "failed");
    if (unreachable || expired || busy) timer = setTimeout(send, RETRY_MS);
  }
  afterSave = null;
}

// The column may be changed elsewhere, and so may the columns above it and the tables. False if this page is behind.
async function checkFreshness({ mayReload = false } = {}) {
  const before = typed;
  const reply = await fetch(form.dataset.freshness, { headers: { "HX-Request": "true" } }).catch(() => null);
  if (!reply?.ok || trouble || typed !== before || typed > saved) return true;
  const now = await reply.json();
  const shown = JSON.parse(byId("state").textContent);
  const moved = now.deleted || now.version > shown.version;
  if (!moved && now.stamp === shown.stamp) return true;
  const readOnly = !form.dataset.stash;
  if (readOnly || (mayReload && !typed)) location.reload();
  else if (moved) showConflict(now);
  else changed();
  return false;
}

export function startWatching() {
  const look = () => {
    if (document.hidden || trouble || typed > saved) return;
    checkFreshness();
  };
  addEventListener("focus", look);
  setInterval(look, WATCH_MS);

  // A download or a submission must be of what is on the screen.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([href^='#'], [target])");
    if (!link || event.ctrlKey || event.metaKey) return;
    if ("download" in link.dataset) {
      event.preventDefault();
      if (trouble) return;
      whenSaved(async () => {
        if (await checkFreshness()) location.assign(link.href);
      });
    } else if (!trouble) holdUntilSaved(event, () => link.click());
  });
}

function holdUntilSaved(event, resume) {
  if (typed === saved || trouble === "conflict") return;
  event.preventDefault();
  whenSaved(resume);
}

export function startSaving(whenAnswered) {
  onAnswer = whenAnswered;
  form.addEventListener("submit", (event) => event.preventDefault());

  document.querySelector(".actions").addEventListener("submit", (event) => {
    holdUntilSaved(event, () => event.target.requestSubmit(event.submitter));
  });
  addEventListener("beforeunload", (event) => {
    if (typed > saved && !leaving) event.preventDefault();
  });
  addEventListener("online", send);
  addEventListener("focus", send);

  byId("retry").addEventListener("click", send);
  byId("keep-mine").addEventListener("click", () => {
    form.elements.version.value = theirVersion;
    showStatus(null);
    changed();
  });
  byId("take-theirs").addEventListener("click", () => {
    dropCopy();
    leaving = true;
    location.replace(form.action);
  });

  if (form.dataset.conflict) {
    // This page has taken over the typing of the one that was refused.
    const conflict = JSON.parse(form.dataset.conflict);
    typed = 1;
    keepCopy();
    dropCopy(conflict.writer);
    showConflict(conflict);
  }
  // The last page's final save may land just after this page was drawn.
  if (offerCopies(freshToken)) {
    const lookAgain = () => {
      if (!trouble) checkFreshness({ mayReload: true });
    };
    for (const delay of [300, 1500, 5000]) setTimeout(lookAgain, delay);
  }
}
