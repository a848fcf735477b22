// The keyboard, months, extra lines and the working on the page of amounts.
(() => {
  const amountFields = () => [...document.querySelectorAll("input.amount")].filter((field) => field.offsetParent);
  const changed = (field) => field.dispatchEvent(new Event("change", { bubbles: true }));
  const isEmpty = (line) => [...line.querySelectorAll(".amount")].every((field) => !field.value.trim());

  // With months open, the field for the whole year is passed over unless it holds something.
  const stops = (from) =>
    amountFields().filter((field) => field === from || field.value || !field.matches(".monthly .inputs .amount"));

  function move(from, step) {
    const here = from.matches(".amount") ? from : from.closest(".line").querySelector(".amount");
    const fields = stops(here);
    const next = fields[fields.indexOf(here) + step];
    if (next) {
      next.focus();
      next.select();
    } else {
      changed(from);
    }
  }

  function showBushelWeight(line) {
    const name = line.querySelector(".commodity").value.trim().toLowerCase();
    const listed = [...document.getElementById("commodities").options].find((option) => option.value === name);
    line.querySelector(".weight input").placeholder = listed?.dataset.weight ?? "";
  }

  function toggleMonths(form) {
    const lines = [...form.querySelectorAll(".line")];
    const open = !lines.every((line) => line.matches(".monthly"));
    for (const line of lines) {
      // Months that hold amounts stay in sight.
      const used = [...line.querySelectorAll(".months input")].some((field) => field.value);
      line.classList.toggle("monthly", open || used);
    }
    if (open) form.querySelector(".months input").focus();
  }

  function addLine(form) {
    const list = form.querySelector(".lines-of-amounts");
    const last = list.lastElementChild;
    const line = form.querySelector("template").content.firstElementChild.cloneNode(true);
    const number = list.children.length;
    for (const field of line.querySelectorAll("[name]")) field.name = field.name.replace("NEW", number);
    const errors = line.querySelector(".errorlist");
    errors.id = errors.id.replace("NEW", number);
    line.querySelector("select").value = last.querySelector("select").value;
    line.classList.toggle("monthly", last.matches(".monthly"));
    list.append(line);
    line.querySelector(".amount").focus();
  }

  function toggleWorking(form) {
    const sheet = form.querySelector(".sheet");
    sheet.hidden = !sheet.hidden;
    form.querySelector("[aria-controls]").ariaExpanded = String(!sheet.hidden);
  }

  function preset() {
    const unit = document.getElementById("preset-unit").value;
    const commodity = document.getElementById("preset-commodity").value;
    for (const line of document.querySelectorAll(".line")) {
      const select = line.querySelector("select");
      // Only lines that take any weight: a road or a burner keeps its own unit.
      const options = [...select.options].map((option) => option.value);
      if (!isEmpty(line) || !options.includes("cwt") || !options.includes(unit)) continue;
      select.value = unit;
      const field = line.querySelector(".commodity");
      if (commodity && !field.hidden && !field.value) field.value = commodity;
      showBushelWeight(line);
    }
    document.getElementById("preset").open = false;
    amountFields().find((field) => !field.value)?.focus();
  }

  document.addEventListener("keydown", (event) => {
    const field = event.target;
    if (!field.matches(".line input") || event.isComposing) return;
    const arrows = field.matches(".amount") ? { ArrowDown: 1, ArrowUp: -1 } : {};
    const step = { Enter: event.shiftKey ? -1 : 1, ...arrows }[event.key];
    if (!step) return;
    event.preventDefault();
    move(field, step);
  });

  document.addEventListener("paste", (event) => {
    if (!event.target.matches(".amount")) return;
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    const rows = text.split(/\r?\n/).map((row) => row.split("\t"));
    const cells = rows.flat();
    if (cells.length < 2) return;
    event.preventDefault();
    const fields = stops(event.target);
    const targets = fields.slice(fields.indexOf(event.target));
    const overwrites = cells.some((_, n) => n > 0 && targets[n]?.value);
    // Any other block would put its second column into the next operation.
    const years = rows.every((row, n) => row.length === 12 && targets[12 * n]?.name.endsWith("-m1"));
    if (rows.length > 1 && cells.length > rows.length && !years) {
      alert("You pasted several rows and columns. Paste one row or one column. Nothing was changed.");
    } else if (cells.length > targets.length) {
      alert(`You pasted ${cells.length} cells, and only ${targets.length} fields follow. Nothing was changed.`);
    } else if (!overwrites || confirm(`Replace the amounts in these ${cells.length} fields?`)) {
      cells.forEach((cell, n) => (targets[n].value = cell.trim()));
      cells.forEach((_, n) => changed(targets[n]));
    }
  });

  document.addEventListener("input", (event) => {
    if (event.target.matches(".commodity")) showBushelWeight(event.target.closest(".line"));
    // What did not operate is not worked out from the others, and the other way round.
    const rival = { idle: "derived", derived: "idle" }[event.target.name];
    const box = rival && event.target.checked && event.target.form.elements[rival];
    if (box) box.checked = false;
  });

  document.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (button?.matches("[data-preset]")) preset();
    if (button?.matches("[data-months]")) toggleMonths(button.form);
    if (button?.matches("[data-add-line]")) addLine(button.form);
    if (button?.matches("[data-working]")) toggleWorking(button.form);
  });

  addEventListener("load", () => document.querySelector("form.operation:target .amount")?.focus());
})();
