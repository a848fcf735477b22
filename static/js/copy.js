// A button with data-copy="ID" copies that element's text. Browsers allow this only on
// HTTPS or localhost, so elsewhere the button stays hidden.
for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", () => {
    navigator.clipboard.writeText(document.getElementById(button.dataset.copy).innerText).then(
      () => { button.textContent = "Copied"; },
      () => { button.textContent = "Could not copy"; },
    );
  });
}
