// A column's page.

import { drawCage } from "./cage.js";
import { $, $$, press, toast } from "./dom.js";
import { say } from "./page.js";
import { loadPart } from "./parts.js";
import { watchTrial } from "./what_if.js";

$("#share").addEventListener("click", async () => {
  const address = location.origin + location.pathname;
  try {
    await navigator.clipboard.writeText(address);
    toast(say("copied"));
  } catch {
    prompt(say("copy_by_hand"), address); // Browsers give the clipboard only to HTTPS and localhost.
  }
});

for (const button of $$("[data-diagram]")) {
  button.addEventListener("click", () => {
    press($$("[data-diagram]"), (other) => other === button);
    loadPart($(".part.diagram"), button.dataset.diagram);
  });
}

if ($("#trial")) watchTrial($("#trial"), $("#tried"));

if ($("#cage")) {
  try {
    const space = await drawCage($("#cage"), JSON.parse($("#cage-lines").textContent));
    for (const button of $$("[data-tool]")) button.addEventListener("click", () => space.use(button.dataset.tool));
    $("#view-message").hidden = true;
  } catch (error) {
    $("#view-message").textContent = error.message;
    $("#cage").removeAttribute("aria-busy");
  }
}
