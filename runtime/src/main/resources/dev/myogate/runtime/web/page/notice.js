/** @import { Tone } from "./types.js" */

import { Failure } from "./api.js";
import { el, setState } from "./dom.js";

const SUCCESS_MS = 6000;

/** The place in a card where its own commands report. A success fades, and a failure stays. */
export class Notice {
  element = el("p", { class: "notice", role: "status" });
  #busy = false;
  #fading = 0;

  /**
   * @param {Tone} tone
   * @param {string} text
   */
  show(tone, text) {
    clearTimeout(this.#fading);
    setState(this.element, tone, text);
    if (tone === "good") this.#fading = setTimeout(() => this.clear(), SUCCESS_MS);
  }

  clear() {
    this.show("info", "");
  }

  /**
   * Reports how a command went, and returns whether it worked.
   * @param {Promise<unknown>} command
   * @param {string} success
   */
  async report(command, success = "") {
    try {
      await command;
      this.show("good", success);
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.show("bad", error.message);
      this.element.scrollIntoView({ block: "nearest" });
      return false;
    }
  }

  /**
   * Gives a command and reports it, unless the last is still under way: a double tap does one thing.
   * @param {() => Promise<unknown>} command
   * @param {string} success
   */
  async run(command, success = "") {
    if (this.#busy) return false;
    this.#busy = true;
    try {
      return await this.report(command(), success);
    } finally {
      this.#busy = false;
    }
  }
}
