// What every page needs: menus that close, and forms that are not sent twice.

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) if (menu !== except) menu.open = false;
}

document.addEventListener("click", (event) => {
  const chosen = event.target.closest(".menu a, .menu button");
  closeMenus(chosen ? null : event.target.closest(".menu"));
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  document.activeElement.closest(".menu[open]")?.querySelector("summary").focus();
  closeMenus();
});

// A form that downloads a file leaves the page in place, so the guard lifts by itself.
const DOUBLE_CLICK_MS = 1000;
let lastSent = { button: undefined, at: -Infinity };

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented) return;
  if (event.submitter === lastSent.button && event.timeStamp - lastSent.at < DOUBLE_CLICK_MS) event.preventDefault();
  else lastSent = { button: event.submitter, at: event.timeStamp };
});

// A progress page that outlives its sign-in goes to the sign-in page.
document.addEventListener("htmx:responseError", (event) => {
  if (event.detail.xhr.status === 401 && event.target.querySelector("progress")) location.reload();
});
