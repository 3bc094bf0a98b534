// What the gateway makes of a person's movements, in large letters: freely, or in a prompted round.

/** @import { View } from "../types.js" */

import { controlsCard } from "../controls.js";
import { button, card, el, figures, setState, setText } from "../dom.js";
import { Drill } from "../drill.js";
import { amount } from "../format.js";
import { willMove } from "../header.js";
import { isFresh, live } from "../live.js";
import { titleOf } from "../study.js";

const RESTING = ["rest", "none"];
const NAMED_MUSCLES = 3;
/** What a model without gestures is prompted with. Any muscle answers it. */
const TENSE = "tense";

/** Returns the gesture, or for a model without gestures, the muscles that are active. */
function movements() {
  const { status, traces } = live;
  if (status?.gesture) return RESTING.includes(status.gesture) ? [] : [status.gesture];
  return (status?.channels ?? []).filter((_, index) => traces?.isActive(index)).map(({ name }) => titleOf(name));
}

function gesturesToPrompt() {
  const model = live.status?.model;
  if (model?.task === "activation") return [TENSE];
  return model?.task === "gesture" ? model.classes.filter((name) => !RESTING.includes(name)) : [];
}

/**
 * @param {Drill} drill
 * @returns {[string, string][]}
 */
function scoresOf(drill) {
  return drill
    .scores()
    .map(({ gesture, hits, tries, strays }) => [
      strays.length > 0 ? `${gesture}, also taken for ${strays.join(", ")}` : gesture,
      `${hits} of ${tries}`,
    ]);
}

/** @type {View} */
export const practice = {
  path: "practice",
  title: "Practice",
  under: "models",
  open() {
    const word = el("p", { id: "gesture", class: "huge" });
    const detail = el("p", { class: "large" });
    const cue = el("div", { class: "cue" }, el("div", { role: "status" }, word), detail);
    const progress = el("progress", { "aria-label": "Prompts done", hidden: "" });
    const outcome = el("p", { id: "score", class: "notice", role: "status" });
    const caution = el("p", { class: "notice" });
    const values = figures();
    const tally = figures();
    const controls = controlsCard();
    /** @type {Map<string, number>} */
    const counts = new Map();
    let before = movements();
    /** @type {Drill | undefined} */
    let drill;

    /** @param {string[]} now */
    function drawFree(now) {
      const moving = now.length > NAMED_MUSCLES ? `${now.length} muscles` : now.join(", ");
      setText(word, isFresh() ? moving || "Rest" : "No signal");
      setText(detail, "");
      cue.classList.toggle("effort", now.length > 0);
    }

    /**
     * @param {Drill} round
     * @param {string[]} now
     */
    function drawPrompted(round, now) {
      const seen = now.length > 0 && !live.status?.gesture ? TENSE : (now[0] ?? "");
      if (isFresh()) round.advance(seen, performance.now());
      else round.interrupt();
      const last = round.attempts.at(-1);
      if (!isFresh()) setText(word, "No signal");
      else setText(word, round.prompting ? `Now ${round.wanted}` : "Relax");
      if (round.prompting) setText(detail, `Seen: ${seen || "rest"}`);
      else setText(detail, last ? (last.hit ? "Well done" : "Not recognised") : "Get ready");
      cue.classList.toggle("effort", round.prompting);
      Object.assign(progress, { max: round.order.length, value: round.attempts.length });
      if (round.wanted !== undefined) return;
      const hits = round.attempts.filter((attempt) => attempt.hit).length;
      const clean = round.attempts.every((attempt) => attempt.hit && attempt.strays.length === 0);
      const advice = clean ? "" : " See below for which went wrong. If the band has moved, recalibrate.";
      setState(outcome, clean ? "good" : "warn", `${hits} of ${round.order.length} were recognised.${advice}`);
    }

    function draw() {
      const now = isFresh() ? movements() : [];
      for (const name of now.filter((each) => !before.includes(each))) counts.set(name, (counts.get(name) ?? 0) + 1);
      before = now;
      if (drill?.wanted === undefined) drawFree(now);
      else drawPrompted(drill, now);
      progress.hidden = drill?.wanted === undefined;
      prompt.hidden = progress.hidden && gesturesToPrompt().length === 0;
      setText(prompt, progress.hidden ? "Prompt me" : "Stop prompting");
      if (drill) tally.show(scoresOf(drill));
      else if (counts.size === 0) tally.show([["Nothing yet", "–"]]);
      else tally.show([...counts].map(([name, count]) => [name, `${count} ×`]));
    }

    /** @param {Drill} [round] */
    function begin(round) {
      drill = round;
      counts.clear();
      setState(outcome, "info", "");
      draw();
    }

    const prompt = button("", () => begin(progress.hidden ? new Drill(gesturesToPrompt()) : undefined), "primary");
    const back = el("a", { class: "button", href: "#/models" }, "Back");
    const again = button("Count again", () => begin());
    const heading = el("div", { class: "row spread" }, el("h2", {}, "Practice"), back);
    return {
      content: [
        el("section", { class: "card stage" }, heading, caution, progress, cue, values.element, outcome, prompt),
        el(
          "div",
          { class: "columns" },
          card("Recognised", tally.element, el("div", { class: "row" }, again)),
          controls.element,
        ),
      ],
      onStatus(status) {
        const warning = "The outputs are armed, and will move. Disarm to practise without them.";
        setState(caution, "warn", willMove() ? warning : "");
        values.show(Object.entries(status.values ?? {}).map(([name, level]) => [name, amount(level, "", 2)]));
        controls.show(status);
        draw();
      },
      onFrame: draw,
    };
  },
};
