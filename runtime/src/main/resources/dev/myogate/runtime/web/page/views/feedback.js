// Biofeedback: one channel's output as a large bar, against a target that this browser remembers.

/** @import { View } from "../types.js" */

import { button, el, setState, setText } from "../dom.js";
import { amount } from "../format.js";
import { isFresh, live } from "../live.js";
import { isAttached, muscleOn, percentOf, titleOf } from "../study.js";
import { channelIndex } from "./channel.js";

/** The target stands at this share of the bar's height, so the bar's scale never moves by itself. */
const TARGET_HEIGHT = 0.6;
const STEP = 1.1;

/** @typedef {{target: number, below: boolean}} Goal */

/**
 * @param {string} key
 * @returns {Goal}
 */
function recall(key) {
  try {
    const { target, below } = JSON.parse(localStorage.getItem(key) ?? "{}");
    return { target: Number(target) || 0, below: below === true };
  } catch {
    return { target: 0, below: false };
  }
}

/**
 * @param {string} key
 * @param {Goal} goal
 */
function remember(key, goal) {
  try {
    localStorage.setItem(key, JSON.stringify(goal));
  } catch {
    // A browser that stores nothing keeps the target until the view is left.
  }
}

/** @type {View} */
export const feedback = {
  path: "feedback",
  title: "Biofeedback",
  under: "watch",
  open(argument) {
    const index = channelIndex(argument);
    /** Once the muscle's maximal contraction is known, everything is in percent of it. */
    let inPercent = false;
    let key = "";
    let goal = { target: 0, below: false };
    let best = 0;
    let metSince = 0;

    const name = el("h2");
    const fill = el("div", { class: "fill" });
    const line = el("div", { class: "target" }, el("span", {}, "Target"));
    const meter = el("div", { class: "meter", "aria-hidden": "true" }, fill, line);
    const verdict = el("p", { id: "verdict", class: "state large" });
    const reading = el("p", { class: "soft" });
    const target = el("input", { id: "target", type: "number", min: "0", step: "any", inputmode: "decimal" });
    const label = el("label", { for: "target" }, "Target");
    const below = el("input", { type: "checkbox" });
    line.style.bottom = `${100 * TARGET_HEIGHT}%`;

    /** @param {number} value */
    function aimAt(value) {
      target.value = value > 0 ? amount(value) : "";
      takeGoal();
    }

    function takeGoal() {
      goal = { target: Math.max(0, target.valueAsNumber || 0), below: below.checked };
      remember(key, goal);
    }

    /** @param {number | null} level */
    function judge(level) {
      const met = level !== null && goal.target > 0 && (goal.below ? level <= goal.target : level >= goal.target);
      metSince = met ? metSince || performance.now() : 0;
      meter.classList.toggle("met", met);
      if (level === null) setState(verdict, "warn", "No signal");
      else if (goal.target === 0) setState(verdict, "info", "Set a target");
      else if (met) setState(verdict, "good", `On target, ${Math.floor((performance.now() - metSince) / 1000)} s`);
      else setState(verdict, "info", goal.below ? "Relax" : "Stronger");
    }

    function draw() {
      const output = isFresh() && isAttached(index) ? (live.traces?.level(index) ?? null) : null;
      const level = inPercent ? percentOf(index) : output;
      best = Math.max(best, level ?? 0);
      const top = goal.target > 0 ? goal.target / TARGET_HEIGHT : Math.max(best, inPercent ? 100 : 0) || 1;
      fill.style.transform = `scaleY(${Math.min(1, (level ?? 0) / top)})`;
      line.hidden = goal.target === 0;
      judge(level);
      const unit = inPercent ? "%" : "";
      setText(
        reading,
        `Now ${amount(level, unit, 2)}${inPercent ? " of the maximum" : ""}. Best ${amount(best, unit, 2)}.`,
      );
    }

    target.addEventListener("input", takeGoal);
    below.addEventListener("change", takeGoal);
    const lower = button("Lower", () => aimAt((goal.target || best) / STEP));
    const higher = button("Higher", () => aimAt((goal.target || best) * STEP));
    const half = button("Half of my best", () => aimAt(best / 2));
    const back = el("a", { class: "button", href: `#/channel/${index + 1}` }, "Back");
    return {
      content: [
        el("section", { class: "card stage" }, el("div", { class: "row spread" }, name, back), verdict, meter, reading),
        el(
          "section",
          { class: "card", "aria-label": "Target" },
          el("div", { class: "row" }, label, target, lower, higher),
          el("div", { class: "row spread" }, half, el("label", { class: "check" }, below, "Stay below it")),
        ),
      ],
      onStatus({ channels }) {
        const channel = channels[index]?.name;
        setText(name, channel ? titleOf(channel) : `There is no channel ${index + 1}`);
        inPercent = Boolean(muscleOn(channel ?? "")?.mvc);
        setText(label, inPercent ? "Target, %" : "Target");
        const wanted = `${inPercent ? "percent" : "target"} ${channel}`;
        if (channel && key !== wanted) {
          key = wanted;
          best = 0;
          const earlier = recall(key);
          below.checked = earlier.below;
          aimAt(earlier.target);
        }
        draw();
      },
      onFrame: draw,
    };
  },
};
