"use strict";

// Chromium leaves some text as empty boxes when the font that it needs is the last of a list and
// arrives late. So where the machine has no Chinese font, ours goes first.
{
  const draw = (character) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 16, height: 16 });
    canvas.getContext("2d").fillText(character, 0, 12);
    return canvas.toDataURL();
  };
  if (draw("碳") === draw("核")) document.documentElement.classList.add("no-chinese-font");
}
