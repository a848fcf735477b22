// Saves each operation's form as it is typed, one request at a time, and never lets a
// value that was not saved pass unnoticed.
(() => {
  const PAUSE = 800; // ms of quiet before a field that still has the focus is saved
  const status = document.getElementById("saving");
  const timers = new WeakMap();
  const lastSaved = new WeakMap();
  let queue = Promise.resolve();
  let waiting = 0;

  const formOf = (event) => event.target.closest?.("form.operation");
  const unsaved = () => document.querySelectorAll("form.operation.unsaved");
  const revisionOf = (form) => form.querySelector("input[name=revision]").value;

  function typed(form) {
    const data = new URLSearchParams(new FormData(form));
    data.delete("revision");
    return data.toString();
  }

  function showStatus() {
    const refused = document.querySelectorAll("form.operation.refused").length;
    status.textContent = refused ? "Not saved" : unsaved().length ? "Saving…" : "Saved";
    status.classList.toggle("failed", refused > 0);
  }

  function say(form, text, label, reloads) {
    form.querySelector("[data-said]")?.remove();
    const notice = document.createElement("p");
    Object.assign(notice, { className: "notice warning", role: "alert" }).dataset.said = "";
    const button = document.createElement("button");
    Object.assign(button, { className: "link", textContent: label });
    if (reloads) Object.assign(button, { type: "button" }).dataset.reload = "";
    notice.append(`${text} `, button);
    form.querySelector(".messages").append(notice);
  }

  function markFields(form) {
    for (const field of form.querySelectorAll("[aria-invalid]")) {
      field.removeAttribute("aria-invalid");
      field.removeAttribute("aria-describedby");
    }
    for (const error of form.querySelectorAll("[data-input]")) {
      const field = form.elements[error.dataset.input];
      field?.setAttribute("aria-invalid", "true");
      field?.setAttribute("aria-describedby", error.parentElement.id);
    }
  }

  function markOthersChanges() {
    for (const form of document.querySelectorAll("form.operation:not(.unsaved)")) {
      if (Number(form.querySelector(".figures").dataset.revision) > Number(revisionOf(form))) {
        say(form, "Somebody else has changed this operation.", "Show their amounts", true);
      }
    }
  }

  // A redirect means the session has ended, and must not pass for a save.
  const ask = (form, options) =>
    fetch(form.action, { headers: { "HX-Request": "true" }, redirect: "error", ...options });

  async function send(form, { quietly, revision }) {
    if (!form.isConnected) return;
    const text = typed(form);
    if (text === lastSaved.get(form) && !form.matches(".refused")) {
      form.classList.remove("unsaved");
      return;
    }
    const body = new URLSearchParams(text);
    body.set("revision", revision ?? revisionOf(form));
    // Signing in again, in another tab, changes the token.
    const token = document.cookie.match(/csrftoken=(\w+)/);
    if (token) body.set("csrfmiddlewaretoken", token[1]);
    const response = await ask(form, { method: "POST", body }).catch(() => null);
    if (!response?.ok && response?.status !== 422) {
      form.classList.add("refused");
      const reason = {
        403: "you may no longer edit this facility.",
        404: "this operation is no longer there.",
      }[response?.status];
      const otherwise = "check the connection, and in another tab that you are still signed in.";
      say(form, `Not saved: ${reason ?? otherwise}`, "Try again");
      return;
    }
    // Half a number is no mistake yet.
    if (!response.ok && quietly) return;
    htmx.swap(form, await response.text(), { swapStyle: "none" });
    form.classList.toggle("refused", !response.ok);
    if (response.ok) lastSaved.set(form, text);
    form.classList.toggle("unsaved", !response.ok || typed(form) !== text);
    markFields(form);
    markOthersChanges();
  }

  function save(form, options = {}) {
    clearTimeout(timers.get(form));
    form.classList.add("unsaved");
    waiting += 1;
    queue = queue
      .then(() => send(form, options))
      .catch(() => form.classList.add("refused"))
      .then(() => {
        waiting -= 1;
        showStatus();
      });
    showStatus();
  }

  document.addEventListener("input", (event) => {
    const form = formOf(event);
    if (!form) return;
    form.classList.add("unsaved");
    showStatus();
    clearTimeout(timers.get(form));
    timers.set(form, setTimeout(() => save(form, { quietly: true }), PAUSE));
  });
  document.addEventListener("change", (event) => formOf(event) && save(formOf(event)));
  document.addEventListener("submit", (event) => {
    if (!formOf(event)) return;
    event.preventDefault();
    const button = event.submitter;
    save(event.target, { revision: button?.name === "revision" ? button.value : undefined });
  });

  document.addEventListener("click", async (event) => {
    if (event.target.matches("[data-reload]")) {
      const form = formOf(event);
      const response = await ask(form).catch(() => null);
      if (response?.ok) htmx.swap(form, await response.text(), { swapStyle: "outerHTML" });
      else say(form, "Their amounts could not be fetched. Check that you are signed in.", "Try again", true);
      showStatus();
      return;
    }
    // A link, the PDF's above all, must wait for the amount that was typed last.
    const link = event.target.closest("a[href]");
    if (!link || !waiting || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    await queue;
    location.href = link.href;
  });
  addEventListener("beforeunload", (event) => unsaved().length && event.preventDefault());
  document.querySelectorAll("form.operation").forEach(markFields);
})();
