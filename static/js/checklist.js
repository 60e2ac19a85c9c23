"use strict";

const RETRY_MS = 15000;
const savingForm = (event) => event.target.closest?.("form[data-saves-itself]");
const typed = (form) =>
  JSON.stringify([...new FormData(form)].filter(([name]) => name !== "seen"));

// forms.js warns on leaving while a form is marked unsaved.
document.addEventListener("input", (event) => {
  const form = savingForm(event);
  if (form) form.dataset.unsaved = "";
});

document.addEventListener("htmx:beforeRequest", (event) => {
  const form = savingForm(event);
  if (!form) return;
  // The button has sent it all, with a token that this request would make stale.
  if (form.hasAttribute("aria-busy")) event.preventDefault();
  form.sent = typed(form);
});

// The button waits for a save under way, whose answer holds the token that it must send.
document.addEventListener("submit", (event) => {
  const form = savingForm(event);
  if (!form?.classList.contains("htmx-request")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  form.pressed = event.submitter;
}, true);

// After signing out, the answer is the sign-in page.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (savingForm(event) && new URL(event.detail.xhr.responseURL).pathname !== location.pathname) {
    event.detail.shouldSwap = false;
    event.detail.isError = true;
  }
});

document.addEventListener("htmx:afterRequest", (event) => {
  const form = savingForm(event);
  if (!form) return;
  const arrived = Boolean(event.detail.successful);
  const saved = arrived && form.querySelector("[data-saved]") !== null;
  form.querySelector(".offline").hidden = arrived;
  form.querySelector(".saving").hidden = !arrived;
  // No retry gets past a sign-in, so a reload must bring the text back.
  if (arrived) writeUnsent(null);
  else keepUnsent(form, true);
  if (saved) form.querySelector(".restored")?.remove();
  clearTimeout(form.retrying);
  if (!arrived) form.retrying = setTimeout(() => htmx.trigger(form, "retry"), RETRY_MS);
  if (saved && form.sent === typed(form)) delete form.dataset.unsaved;
  const pressed = arrived && form.pressed;
  form.pressed = null;
  if (!pressed) return;
  // The answer may have replaced the button, which must still say what it said when pressed.
  if (!pressed.isConnected) form.append(Object.assign(pressed, { hidden: true }));
  setTimeout(() => form.requestSubmit(pressed));
});

window.addEventListener("online", () => {
  for (const form of document.querySelectorAll("form[data-saves-itself][data-unsaved]")) {
    htmx.trigger(form, "retry");
  }
});

document.addEventListener("change", ({ target }) => {
  if (!target.dataset.ticks) return;
  for (const box of target.form.querySelectorAll(`li:not(.unused) > [name=${target.dataset.ticks}]`)) {
    box.checked = target.checked;
  }
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-prints]")) window.print();
});
