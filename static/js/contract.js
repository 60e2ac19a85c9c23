"use strict";

// Fills the empty time limits evenly between those that are typed, from the day of signing on.
document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-spread-until]")) return;
  const days = [target.form.elements.signed_on, ...target.form.querySelectorAll(".limits [type=date]")];
  const [first, last] = [days[0], days.at(-1)];
  const latest = days.map(({ value }) => value).sort().at(-1);
  if (!last.value && target.dataset.spreadUntil >= latest) last.value = target.dataset.spreadUntil;
  const needed = [first, last].find(({ value }) => !value);
  if (needed) return needed.focus();
  days.forEach((day, place) => {
    if (day.value) return;
    const next = days.findIndex((other, at) => at > place && other.value);
    const [from, to] = [days[place - 1].valueAsNumber, days[next].valueAsNumber];
    day.valueAsNumber = from + (to - from) / (next - place + 1);
  });
});
