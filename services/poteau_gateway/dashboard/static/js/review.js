// Forms that send a decision, a comment or an approval, or start a revision. Some arrive later, with a trial.

import { $, toast } from "./dom.js";
import { request } from "./requests.js";

const NAME = "poteau.name";
const POLL = 1000; // ms

async function send(form) {
  const { submit: method, url, values = "{}" } = form.dataset;
  const json = { ...JSON.parse(values), ...Object.fromEntries(new FormData(form)) };
  const button = form.querySelector("button");
  button.disabled = true;
  form.setAttribute("aria-busy", true);
  try {
    const response = await request(url, { method, json });
    if (json.name) localStorage.setItem(NAME, json.name);
    if (response.status === 202) return location.assign(`/checks/${(await response.json()).id}`);
    form.reset();
    if ("top" in form.dataset) history.scrollRestoration = "manual";
    location.reload();
  } catch (error) {
    toast(error.message);
    button.disabled = false;
    form.removeAttribute("aria-busy");
  }
}

/** Shows the page again once the writer has made the approved documents. */
async function awaitDocuments(url) {
  const review = await request(url).then((response) => response.json(), () => null);
  if (review && review.documents !== "waiting") location.reload();
  else setTimeout(() => awaitDocuments(url), POLL);
}

export function watchReview() {
  if ($("#signing")) awaitDocuments($("#signing").dataset.url);
  document.addEventListener("submit", (event) => {
    if (!event.target.dataset.submit) return;
    event.preventDefault();
    send(event.target);
  });
  document.addEventListener("focusin", ({ target }) => {
    const name = target.closest?.("form[data-submit]")?.querySelector("[name=name]");
    if (name && !name.value && name !== target) name.value = localStorage.getItem(NAME) ?? "";
  });
}
