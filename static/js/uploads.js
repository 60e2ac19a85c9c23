"use strict";

// No page can be given a chosen file, so a form that has one is sent from the page that holds it.
// A refusal then replaces that page's contents, all but the file inputs.

function showAnswer(form, twin) {
  const [main, answer] = [form, twin].map((each) => each.closest("main"));
  const chosen = chosenFiles(form);
  // The form itself stays, since meters.js drops files into it.
  form.replaceChildren(...twin.childNodes);
  twin.replaceWith(form);
  main.replaceChildren(...answer.childNodes);
  // A file is to be replaced if the fault is its own, or lies in its contents.
  const refusal = form.querySelector(".refusal");
  const kept = chosen.filter(({ name }) => refusal && form.elements[name]?.matches(":not([aria-invalid])"));
  for (const input of kept) form.elements[input.name].replaceWith(input);
  if (kept.length === chosen.length) form.querySelector(".files-lost")?.remove();
  showWhatApplies(form);
  for (const part of form.querySelectorAll("details:has(.errorlist)")) part.open = true;
  htmx.process(main);
  for (const name of ["htmx:load", "htmx:afterSettle"]) htmx.trigger(main, name);
  if (refusal) return refusal.focus();
  delete form.dataset.unsaved;
  scrollTo(0, 0);
}

function showFailure(form, reason) {
  const notice = noticeFor(".failed");
  if (reason) notice.querySelector("span").textContent = reason;
  form.querySelector(".failed")?.remove();
  form.prepend(notice);
  notice.focus();
}

function leaveFor(address, form) {
  delete form.dataset.unsaved;
  const goal = new URL(address, location.href);
  const isHere = goal.pathname + goal.search === thisPage();
  // To this same page, with a fragment, a browser would only scroll.
  if (isHere && goal.hash) {
    history.replaceState(null, "", goal);
    location.reload();
  } else location.assign(goal);
}

function takeAnswer(form, request) {
  const goal = request.getResponseHeader("Location");
  if (goal) return leaveFor(goal, form);
  const page = new DOMParser().parseFromString(request.responseText, "text/html");
  if (page.querySelector("[data-turned-away]")) {
    keepUnsent(form, true);
    return leaveFor(thisPage(), form);
  }
  writeUnsent(null);
  form.removeAttribute("aria-busy");
  const twin = page.querySelector("main form[enctype]");
  if (twin) showAnswer(form, twin);
  else showFailure(form, page.querySelector("main .refusal, main h1 + p")?.textContent);
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || !chosenFiles(form).length) return;
  event.preventDefault();
  if (form.querySelector(":scope > progress")) return;
  const bar = form.appendChild(document.createElement("progress"));
  bar.ariaLabel = document.getElementById("form-notices").dataset.uploading;
  const request = new XMLHttpRequest();
  request.upload.onprogress = ({ loaded, total }) => Object.assign(bar, { max: total, value: loaded });
  request.onloadend = () => {
    bar.remove();
    takeAnswer(form, request);
  };
  request.open("POST", form.getAttribute("action") ?? location.href);
  request.setRequestHeader("X-In-Place", "1");
  request.send(new FormData(form, event.submitter));
});

window.addEventListener("beforeunload", (event) => {
  if (document.querySelector("form > progress")) event.preventDefault();
});
