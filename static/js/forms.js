// Small helps for the facility, operation and device forms.
(() => {
  function showForKind(device) {
    const kind = device.querySelector("select").value;
    for (const part of device.querySelectorAll("[data-kind]")) {
      part.hidden = part.dataset.kind !== kind && !part.querySelector("input")?.value;
    }
  }

  htmx.onLoad((content) => content.querySelectorAll("[data-device]").forEach(showForKind));

  document.addEventListener("change", ({ target }) => {
    const device = target.closest("[data-device]");
    if (device) showForKind(device);
    if (target.matches("[data-units-follow-country] [name=country]")) {
      target.form.elements.units.value = target.value === "US" ? "us" : "metric";
    }
  });

  document.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-efficiency]")) return;
    const device = target.closest("[data-device]");
    device.querySelector("[name$=efficiency]").value = target.dataset.efficiency;
    device.querySelector("[name$=basis]").value = target.dataset.basis;
    device.dispatchEvent(new Event("input", { bubbles: true }));
  });
})();
