"use strict";

// Not form.method: a field of that name, as a ledger row has, takes its place.
const isPosted = (form) => form.getAttribute("method") === "post";

function valueOf(form, name) {
  const control = form.elements[name];
  if (!control) return "";
  // A hidden field's value is not used, so nothing that depends on it applies.
  const first = control instanceof RadioNodeList ? control[0] : control;
  return first.closest("[hidden]") ? null : control.value;
}

// data-when='{"supply": ["grid"]}' shows an element only while those fields have those values.
function showWhatApplies(form) {
  for (const element of form.querySelectorAll("[data-when]")) {
    const conditions = Object.entries(JSON.parse(element.dataset.when));
    const applies = conditions.every(([name, values]) => values.includes(valueOf(form, name)));
    // What was refused must be seen to be corrected.
    element.hidden = !applies && !element.querySelector(".errorlist");
  }
}

document.addEventListener("DOMContentLoaded", () => {
  for (const form of document.forms) showWhatApplies(form);
  for (const part of document.querySelectorAll("details:has(.errorlist)")) part.open = true;
  const bar = document.querySelector(".steps");
  const step = bar?.querySelector(".shown") ?? bar?.querySelector(".present");
  if (step) bar.scrollLeft = step.offsetLeft - bar.clientWidth / 2;
});

document.addEventListener("change", ({ target }) => {
  if (!target.form) return;
  showWhatApplies(target.form);
  // What is exported is metered like what is used, and its field is folded out of sight.
  const { exported, "exported-unit": exportedUnit } = target.form.elements;
  if (target.name === "amount-unit" && exportedUnit && !exported.value) exportedUnit.value = target.value;
  if (isPosted(target.form)) target.form.dataset.unsaved = "";
});

// data-choose-last="selector" picks the last choice in each such group that has none yet.
document.addEventListener("click", ({ target }) => {
  if (!target.dataset?.chooseLast) return;
  for (const group of target.form.querySelectorAll(target.dataset.chooseLast)) {
    if (!group.querySelector(":checked")) [...group.querySelectorAll("input")].at(-1).checked = true;
  }
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm;
  // A second click on a slow link must not send the form twice.
  if (form.hasAttribute("aria-busy") || (question && !confirm(question))) {
    event.preventDefault();
    return;
  }
  form.setAttribute("aria-busy", "true");
  // The user may still choose to stay, for the sake of another form's unsaved text.
  if (hasUnsavedText()) setTimeout(() => form.removeAttribute("aria-busy"), 500);
});

function hasUnsavedText() {
  return document.querySelector("form[data-unsaved]:not([aria-busy]) textarea") !== null;
}

window.addEventListener("beforeunload", (event) => {
  if (hasUnsavedText()) event.preventDefault();
});

window.addEventListener("pageshow", () => {
  for (const form of document.forms) form.removeAttribute("aria-busy");
});
