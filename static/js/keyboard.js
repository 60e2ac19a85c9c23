"use strict";

// A box that its template made a stop keeps its own name.
const madeStops = new WeakSet();

// Safari lets the keyboard scroll only what takes the focus. What fits needs no stop of its own.
const overflowing = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const box = target.closest(".scroll, pre");
    if (!box || ("tabindex" in box.attributes && !madeStops.has(box))) continue;
    madeStops.add(box);
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) {
      const heading = box.closest(".card")?.querySelector("h2, h3") ?? document.querySelector("h1");
      box.tabIndex = 0;
      box.setAttribute("role", "group");
      box.setAttribute("aria-label", heading?.textContent.trim() ?? document.title);
    } else {
      for (const name of ["tabindex", "role", "aria-label"]) box.removeAttribute(name);
    }
  }
});

function watchScrolling(part) {
  for (const each of part.querySelectorAll(".scroll, .scroll > *, pre")) overflowing.observe(each);
}

watchScrolling(document);
document.addEventListener("htmx:load", ({ target }) => watchScrolling(target));
