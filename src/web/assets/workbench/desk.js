// Single keys, and the note that goes with a decision. Every decision works without this file.

/** @param {HTMLInputElement} toggle Speech input users must be able to turn single keys off. */
function shortcuts(toggle) {
  toggle.checked = localStorage.getItem("shortcuts") !== "false";
  toggle.addEventListener("change", () => localStorage.setItem("shortcuts", String(toggle.checked)));
  const keyed = [...document.querySelectorAll("[data-key]")];
  for (const control of keyed) control.ariaKeyShortcuts = control.dataset.key;
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("input:not([type=checkbox]), select, textarea");
    const isFinished = event.key === "Escape" || (event.key === "Enter" && event.target.id === "note");
    if (isTyping && isFinished) {
      // A search box would empty itself.
      event.preventDefault();
      event.target.blur();
    }
    if (!toggle.checked || isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const control = keyed.find(({ dataset }) => dataset.key.split(" ").includes(event.key.toLowerCase()));
    if (!control) return;
    event.preventDefault();
    const isBox = control.matches("input");
    control.focus({ preventScroll: !isBox });
    if (isBox) control.select();
    else control.click();
  });
}

/** @param {HTMLInputElement} note It outlasts a search, which loads the page again. */
function keepNote(note) {
  const [record, text] = JSON.parse(sessionStorage.getItem("note") ?? "[]");
  if (record === note.dataset.record) note.value = text;
  sessionStorage.removeItem("note");
  document.addEventListener("submit", ({ target }) => {
    if (target.method === "get") sessionStorage.setItem("note", JSON.stringify([note.dataset.record, note.value]));
    else if (target.elements.note) target.elements.note.value = note.value;
  });
}

// A second press while the next case loads must not decide the same one again.
let isLeaving = false;
addEventListener("pageshow", () => { isLeaving = false; });
document.addEventListener("submit", (event) => {
  if (event.target.method !== "post") return;
  if (isLeaving) event.preventDefault();
  isLeaving = true;
});

shortcuts(document.getElementById("shortcuts"));
const note = document.getElementById("note");
if (note) keepNote(note);
