// The outputs and their levels, and Arm. Disarm is in the header, so a second tap cannot undo it.

/** @import { Output, Status } from "./types.js" */

import { post } from "./api.js";
import { button, card, el, figures, keyedList, setState } from "./dom.js";
import { amount } from "./format.js";
import { armingOf, movesSomething } from "./header.js";
import { live } from "./live.js";
import { Notice } from "./notice.js";

/** @param {Output} output */
function outputRow({ name }) {
  const state = el("span", { class: "state" });
  const levels = figures();
  /** @param {Output} output */
  const update = (output) => {
    const known = live.connection === "online";
    const dropped = output.dropped > 0 ? `, ${output.dropped} dropped` : "";
    if (known) setState(state, output.up ? "good" : "bad", (output.up ? "Up" : "Down") + dropped);
    else setState(state, "info", "Unknown");
    levels.show(
      Object.entries(output.levels ?? {}).map(([control, level]) => {
        const text = level === null ? "safe" : amount(level, "", 2);
        return [control, known ? text : "–"];
      }),
    );
  };
  return {
    element: el("li", {}, el("div", { class: "row spread" }, el("strong", {}, name), state), levels.element),
    update,
  };
}

export function controlsCard() {
  const state = el("span", { class: "state", tabindex: "-1" });
  const notice = new Notice();
  const arm = button("Arm", () => notice.run(() => post("arm")), "primary");
  const arming = el("div", { class: "row spread" }, state, arm);
  const list = el("ul", { id: "outputs", class: "rows" });
  const showOutputs = keyedList(list, (output, index) => `${index} ${output.name}`, outputRow);
  const element = card("Outputs", arming, notice.element, list);
  element.hidden = true;

  /** @param {Status} status */
  function show(status) {
    element.hidden = status.outputs.length === 0;
    arming.hidden = !movesSomething(status);
    if (live.connection === "online") setState(state, ...armingOf(status));
    else setState(state, "info", "Unknown");
    if (status.armed && document.activeElement === arm) state.focus();
    arm.hidden = status.armed;
    showOutputs(status.outputs);
  }

  return { element, show };
}
