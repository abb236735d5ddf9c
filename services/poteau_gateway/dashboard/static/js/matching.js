// Pairs lifts with the members of an export, and starts a revision with those pairs.

import { $, $$, toast } from "./dom.js";
import { request } from "./requests.js";

const choices = $$("#pairs select");

/** A list is filled as it is opened, with the members that no other lift has. Filling them all would be slow. */
function offerMembers(choice) {
  const taken = new Set(choices.filter((other) => other !== choice).map((other) => other.value));
  const free = [...$("#members").content.children].filter((option) => !taken.has(option.value));
  const { value } = choice;
  choice.replaceChildren(choice.options[0], ...free.map((option) => option.cloneNode(true)));
  choice.value = value;
}

async function send(event) {
  event.preventDefault();
  const chosen = choices.filter((choice) => choice.value);
  const pairs = chosen.map(({ dataset, value }) => ({ step_id: Number(dataset.stepId), lift: Number(dataset.lift), member: Number(value) }));
  event.submitter.disabled = true;
  try {
    const response = await request($("#pairs").dataset.url, { method: "POST", json: { pairs } });
    location.assign(`/checks/${(await response.json()).id}`);
  } catch (error) {
    toast(error.message);
    event.submitter.disabled = false;
  }
}

for (const choice of choices) {
  for (const opening of ["focus", "pointerenter"]) choice.addEventListener(opening, () => offerMembers(choice));
}
$("#pairs")?.addEventListener("submit", send);
