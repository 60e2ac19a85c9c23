"use strict";

const LEAST_DRAG = 6;

// Files dropped anywhere on the page are uploaded at once.
function acceptDrops(form) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    form.querySelector("[type=file]").files = event.dataTransfer.files;
    form.requestSubmit();
  });
}

// A click is left to the plot's links, which the keyboard reaches too.
function zoomByDragging(plot) {
  const [from, to, left, right] = ["from", "to", "left", "right"].map((key) => +plot.dataset[key]);
  const band = plot.querySelector(".dragged");
  const xOf = (event) => {
    const { x } = new DOMPoint(event.clientX, 0).matrixTransform(plot.getScreenCTM().inverse());
    return Math.min(right, Math.max(left, x));
  };
  const timeAt = (x) => Math.round(from + ((x - left) / (right - left)) * (to - from));
  let start = null;
  let isZooming = false;
  plot.addEventListener("mousedown", (event) => {
    event.preventDefault();
    [start, isZooming] = [xOf(event), false];
  });
  document.addEventListener("mousemove", (event) => {
    if (start === null) return;
    band.setAttribute("x", Math.min(start, xOf(event)));
    band.setAttribute("width", Math.abs(xOf(event) - start));
  });
  document.addEventListener("mouseup", (event) => {
    if (start === null) return;
    const [first, last] = [start, xOf(event)].sort((a, b) => a - b);
    [start, isZooming] = [null, last - first >= LEAST_DRAG];
    if (isZooming) location.assign(`?from=${timeAt(first)}&to=${timeAt(last)}#plot`);
    band.setAttribute("width", 0);
  });
  plot.addEventListener("click", (event) => isZooming && event.preventDefault());
}

document.querySelectorAll("form[data-drop]").forEach(acceptDrops);
document.querySelectorAll("svg.readings").forEach(zoomByDragging);

// Whoever says what a column is means to import it.
document.querySelector("table.mapping")?.addEventListener("change", ({ target }) => {
  const use = target.closest("tr").querySelector("[type=checkbox]");
  if (use && use !== target) use.checked = true;
});
