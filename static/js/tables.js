"use strict";

// On a phone each row of a table.stacks is a block, and its cells need their columns' headings.
function labelCells() {
  for (const table of document.querySelectorAll("table.stacks")) {
    const headings = [...table.tHead.rows[0].cells].map((cell) => cell.innerText.replace(/\s+/g, " "));
    for (const cell of table.querySelectorAll(":scope > tbody > tr > td:not(:first-child, [colspan])")) {
      const before = [...cell.parentElement.cells].slice(0, cell.cellIndex);
      cell.dataset.heading = headings[before.reduce((column, each) => column + each.colSpan, 0)];
    }
  }
}

document.addEventListener("DOMContentLoaded", labelCells);
document.addEventListener("htmx:afterSettle", labelCells);
