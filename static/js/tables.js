"use strict";

// On a phone each row of a table.stacks is a block, and its cells need their columns' headings.
function labelCells() {
  for (const table of document.querySelectorAll("table.stacks")) {
    const headings = [...table.tHead.rows[0].cells].map((cell) => cell.innerText.replace(/\s+/g, " "));
    for (const cell of table.querySelectorAll(":scope > tbody > tr > td:not(:first-child, [colspan])")) {
      cell.dataset.heading = headings[cell.cellIndex];
    }
  }
}

document.addEventListener("DOMContentLoaded", labelCells);
document.addEventListener("htmx:afterSettle", labelCells);
