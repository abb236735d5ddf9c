// The panel that shows the building or a plan, with its legend, its tooltip and the picked column.

import { Building } from "./building.js";
import { $, $$, badge, html, icon, press } from "./dom.js";
import { SUSPECT, loadFrame } from "./frame.js";
import { loadGrid } from "./grid.js";
import { number, percent, say } from "./page.js";
import { PALETTES } from "./palette.js";
import { Plan } from "./plan.js";

function brief(column) {
  const facts = [column.storeyName, column.section?.label, column.cage, column.utilisation !== null && percent(column.utilisation)];
  return [html("strong", {}, column.name), html("p", { class: "hint" }, facts.filter(Boolean).join(" · "))];
}

function legendEntry({ colour, sign, ink, label }) {
  const swatch = html("span", { class: "swatch", "aria-hidden": true }, sign);
  Object.assign(swatch.style, { background: colour, color: ink });
  return html("li", {}, swatch, label);
}

function message(text) {
  $("#view-message").textContent = text;
  $("#view-message").hidden = !text;
}

export class Viewer {
  #columns;
  #undrawn;
  #views;
  #view;
  #onPick;
  #scene;
  #events;
  #frame;
  #grid;
  #look;

  constructor(scene, onPick) {
    const events = { pick: onPick, hover: (column) => this.#hover(column) };
    this.#scene = scene;
    this.#events = events;
    this.#columns = scene.placed;
    this.#undrawn = scene.columns.length - scene.placed.length;
    this.#onPick = onPick;
    this.#views = { plan: new Plan($("#plan"), scene.placed, events) };
    for (const button of $$("[data-tool]")) button.addEventListener("click", () => this.#views[this.#view]?.use(button.dataset.tool));
    $(".stage").addEventListener("pointerleave", () => this.#hover(null));
    $(".stage").addEventListener("pointermove", (event) => this.#moveTip(event));
  }

  /** Rejects when the 3D view cannot be drawn. */
  async show({ view, colour, level, cut }, matching, picked) {
    const look = { palette: PALETTES[colour], matching, picked, figures: colour === "utilisation", cut: cut ? Number(cut) : Infinity };
    const used = new Set(this.#columns.map(look.palette.of));
    press($$("button[data-view]"), (button) => button.dataset.view === view);
    press($$("button[data-colour]"), (button) => button.dataset.colour === colour);
    $("#legend").replaceChildren(...look.palette.classes.filter((kind) => used.has(kind)).map(legendEntry));
    if (this.#undrawn) $("#legend").append(html("li", {}, say("undrawn", { count: number(this.#undrawn) })));
    $("#viewer").dataset.view = view;
    $("#plan").toggleAttribute("hidden", view !== "plan");
    $("#plan-storey").hidden = view !== "plan";
    $("#plan-storey").value = level;
    $("#cut").hidden = view === "plan";
    $("#cut").value = cut;
    this.#showPicked(picked);
    if (!this.#columns.length) return message(say("no_places"));
    this.#view = view;
    if (view === "plan") this.#views.plan.show(Number(level), look);
    else await this.#showBuilding(look);
    message("");
  }

  async #showBuilding(look) {
    const { check, origin, placed } = this.#scene;
    const frame = await (this.#frame ??= loadFrame(check, origin).catch(() => null)); // The columns do without it.
    this.#views.building ??= new Building($("#building"), placed, frame, this.#events);
    if (frame?.suspect.length && !$("#suspect")) {
      $("#legend").append(Object.assign(legendEntry({ ...SUSPECT, label: say("suspect") }), { id: "suspect" }));
    }
    await this.#views.building.show((this.#look = { ...look, grid: this.#grid ?? [] }));
    if (!this.#grid) this.#addGrid();
  }

  /** After the first drawing, since the model has to be read again for it. The columns do without it. */
  async #addGrid() {
    const { check, origin, placed } = this.#scene;
    this.#grid = [];
    $("#viewer").setAttribute("aria-busy", true);
    this.#grid = await loadGrid(check, origin, placed.map((column) => column.foot)).catch(() => []);
    if (this.#grid.length && this.#view === "building") await this.#views.building.show({ ...this.#look, grid: this.#grid });
    $("#viewer").removeAttribute("aria-busy");
    $("#viewer").dataset.grid = this.#grid.length;
  }

  #showPicked(column) {
    if (!column) return $("#picked").replaceChildren();
    $("#picked").replaceChildren(
      html("div", { class: "about" }, ...brief(column)),
      badge(column),
      html("a", { class: "button primary", href: column.url }, say("open"), icon("next")),
      html("button", { type: "button", class: "bare", "aria-label": say("close"), click: () => this.#onPick(null) }, "×"),
      html("p", { class: "why" }, column.reason),
    );
  }

  #hover(column) {
    $("#tip").hidden = !column;
    if (column) $("#tip").replaceChildren(...brief(column), badge(column));
  }

  #moveTip({ clientX, clientY, currentTarget }) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    $("#tip").style.left = `${Math.max(0, Math.min(clientX - left + 14, width - 250))}px`;
    $("#tip").style.top = `${clientY - top + (clientY - top > height / 2 ? -16 : 16)}px`;
    $("#tip").style.translate = clientY - top > height / 2 ? "0 -100%" : "";
  }
}
