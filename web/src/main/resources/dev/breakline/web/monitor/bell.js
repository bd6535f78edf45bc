// A sound or a notification at each new flash or move, for a reader who asks for one.
import { el, fill } from "../common/dom.js";
import { count } from "../common/format.js";
import { kindName } from "../common/marks.js";
import { remembered } from "../common/remembered.js";

const CHOICES = { off: "Silent", sound: "Sound", notify: "Notification", "sound notify": "Sound and notification" };
const NOTES = [660, 880];
const NOTE_SECONDS = 0.12;
const MOST_LISTED = 4;

export class Bell {
  #menu;
  #audio = null;
  #open;

  /** `open(event)` is called when its notification is clicked. */
  constructor(menu, open) {
    // Browsers notify only for pages on loopback or behind TLS.
    const canNotify = isSecureContext && "Notification" in window;
    const offered = Object.entries(CHOICES).filter(([value]) => canNotify || !value.includes("notify"));
    const chosen = remembered("bell");
    const option = ([value, text]) => el("option", { value, selected: value === chosen ? "" : null }, text);
    [this.#menu, this.#open] = [fill(menu, offered.map(option)), open];
    menu.addEventListener("change", () => this.#choose());
    // Browsers play no sound until the reader has clicked or typed on the page.
    ["click", "keydown"].forEach((gesture) => addEventListener(gesture, () => this.#wake()));
  }

  get isOn() {
    return this.#menu.value !== "off";
  }

  /** Once for all the events that came together. */
  ring(events) {
    if (events.length === 0) return;
    if (this.#wants("sound")) this.#chime(events[0].direction);
    if (this.#wants("notify") && Notification.permission === "granted") this.#notify(events);
  }

  #wants(way) {
    return this.#menu.value.includes(way);
  }

  async #choose() {
    this.#wake();
    if (this.#wants("sound")) this.#chime("UP");
    this.#menu.setCustomValidity("");
    if (this.#wants("notify") && (await Notification.requestPermission()) !== "granted") {
      this.#menu.value = this.#wants("sound") ? "sound" : "off";
      this.#menu.setCustomValidity("The browser does not allow this page to notify.");
      this.#menu.reportValidity();
    }
    remembered("bell", this.#menu.value);
  }

  #wake() {
    if (this.#wants("sound") && navigator.userActivation?.hasBeenActive !== false) this.#audio ??= new AudioContext();
  }

  // Two notes, which go the way that the price did.
  #chime(direction) {
    const audio = this.#audio;
    if (!audio) return;
    (direction === "UP" ? NOTES : [...NOTES].reverse()).forEach((frequency, i) => {
      const start = audio.currentTime + i * NOTE_SECONDS;
      const [tone, volume] = [new OscillatorNode(audio, { frequency }), new GainNode(audio)];
      volume.gain.setValueAtTime(0.25, start).exponentialRampToValueAtTime(0.001, start + 3 * NOTE_SECONDS);
      tone.connect(volume).connect(audio.destination);
      tone.start(start);
      tone.stop(start + 3 * NOTE_SECONDS);
    });
  }

  #notify(events) {
    const lines = events.slice(0, MOST_LISTED).map(({ symbol, words }) => `${symbol} ${words}`);
    const title = events.length === 1 ? kindName(events[0].kind) : count(events.length, "event");
    // With the same tag, several open tabs show only one notification.
    new Notification(title, { body: lines.join("\n"), tag: events[0].id }).addEventListener("click", () => {
      focus();
      this.#open(events[0]);
    });
  }
}
