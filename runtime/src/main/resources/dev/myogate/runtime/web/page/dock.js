// The trial, the marker box and Pause, just above the thumb.

/** @import { View } from "./types.js" */

import { post } from "./api.js";
import { button, confirmed, el, form, setText } from "./dom.js";
import { live } from "./live.js";
import { Notice } from "./notice.js";
import { trialBar } from "./trial-bar.js";

const MAX_MARKER_BYTES = 193;
const DOUBLE_TAP_MS = 1000;

/**
 * Returns a marker as the gateway stores it, which has "?" for any character that is not printed.
 * @param {string} typed
 */
function stored(typed) {
  return typed.trim().replace(/\p{C}/gu, "?");
}

/** Says what a pause keeps and what it does not. */
export function whatIsKept() {
  const kept = live.status?.events_in_pause
    ? "The signal and markers are not kept. Events, such as activations, are still stored."
    : "Neither the signal, nor markers, nor events are stored.";
  return `${kept} Watching and outputs go on, but a lost sensor raises no alarm.`;
}

export function dock() {
  const notice = new Notice();
  const trial = trialBar(notice);
  const input = el("input", {
    id: "marker",
    "aria-label": "Marker",
    placeholder: "Marker",
    enterkeyhint: "send",
  });
  const record = button("", toggleRecording);
  record.id = "record";
  let markedAt = -Infinity;

  /** Says so if the marker is too long, and returns whether it fits. */
  function checkLength() {
    const excess = new TextEncoder().encode(stored(input.value)).length - MAX_MARKER_BYTES;
    if (excess > 0) {
      notice.show(
        "bad",
        `Too long by ${excess} ${excess === 1 ? "byte" : "bytes"}. Accents and symbols take 2 to 4 each.`,
      );
    } else if (notice.element.dataset.tone !== "good") {
      notice.clear();
    }
    input.ariaInvalid = String(excess > 0);
    return excess <= 0;
  }

  async function mark() {
    const typed = input.value;
    const text = stored(typed);
    if (text === "") {
      if (performance.now() - markedAt > DOUBLE_TAP_MS) notice.show("warn", "Type what happened, and then press Mark.");
    } else if (checkLength() && (await notice.run(() => post("marker", text), `Marked: ${text}`))) {
      markedAt = performance.now();
      // The next one may have been begun while this one went to the disk.
      if (input.value.startsWith(typed)) input.value = input.value.slice(typed.length);
    }
  }

  async function toggleRecording() {
    const ending = live.status?.study?.trial ? "This ends the trial. " : "";
    if (live.status?.recording === "paused") {
      await notice.run(() => post("recording", "start"), "Recording, in a new file.");
    } else if (await confirmed("Pause the recording?", ending + whatIsKept(), "Pause recording")) {
      await notice.run(() => post("recording", "stop"), "The recording is paused.");
    }
  }

  input.addEventListener("input", checkLength);
  notice.element.addEventListener("click", () => notice.clear());
  const controls = form(mark, record, input, el("button", { class: "primary" }, "Mark"));
  const element = el(
    "section",
    { class: "dock", "aria-label": "Trial, marker and recording" },
    notice.element,
    trial.element,
    controls,
  );

  /** @param {View} view */
  function update(view) {
    const recording = live.status?.recording ?? "off";
    element.hidden = !view.dock || recording === "off";
    trial.element.hidden = view.path !== "record" && !live.status?.study?.participant;
    trial.update();
    setText(record, recording === "paused" ? "Resume" : "Pause");
    record.dataset.recording = recording;
  }

  return { element, update };
}
