// The mutes that are in force, and a form for a new one.
import { currentPlace } from "../common/address.js";
import { byId, el, fill } from "../common/dom.js";
import { clock, count, date } from "../common/format.js";
import { zoneName } from "../common/zone.js";
import { change, get } from "./server.js";

// Another process may start a mute, and any mute ends by itself.
const REFRESH_MILLIS = 5000;

export class Mutes {
  #shown = "";
  #askedAt = 0;

  constructor() {
    const form = byId("new-mute");
    byId("show-mutes").addEventListener("click", () => {
      form.elements.pattern.value = currentPlace().symbol ?? "";
      byId("mute-refusal").textContent = "";
      byId("mutes-dialog").showModal();
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const wish = Object.fromEntries(new FormData(form));
      this.#change("POST", "api/mutes", { ...wish, route: wish.route || null });
    });
  }

  /** Asks the monitor at most every few seconds, so it can be called on every update. */
  async refresh() {
    if (Date.now() - this.#askedAt < REFRESH_MILLIS) return;
    this.#askedAt = Date.now();
    this.#show(await get("api/mutes"));
  }

  async #change(method, route, body) {
    try {
      this.#show(await change(method, route, body));
      byId("mute-refusal").textContent = "";
    } catch (refusal) {
      byId("mute-refusal").textContent = refusal.message;
    }
  }

  // Only when something differs, or the focus and a choice in the form would be lost.
  #show(state) {
    const seen = JSON.stringify([state, zoneName()]);
    if (state === null || seen === this.#shown) return;
    this.#shown = seen;
    const { mutes, routes, readOnly } = state;
    byId("show-mutes").textContent = mutes.length > 0 ? count(mutes.length, "mute") : readOnly ? "No mutes" : "Mute";
    byId("show-mutes").classList.toggle("some", mutes.length > 0);
    byId("new-mute").hidden = readOnly;
    fill(
      byId("mutes"),
      mutes.map((mute) => this.#row(mute, readOnly)),
    );
    const choices = routes.map((name) => el("option", { value: name }, name));
    fill(byId("new-mute").elements.route, el("option", { value: "" }, "every route"), choices);
  }

  #row({ pattern, route, until }, readOnly) {
    const query = new URLSearchParams(route === null ? { pattern } : { pattern, route });
    const where = ` on ${route ?? "every route"} until ${date(until)} ${clock(until)} ${zoneName()}`;
    const end = () => this.#change("DELETE", `api/mutes?${query}`);
    return el(
      "li",
      {},
      el("span.sentence", {}, el("bdi", {}, pattern), where),
      !readOnly && el("button", { click: end, "aria-label": `End the mute of ${pattern}` }, "End"),
    );
  }
}
