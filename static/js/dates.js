"use strict";

// A browser breaks a line at a date's hyphens, and no style can forbid only that. Hyphens that
// do not break would spoil searching and copying, so each date gets an element of its own.
(() => {
  const DATE = /(\d{4}-\d\d-\d\d)/;
  const LEFT_ALONE = ".nowrap, textarea, select, script, svg, pre, code";

  function keepDatesWhole() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) {
      const text = walker.currentNode;
      if (DATE.test(text.data) && !text.parentElement.closest(LEFT_ALONE)) texts.push(text);
    }
    for (const text of texts) {
      // One element for the whole text, so that it stays one item of a flex or grid parent.
      const whole = document.createElement("dated-text");
      text.data.split(DATE).forEach((part, place) => {
        const date = { className: "nowrap", textContent: part };
        whole.append(place % 2 ? Object.assign(document.createElement("time"), date) : part);
      });
      text.replaceWith(whole);
    }
  }

  document.addEventListener("DOMContentLoaded", keepDatesWhole);
  document.addEventListener("htmx:afterSettle", keepDatesWhole);
})();
