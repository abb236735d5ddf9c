// Talks to the gateway. A request that fails throws an Error whose message is for the user.

import { language, page, say } from "./page.js";

const PLAIN_WORDS = { 401: "logged_out", 413: "too_large", 429: "too_often", 500: "broken", 503: "busy", 504: "too_slow" };
const HEADERS = page.csrf ? { "X-CSRF-Token": page.csrf } : {};

function refusal(status, body) {
  let message = say(PLAIN_WORDS[status] ?? "offline");
  try {
    if (!PLAIN_WORDS[status]) message = JSON.parse(body).detail;
  } catch {
    // Something between here and Poteau answered.
  }
  return Object.assign(new Error(message), { status });
}

/** In the page's language, even if another tab has since chosen the other. */
function localised(path) {
  const url = new URL(path, location.href);
  url.searchParams.set("lang", language);
  return url;
}

export async function request(path, { method = "GET", json } = {}) {
  const headers = json ? { ...HEADERS, "Content-Type": "application/json" } : HEADERS;
  const response = await fetch(localised(path), { method, headers, body: JSON.stringify(json) }).catch(() => {
    throw refusal(0, "");
  });
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

/** `fetch` cannot tell how much of a body has gone. */
export function sendForm(path, form, onProgress) {
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open("POST", localised(path));
    for (const [name, value] of Object.entries(HEADERS)) call.setRequestHeader(name, value);
    call.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    call.onloadend = () =>
      call.status === 202 ? resolve(JSON.parse(call.response)) : reject(refusal(call.status, call.response));
    call.send(form);
  });
}
