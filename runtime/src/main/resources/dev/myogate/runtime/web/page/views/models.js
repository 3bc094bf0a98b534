// Which model runs, calibrating another, and arming what it drives.

/** @import { Calibration, Status, Tone, View } from "../types.js" */

import { post } from "../api.js";
import { controlsCard } from "../controls.js";
import { button, card, el, form, rowButton, setState, setText } from "../dom.js";
import { capital, sentence } from "../format.js";
import { isFresh } from "../live.js";
import { Notice } from "../notice.js";

const USE = {
  no: "",
  pending: "It takes over at the next rest, within a few seconds.",
  running: "This model is in use, and stays so after a restart.",
};

/** The cue to follow, in letters that can be read at arm's length. */
function cueCard() {
  const word = el("p", { id: "cue", class: "huge" });
  const detail = el("p", { class: "large" });
  const progress = el("progress", { "aria-label": "Steps done", value: "0" });
  const step = el("p", { class: "soft" });
  const notice = new Notice();
  const cancel = button("Cancel", () => notice.run(() => post("calibration/cancel")));
  const cue = el("div", { class: "cue", role: "status" }, word, detail);
  const element = el(
    "section",
    { class: "card stage", "aria-label": "Cue", hidden: "" },
    step,
    progress,
    cue,
    cancel,
    notice.element,
  );

  /** @param {Calibration} calibration */
  function show({ cue: now }) {
    const text = now?.text ?? "";
    Object.assign(progress, { max: now?.steps || 1, value: Math.max(0, (now?.step ?? 0) - 1) });
    setText(step, now?.step ? `Step ${now.step} of ${now.steps}` : "");
    const [, head = text, tail = ""] = /^(.*?)[,:.] (.*)$/s.exec(text) ?? [];
    cue.classList.toggle("effort", isFresh() && now?.phase === "hold" && now.gesture !== "rest");
    setText(word, isFresh() ? head : "Wait");
    setText(detail, isFresh() ? capital(tail) : "There is no signal now");
  }

  return { element, show, first: cancel };
}

/** The latest model that can be used, with its verdict. */
function resultCard() {
  const verdict = el("p", { id: "verdict", class: "notice" });
  const use = el("p", { id: "use", class: "state", role: "status" });
  const notice = new Notice();
  const take = button("Use this model", () => notice.run(() => post("calibration/use")), "primary");
  const element = card("Your model", verdict, el("div", { class: "row" }, take, use), notice.element);
  element.hidden = true;
  use.tabIndex = -1;

  /** @param {Calibration} calibration */
  function show({ result, use: progress }) {
    setState(verdict, result.startsWith("Good") ? "good" : "warn", result);
    setState(use, progress === "running" ? "good" : "info", USE[progress]);
    if (progress !== "no" && document.activeElement === take) use.focus();
    take.hidden = progress !== "no";
  }

  return { element, show, first: take };
}

/** Where a calibration begins, and where one that gave no model says why. */
function startCard() {
  const gestures = el("input", { id: "gestures", placeholder: "open, close", autocapitalize: "none" });
  const notice = new Notice();
  const outcome = el("p", { id: "outcome", class: "notice", role: "status" });
  const adapt = button("Recalibrate quickly", () => notice.run(() => post("calibration/adapt")));
  const quick = el(
    "div",
    { class: "stack", hidden: "" },
    el("p", { class: "soft" }, "If only the band has moved, each gesture once will do."),
    adapt,
  );
  const start = el("button", { class: "primary" }, "Start");
  const element = card(
    "Calibrate",
    el(
      "p",
      { class: "soft" },
      "You make each gesture three times. Two take about a minute, and nothing moves meanwhile.",
    ),
    el("label", { for: "gestures" }, "Gestures, with commas between"),
    form(() => notice.run(() => post("calibration", gestures.value)), gestures, start),
    quick,
    notice.element,
    outcome,
  );

  /** @param {Calibration} calibration */
  function show({ adaptable, under_way, message, result }) {
    quick.hidden = !adaptable;
    /** @type {Tone} */
    const tone = message === "Cancelled" ? "info" : "bad";
    setState(outcome, tone, under_way || message === result ? "" : sentence(message));
  }

  return { element, show, first: start };
}

/** The model and the profile that run, each of which leads to the saved ones. */
function runningCard() {
  const rows = /** @type {const} */ (["model", "profile"]).map((kind) => {
    const state = el("span", { class: "state" });
    const row = rowButton(`#/saved/${kind}s`, state);
    setText(row.title, capital(kind));
    return { kind, state, ...row };
  });
  const list = el("ul", { id: "running", class: "rows" }, ...rows.map((row) => el("li", {}, row.element)));
  const practise = el("a", { class: "button", href: "#/practice" }, "Practise");

  /** @param {Status} status */
  function show(status) {
    const gestures = status.model?.task === "gesture" ? `: ${status.model.classes.join(", ")}` : "";
    for (const { kind, state, detail } of rows) {
      setText(detail, capital(status[kind]?.name ?? "none") + (kind === "model" ? gestures : ""));
      setState(state, "info", status[kind]?.pending ? "Starting" : "");
    }
  }

  return { element: card("Running now", list, el("div", { class: "row" }, practise)), show };
}

/** @type {View} */
export const models = {
  path: "models",
  title: "Models",
  icon: "M4 7h9M17 7h3M4 17h3M11 17h9M15 4.5v5M9 14.5v5",
  open() {
    const cue = cueCard();
    const result = resultCard();
    const start = startCard();
    const controls = controlsCard();
    const running = runningCard();
    const first = el("div", { class: "column" }, result.element, running.element, controls.element);
    const rest = el("div", { class: "columns" }, first, start.element);
    return {
      content: [cue.element, rest],
      onStatus(status) {
        const { calibration } = status;
        const leaving = calibration.under_way ? rest : cue.element;
        const hadFocus = leaving.contains(document.activeElement);
        cue.element.hidden = !calibration.under_way;
        rest.hidden = calibration.under_way;
        result.element.hidden = !calibration.usable;
        running.show(status);
        for (const each of [cue, result, start]) each.show(calibration);
        controls.show(status);
        const ended = calibration.message === calibration.result ? result : start;
        if (hadFocus) (calibration.under_way ? cue : ended).first.focus();
      },
    };
  },
};
