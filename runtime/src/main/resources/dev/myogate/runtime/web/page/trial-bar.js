// Who is recorded, and the button that starts and ends a trial. They stand in the dock.

/** @import { Study } from "./types.js" */
/** @import { Notice } from "./notice.js" */

import { get } from "./api.js";
import { button, el, setText } from "./dom.js";
import { stopwatch } from "./format.js";
import { choice, field, sheet } from "./forms.js";
import { live, news } from "./live.js";
import { MVC, taskTitle, tellStudy } from "./study.js";

/** Start turns into End under the finger, so a double tap would end the trial. */
const SETTLE_MS = 800;

/** A task that was chosen here, in place of the plan's next. */
let ownTask = "";
/** What a study without a plan repeats. */
let lastTask = "";

/** Returns the task that Start would begin, or none. */
export function nextTask() {
  return ownTask || live.status?.study?.next?.task || lastTask;
}

/** @param {string} words */
function pairOf(words) {
  return /** @type {[string, string]} */ ([words.toLowerCase(), words]);
}

async function askParticipant() {
  const study = /** @type {Study} */ (await get("study"));
  const code = field("Code", { placeholder: "P01", maxlength: "24", autocapitalize: "characters", required: "" });
  const age = field("Age", { type: "number", min: "0", max: "130", step: "any", inputmode: "numeric" });
  const sex = choice("Sex", ["Female", "Male", "Other"].map(pairOf), "");
  const hand = choice("Preferred hand", ["Left", "Right", "Ambidextrous"].map(pairOf), "");
  const notes = field("Notes", { maxlength: "1000" });
  const known = study.participants.map((each) => {
    const done = study.plan.length > 0 && study.plan.every((task, i) => (each.done[i] ?? 0) >= task.repeats);
    const pick = button(each.code, () => {
      code.input.value = each.code;
      dialog.submit();
    });
    if (done) pick.append(el("span", { class: "soft" }, "done"));
    return pick;
  });
  const choose = async () => {
    await tellStudy("participant", {
      code: code.input.value.trim(),
      age: age.input.value ? age.input.valueAsNumber : undefined,
      sex: sex.value || undefined,
      handedness: hand.value || undefined,
      notes: notes.input.value || undefined,
    });
    ownTask = "";
    lastTask = "";
    news.dispatchEvent(new Event("status"));
  };
  const details = el(
    "div",
    { class: "fields" },
    age.element,
    el("span", { class: "caption" }, "Sex"),
    sex.element,
    el("span", { class: "caption" }, "Preferred hand"),
    hand.element,
    notes.element,
  );
  const dialog = sheet(
    "Who is recorded?",
    "Choose",
    choose,
    el("div", { class: "row wrap" }, ...known),
    code.element,
    el("p", { class: "soft" }, "Letters and digits, and never a name."),
    el("details", {}, el("summary", {}, "Age, sex and notes"), details),
  );
}

/** Asks what the next trial is. It is not started, so that there is time to get ready. */
export async function askTask() {
  const study = /** @type {Study} */ (await get("study"));
  const task = field("Task", { placeholder: "walk", maxlength: "60", autocapitalize: "none", required: "" });
  const tasks = new Set([...study.plan, ...study.trials].map((each) => each.task));
  const known = [...tasks.add(MVC)].map((name) =>
    button(taskTitle(name), () => {
      task.input.value = name;
      dialog.submit();
    }),
  );
  const choose = async () => {
    ownTask = task.input.value.trim();
    news.dispatchEvent(new Event("status"));
  };
  const dialog = sheet("What is next?", "Choose", choose, el("div", { class: "row wrap" }, ...known), task.element);
}

/** @param {Notice} notice */
export function trialBar(notice) {
  const who = button("", () => notice.run(askParticipant));
  const words = el("span");
  const action = button("", () => notice.run(act), "primary");
  who.id = "participant";
  action.id = "trial";
  action.append(words);
  let changedAt = -Infinity;

  async function act() {
    const study = live.status?.study;
    const task = nextTask();
    if (performance.now() - changedAt < SETTLE_MS) return;
    if (!study?.participant) return askParticipant();
    if (!study.trial && !task) return askTask();
    if (study.trial) {
      await tellStudy("trial/stop");
    } else {
      await tellStudy("trial/start", { task });
      if (!study.next && task.toLowerCase() !== MVC) lastTask = task;
      ownTask = "";
    }
    changedAt = performance.now();
  }

  function label() {
    const study = live.status?.study;
    if (!study?.participant) return "Choose a participant";
    if (study.trial) return "End trial";
    return nextTask() ? `Start ${taskTitle(nextTask()).toLowerCase()}` : "Choose a task";
  }

  function update() {
    const study = live.status?.study;
    who.hidden = !study?.participant;
    who.disabled = study?.trial !== undefined;
    who.title = "Change the participant";
    setText(who, study?.participant ?? "");
    setText(words, label());
    action.className = study?.trial ? "danger" : "primary";
    action.dataset.time = study?.trial && live.connection === "online" ? stopwatch(study.trial.elapsed_s ?? 0) : "";
  }

  return { element: el("div", { class: "row" }, who, action), update };
}
