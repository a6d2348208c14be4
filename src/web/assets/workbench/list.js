// The list works without this. It folds the filters on a narrow screen, and counts ticked rows.
"use strict";

const facets = document.querySelector(".facets");
const narrow = matchMedia("(max-width: 62rem)");
if (facets) {
  const fold = () => (facets.open = !narrow.matches);
  narrow.addEventListener("change", fold);
  fold();
}

const sheet = document.querySelector(".sheet");
if (sheet) {
  const all = sheet.querySelector("thead input");
  const boxes = [...sheet.querySelectorAll("tbody input")];
  const scope = sheet.querySelector("[data-ticked]");
  const whenNoneIsTicked = scope.textContent;
  let lastClicked = null;

  const count = () => {
    const ticked = boxes.filter((box) => box.checked).length;
    const words = ticked ? `${scope.dataset.ticked} ${ticked}` : whenNoneIsTicked;
    if (scope.textContent !== words) scope.textContent = words;
    all.checked = ticked > 0 && ticked === boxes.length;
    all.indeterminate = ticked > 0 && !all.checked;
  };

  all.hidden = boxes.length === 0;
  all.addEventListener("change", () => {
    for (const box of boxes) box.checked = all.checked;
    count();
  });
  for (const [at, box] of boxes.entries()) {
    box.addEventListener("click", (event) => {
      if (event.shiftKey && lastClicked !== null) {
        const between = boxes.slice(Math.min(at, lastClicked), Math.max(at, lastClicked) + 1);
        for (const other of between) other.checked = box.checked;
      }
      lastClicked = at;
      count();
    });
  }
  // The browser puts the ticks back when one returns from a preview.
  addEventListener("pageshow", count);
}
