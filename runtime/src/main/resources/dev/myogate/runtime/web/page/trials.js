// A trial in a list, which opens its notes.

/** @import { Trial } from "./types.js" */

import { el, rowButton, setState, setText } from "./dom.js";
import { duration } from "./format.js";
import { checkBox, field, sheet } from "./forms.js";
import { live } from "./live.js";
import { taskTitle, tellStudy } from "./study.js";

/** @param {Trial} trial */
export function reviewTrial({ name, notes, discarded }) {
  const text = field("Notes", { value: notes, maxlength: "1000" });
  const discard = checkBox("Discard this trial", discarded);
  const meaning = el("p", { class: "soft" }, "A discarded trial keeps its signal, but is not counted or exported.");
  const save = () =>
    tellStudy("trial/review", { trial: name, notes: text.input.value, discarded: discard.input.checked });
  sheet(name, "Save", save, text.element, discard.element, meaning);
}

/** @param {Trial} trial */
function lengthOf({ name, length_s }) {
  if (length_s !== null) return duration(length_s);
  return live.status?.study?.trial?.name === name ? "under way" : "cut short";
}

/** @param {Trial} first */
export function trialRow(first) {
  let trial = first;
  const state = el("span", { class: "state" });
  const row = rowButton(() => reviewTrial(trial), state);
  /** @param {Trial} latest */
  const update = (latest) => {
    trial = latest;
    setText(row.title, `${taskTitle(trial.task)} ${trial.name.split("_").at(-1)}`);
    setText(row.detail, [trial.participant, lengthOf(trial), trial.notes].filter(Boolean).join(" · "));
    setState(state, "warn", trial.discarded ? "Discarded" : "");
  };
  return { element: el("li", {}, row.element), update };
}
