// Conveniences of the settings and the team. Both pages work without them.

for (const input of document.querySelectorAll("[data-chooses]")) {
  input.addEventListener("input", () => {
    document.getElementById(input.dataset.chooses).checked = true;
  });
}

for (const button of document.querySelectorAll("[data-copies]")) {
  const input = document.getElementById(button.dataset.copies);
  // A browser offers the clipboard only over TLS, or on this computer.
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    input.select();
    await navigator.clipboard.writeText(input.value);
    button.textContent = button.dataset.done;
  });
}
