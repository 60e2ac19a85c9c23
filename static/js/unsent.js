"use strict";

// What a form sends waits in this tab until the next page. If that page says that the form never
// reached its view (data-turned-away), it waits on, for the same account to open the form again.
const UNSENT = "unsent-form";
const SECRET = "[type=password], [autocomplete=one-time-code], [name=csrfmiddlewaretoken]";
const keptControls = (form) => [...form.querySelectorAll("input[name], select[name], textarea[name]")]
  .filter((control) => control.type !== "file" && !control.matches(SECRET));
const isTicked = (control) => ["checkbox", "radio"].includes(control.type);
const thisPage = () => location.pathname + location.search;
const chosenFiles = (form) => [...form.querySelectorAll("[type=file]")].filter(({ files }) => files.length);

function noticeFor(selector) {
  const notice = document.getElementById("form-notices").content.querySelector(selector).cloneNode(true);
  notice.setAttribute("role", "alert");
  notice.tabIndex = -1;
  return notice;
}

function readUnsent() {
  try {
    return JSON.parse(sessionStorage.getItem(UNSENT));
  } catch {
    return null;
  }
}

function writeUnsent(unsent) {
  try {
    sessionStorage.removeItem(UNSENT);
    if (unsent) sessionStorage.setItem(UNSENT, JSON.stringify(unsent));
  } catch {
    // Storage that is full or switched off must not stop the form.
  }
}

function valuesOf(control) {
  if (isTicked(control)) return control.checked ? [control.value] : [];
  return control.selectedOptions ? [...control.selectedOptions].map(({ value }) => value) : [control.value];
}

function keepUnsent(form, isTurnedAway) {
  const controls = keptControls(form);
  if (controls.every(({ type }) => type === "hidden")) return writeUnsent(null);
  // With the hidden fields, which say what it was opened on: a stale form stays stale.
  const values = {};
  for (const control of controls) (values[control.name] ??= []).push(...valuesOf(control));
  writeUnsent({
    account: document.body.dataset.account,
    page: thisPage(),
    action: form.getAttribute("action"),
    values,
    texts: controls.filter(({ type }) => ["text", "textarea"].includes(type)).map(({ name }) => name),
    hadFiles: chosenFiles(form).length > 0,
    isTurnedAway,
  });
}

function putBack(control, values) {
  const before = String(valuesOf(control));
  if (isTicked(control)) control.checked = values.includes(control.value);
  else if (control.options) for (const option of control.options) option.selected = values.includes(option.value);
  else control.value = values[0];
  const fold = control.closest("details");
  if (fold && String(valuesOf(control)) !== before) fold.open = true;
}

function restoreUnsent({ action, values, texts, hadFiles }) {
  const wasKept = ({ name }) => Object.hasOwn(values, name);
  const form = [...document.querySelectorAll("main form[method=post]")].find((each) =>
    each.getAttribute("action") === action
    && keptControls(each).some((control) => control.type !== "hidden" && wasKept(control)));
  const notice = noticeFor(form ? ".restored" : ".orphaned");
  if (!hadFiles) notice.querySelector(".files-lost")?.remove();
  // The page may have moved on meanwhile. Text that has no field left can still be copied.
  for (const name of texts.filter((each) => values[each][0] && !form?.elements[each])) {
    notice.append(Object.assign(document.createElement("p"), { className: "prose", textContent: values[name][0] }));
  }
  if (form) {
    for (const control of keptControls(form).filter(wasKept)) putBack(control, values[control.name]);
    form.dataset.unsaved = "";
    showWhatApplies(form);
  } else if (!notice.querySelector("p")) return;
  (form ?? document.querySelector("main")).prepend(notice);
  notice.focus();
}

document.addEventListener("submit", ({ target, defaultPrevented }) => {
  if (!defaultPrevented && document.body.dataset.account && isPosted(target)) keepUnsent(target, false);
});

document.addEventListener("DOMContentLoaded", () => {
  const unsent = readUnsent();
  if (!unsent) return;
  const { account } = document.body.dataset;
  unsent.isTurnedAway ||= document.querySelector("[data-turned-away]") !== null;
  const isWanted = unsent.isTurnedAway && (!account || account === unsent.account);
  const isBack = isWanted && account && unsent.page === thisPage();
  writeUnsent(isWanted && !isBack ? unsent : null);
  if (isBack) restoreUnsent(unsent);
  for (const promise of document.querySelectorAll("[data-if-kept]")) promise.hidden = !isWanted;
});
