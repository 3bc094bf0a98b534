// What the gateway makes of a person's movements, in large letters, with a tally.

/** @import { View } from "../types.js" */

import { controlsCard } from "../controls.js";
import { button, card, el, figures, setState, setText } from "../dom.js";
import { amount } from "../format.js";
import { movesSomething } from "../header.js";
import { isFresh, live } from "../live.js";

const RESTING = ["rest", "none"];
const NAMED_MUSCLES = 3;

/** Returns the gesture, or for a model without gestures, the muscles that are active. */
function movements() {
  const { status, traces } = live;
  if (status?.gesture) return RESTING.includes(status.gesture) ? [] : [status.gesture];
  return (status?.channels ?? []).filter((_, index) => traces?.isActive(index)).map((channel) => channel.name);
}

/** @type {View} */
export const practice = {
  path: "practice",
  title: "Practice",
  under: "models",
  open() {
    const word = el("p", { id: "gesture", class: "huge" });
    const cue = el("div", { class: "cue" }, word);
    const caution = el("p", { class: "notice" });
    const values = figures();
    const tally = figures();
    const controls = controlsCard();
    /** @type {Map<string, number>} */
    const counts = new Map();
    let before = movements();

    function draw() {
      const now = isFresh() ? movements() : [];
      for (const name of now.filter((each) => !before.includes(each))) counts.set(name, (counts.get(name) ?? 0) + 1);
      before = now;
      const moving = now.length > NAMED_MUSCLES ? `${now.length} muscles` : now.join(", ");
      setText(word, isFresh() ? moving || "Rest" : "No signal");
      cue.classList.toggle("effort", now.length > 0);
      tally.show(counts.size > 0 ? [...counts].map(([name, count]) => [name, `${count} ×`]) : [["Nothing yet", "–"]]);
    }

    const back = el("a", { class: "button", href: "#/models" }, "Back");
    const again = button("Count again", () => counts.clear());
    return {
      content: [
        el(
          "section",
          { class: "card stage" },
          el("div", { class: "row spread" }, el("h2", {}, "Practice"), back),
          caution,
          cue,
          values.element,
        ),
        el(
          "div",
          { class: "columns" },
          card("Recognised", tally.element, el("div", { class: "row" }, again)),
          controls.element,
        ),
      ],
      onStatus(status) {
        const moves = movesSomething(status) && status.armed && !status.dry_run;
        setState(
          caution,
          "warn",
          moves ? "The outputs are armed, and will move. Disarm to practise without them." : "",
        );
        values.show(Object.entries(status.values ?? {}).map(([name, level]) => [name, amount(level, "", 2)]));
        controls.show(status);
        draw();
      },
      onFrame: draw,
    };
  },
};
