"use strict";

document.addEventListener("click", async ({ target }) => {
  const source = target.dataset.copy && document.getElementById(target.dataset.copy);
  if (!source) return;
  getSelection().selectAllChildren(source);
  // Without HTTPS a page has no navigator.clipboard.
  const isCopied = await (navigator.clipboard?.writeText(source.innerText).then(() => true, () => false)
    ?? document.execCommand("copy"));
  if (isCopied) target.textContent = target.dataset.copied;
});

// Reloading would send the form again, and make a second secret.
if (document.querySelector("[data-reloads-blank]")) history.replaceState(null, "", location.href);
