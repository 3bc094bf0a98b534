// A study: the trial under way or next, those done, and the muscles' maximal contractions.

/** @import { Muscle, Status, Study, View } from "../types.js" */

import { follow } from "../api.js";
import { clockCard } from "../clock.js";
import { whatIsKept } from "../dock.js";
import { button, card, el, keyedList, rowButton, setState, setText } from "../dom.js";
import { amount, stopwatch } from "../format.js";
import { live, news } from "../live.js";
import { askMuscle } from "../muscles.js";
import { Notice } from "../notice.js";
import { MVC, percentOf, taskTitle, tellStudy, titleOf } from "../study.js";
import { askTask, nextTask } from "../trial-bar.js";
import { reviewTrial, trialRow } from "../trials.js";

const REFRESH_MS = 3000;
const MVC_ADVICE = "Contract as hard as you can for three seconds, and then end the trial.";

/**
 * Returns the stage's three lines.
 * @param {Study} study
 * @returns {[string, string, string]}
 */
function linesOf({ name, participant, trial, next, plan }) {
  if (!participant) return [name, "Who is recorded?", "Choose a participant below. Trials are filed under their code."];
  const task = trial?.task ?? nextTask();
  const planned = plan.find((each) => each.task === task);
  const instructions = planned?.instructions || (task.toLowerCase() === MVC ? MVC_ADVICE : "");
  if (trial) return [`${participant} · under way`, taskTitle(task), instructions];
  const repeat = next?.task === task ? `, ${next.repeat} of ${next.repeats}` : "";
  if (task) return [`${participant} · next${repeat}`, taskTitle(task), instructions];
  if (plan.length > 0) return [participant, "All trials are done", "Choose the next participant, or another task."];
  return [participant, "What is next?", "Choose a task below."];
}

function stageCard() {
  const above = el("p", { class: "soft" });
  const title = el("h2", { class: "large" });
  const instructions = el("p");
  const time = el("p", { class: "huge" });
  const progress = el("progress", { "aria-label": "Planned trials done" });
  const notice = new Notice();
  /** @type {Study["trials"][number] | undefined} */
  let open;
  const other = button("Another task", () => notice.run(askTask));
  const note = button("Add a note", () => open && reviewTrial(open));
  const element = el(
    "section",
    { id: "next", class: "card", "aria-label": "Trial" },
    el("div", { class: "lines", role: "status" }, above, title, instructions),
    progress,
    el("div", { class: "row spread" }, time, other, note),
    notice.element,
  );

  /** @param {Study} study */
  function show(study) {
    const lines = linesOf(study);
    [above, title, instructions].forEach((line, i) => setText(line, lines[i] ?? ""));
    open = study.trials.find((trial) => trial.name === study.trial?.name);
    if (study.trial && !element.classList.contains("running")) element.scrollIntoView({ block: "nearest" });
    element.classList.toggle("running", study.trial !== undefined);
    setText(time, study.trial && live.connection === "online" ? stopwatch(study.trial.elapsed_s ?? 0) : "");
    other.hidden = !study.participant || study.trial !== undefined || !nextTask();
    note.hidden = !open;
    const done = study.participants.find((each) => each.code === study.participant)?.done ?? [];
    progress.hidden = done.length === 0 || study.trial !== undefined;
    progress.max = study.plan.reduce((sum, task) => sum + task.repeats, 0) || 1;
    progress.value = study.plan.reduce((sum, task, i) => sum + Math.min(task.repeats, done[i] ?? 0), 0);
  }

  return { element, show };
}

/** @param {Muscle} muscle */
function maximumOf({ peak, mvc, mvc_clipped }) {
  if (peak !== null) return `strongest so far: ${amount(peak)}`;
  if (mvc === null) return "no maximum yet";
  return `maximum ${amount(mvc)}${mvc_clipped ? ", but it saturated: lower the gain and measure again" : ""}`;
}

function musclesCard() {
  const notice = new Notice();
  /** @type {(channels?: string[]) => void} */
  const measure = (channels) => notice.run(() => tellStudy("mvc/start", { channels }));

  /**
   * @param {Muscle} muscle
   * @param {number} index
   */
  function muscleRow({ channel }, index) {
    const percent = el("strong", { class: "percent" });
    const row = rowButton(() => askMuscle(channel), percent);
    const one = button("Measure", () => measure([channel]));
    /** @param {Muscle} muscle */
    const update = (muscle) => {
      const share = percentOf(index);
      setText(row.title, titleOf(channel));
      setText(row.detail, `${muscle.name ? channel : "Not named"} · ${maximumOf(muscle)}`);
      setText(percent, share === null ? "" : `${Math.round(share)}%`);
      one.ariaLabel = `Measure ${titleOf(channel)}`;
      one.hidden = all.hidden;
    };
    return { element: el("li", { class: "row" }, row.element, one), update };
  }

  const all = button("Measure all", () => measure());
  const list = el("ul", { id: "muscles", class: "rows" });
  const showRows = keyedList(list, (muscle) => muscle.channel, muscleRow);
  const about = el("p", { class: "soft" }, "Measure a maximal contraction, and Watch shows effort as a share of it.");
  const heading = el("div", { class: "row spread" }, el("h2", {}, "Muscles"), all);
  const element = el("section", { class: "card" }, heading, about, notice.element, list);

  /** @param {Study} study */
  function show({ muscles, participant, trial }) {
    element.hidden = muscles.length === 0;
    if (trial && element.contains(document.activeElement) && !all.hidden) document.getElementById("trial")?.focus();
    all.hidden = !participant || trial !== undefined;
    showRows(muscles);
  }

  return { element, show };
}

function trialsCard() {
  const list = el("ul", { id: "trials", class: "rows" });
  const showRows = keyedList(list, (trial) => trial.name, trialRow);
  const element = card("Trials, newest first", list);

  /** @param {Study} study */
  function show({ trials, participant }) {
    const own = trials.filter((trial) => trial.participant === participant).reverse();
    element.hidden = own.length === 0;
    showRows(own);
  }

  return { element, show };
}

function keptCard() {
  const state = el("p", { class: "state" });
  const detail = el("p", { id: "kept", class: "soft" });

  /** @param {Status} status */
  function show({ recording }) {
    if (live.connection !== "online" || !recording) {
      setState(state, "info", recording ? "Unknown" : "Nothing yet");
      setText(detail, recording ? "The gateway goes on without this page." : "The sensor has sent nothing.");
    } else if (recording === "on") {
      setState(state, "good", "Everything");
      setText(detail, "The signal, its events and your markers, between trials too.");
    } else if (recording === "paused") {
      setState(state, "warn", "Paused");
      setText(detail, `${whatIsKept()} A trial records by itself, and pauses again at its end.`);
    } else if (recording === "failing") {
      setState(state, "bad", "The disk is failing");
      setText(detail, "The signal waits in memory, and is lost unless the disk recovers.");
    } else {
      setState(state, "warn", "No signal is kept");
      setText(detail, "The gateway's config turns the recording off.");
    }
  }

  return { element: card("What is kept", state, detail), show };
}

/** @type {View} */
export const record = {
  path: "record",
  title: "Record",
  icon: "M12 3a9 9 0 100 18 9 9 0 000-18zM12 9a3 3 0 100 6 3 3 0 000-6z",
  dock: true,
  open() {
    const notice = new Notice();
    const [stage, trials, muscles] = [stageCard(), trialsCard(), musclesCard()];
    const [kept, clock] = [keptCard(), clockCard()];
    for (const { element } of [stage, trials, muscles]) element.hidden = true;
    /** @type {Study | undefined} */
    let study;

    function showStudy() {
      if (!study) return;
      // The status is newer than the lists.
      const { participants, plan } = study;
      const now = { ...(live.status?.study ?? study), participants, plan, trials: study.trials };
      stage.element.hidden = false;
      for (const each of [stage, trials, muscles]) each.show(now);
    }

    const feed = follow("study", REFRESH_MS, notice, (/** @type {Study} */ latest) => {
      study = latest;
      showStudy();
    });
    news.addEventListener("study", feed.refresh);
    const first = el("div", { class: "column" }, stage.element, muscles.element);
    const second = el("div", { class: "column" }, trials.element, kept.element, clock.element);
    return {
      content: [notice.element, el("div", { class: "columns" }, first, second)],
      onStatus(status) {
        showStudy();
        kept.show(status);
        clock.show(status);
      },
      onClose() {
        feed.stop();
        news.removeEventListener("study", feed.refresh);
      },
    };
  },
};
