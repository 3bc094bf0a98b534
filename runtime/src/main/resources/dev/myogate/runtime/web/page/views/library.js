// The folder's runs by date, with a search for a participant or a task.

/** @import { Run, View } from "../types.js" */

import { follow } from "../api.js";
import { card, el, keyedList, rowButton, setState, setText } from "../dom.js";
import { bytes, counted, day, duration, timeOfDay } from "../format.js";
import { Notice } from "../notice.js";

const REFRESH_MS = 5000;

/** It is kept while a run is looked at. */
let sought = "";

/** @param {Run} run */
export function dayOf(run) {
  return run.unix_s === null ? "Date unknown" : day(run.unix_s);
}

/** @param {Run} run */
export function headingOf({ unix_s, name, participants }) {
  return [unix_s === null ? name : timeOfDay(unix_s), participants.join(", ")].filter(Boolean).join(" · ");
}

/** @param {Run} run */
export function sizeOf(run) {
  const trials = run.trials.length > 0 ? [counted(run.trials.length, "trial")] : [];
  return [duration(run.length_s), ...trials, bytes(run.bytes)].join(" · ");
}

/** @param {Run} first */
function runRow({ name }) {
  const state = el("span", { class: "state" });
  const row = rowButton(`#/run/${name}`, state);
  /** @param {Run} run */
  const update = (run) => {
    setText(row.title, headingOf(run));
    setText(row.detail, sizeOf(run) + (run.trusted ? "" : " · date not checked"));
    setState(state, "info", run.current ? "This run" : "");
  };
  return { element: el("li", {}, row.element), update };
}

/** @param {[string, Run[]]} first */
function dayCard([date]) {
  const list = el("ul", { class: "rows" });
  const showRuns = keyedList(list, (run) => run.name, runRow);
  return { element: card(date, list), update: (/** @type {[string, Run[]]} */ [, runs]) => showRuns(runs) };
}

/** @param {Run} run */
function isSought({ name, participants, trials }) {
  const words = [name, ...participants, ...trials.map((trial) => trial.task)].join(" ").toLowerCase();
  return sought
    .toLowerCase()
    .split(/\s+/)
    .every((word) => words.includes(word));
}

/** @type {View} */
export const library = {
  path: "library",
  title: "Library",
  icon: "M3 6.5A1.5 1.5 0 014.5 5H9l2 2.5h8.5A1.5 1.5 0 0121 9v9a1.5 1.5 0 01-1.5 1.5h-15A1.5 1.5 0 013 18z",
  open() {
    const label = "Find a participant or a task";
    const search = el("input", { type: "search", "aria-label": label, placeholder: label, value: sought });
    const days = el("div", { id: "runs", class: "column" });
    const showDays = keyedList(days, ([date]) => date, dayCard);
    const empty = el("p", { class: "soft", role: "status" }, "Reading the folder…");
    const notice = new Notice();
    /** @type {Run[]} */
    let runs = [];

    function show() {
      /** @type {Map<string, Run[]>} */
      const byDay = new Map();
      for (const run of runs.filter(isSought)) byDay.set(dayOf(run), [...(byDay.get(dayOf(run)) ?? []), run]);
      showDays([...byDay]);
      if (runs.length === 0) setText(empty, "Nothing has been recorded yet.");
      else setText(empty, byDay.size === 0 ? "No run has that participant or task." : "");
    }

    search.addEventListener("input", () => {
      sought = search.value;
      show();
    });
    const feed = follow("library", REFRESH_MS, notice, (/** @type {Run[]} */ latest) => {
      runs = latest;
      show();
    });
    return { content: [el("div", { class: "row" }, search), notice.element, days, empty], onClose: feed.stop };
  },
};
