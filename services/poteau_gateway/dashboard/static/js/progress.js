// Follows a running check, and shows its results or its error once it ends.

import { $, $$ } from "./dom.js";
import { number, say } from "./page.js";

const stages = $$("[data-stage]");
const address = `/api/v1/checks/${$("#progress").dataset.check}`;
const events = new EventSource(`${address}/events`);

/** The documents take longer than the design, so the counts are told first. */
function verdictOf({ statuses }) {
  return say("judged", Object.fromEntries(Object.entries(statuses).map(([status, count]) => [status, number(count)])));
}

function show(check) {
  const reached = stages.findIndex((stage) => stage.dataset.stage === (check.state === "queued" ? "queued" : check.stage));
  stages.forEach((stage, index) => {
    stage.classList.toggle("done", index < reached);
    stage.ariaCurrent = index === reached ? "step" : null;
  });
  const counts = { done: number(check.designed), total: number(check.total) };
  $("#progress-text").textContent = check.verdict ? verdictOf(check.verdict) : check.total ? say("designed", counts) : "";
  const withinStage = check.stage === "design" && check.total ? check.designed / check.total : 0;
  $("progress").value = (reached + withinStage) / stages.length;
}

events.onmessage = ({ data }) => {
  const check = JSON.parse(data);
  if (check.state !== "done" && check.state !== "failed") return show(check);
  events.close();
  location.reload();
};

events.onerror = () => {
  $("#progress-text").textContent = say("reconnecting");
  // The browser retries a lost connection but not a refusal, which the page itself will explain.
  if (events.readyState === EventSource.CLOSED) setTimeout(() => location.reload(), 3000);
};
