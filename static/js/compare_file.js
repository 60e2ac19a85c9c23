// Compares a chosen file with a SHA-256. Browsers hash only on HTTPS and on the machine itself.
for (const box of window.crypto?.subtle ? document.querySelectorAll("[data-compare]") : []) {
  const [input, same, different] = ["input", "[data-same]", "[data-different]"].map((part) =>
    box.querySelector(part),
  );
  box.hidden = false;
  input.addEventListener("change", async () => {
    same.hidden = different.hidden = true;
    const [file] = input.files;
    if (!file) return;
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
    const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
    if (input.files[0] === file) (hash === box.dataset.compare ? same : different).hidden = false;
  });
}
