// The marker box and the record button, just above the thumb.

import { post } from "./api.js";
import { button, confirmed, el, form, setText } from "./dom.js";
import { live } from "./live.js";
import { Notice } from "./notice.js";

const MAX_MARKER_BYTES = 193;
const DOUBLE_TAP_MS = 1000;

/**
 * Returns a marker as the gateway stores it, which has "?" for any character that is not printed.
 * @param {string} typed
 */
function stored(typed) {
  return typed.trim().replace(/\p{C}/gu, "?");
}

export function dock() {
  const notice = new Notice();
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

  function keptInPause() {
    return live.status?.events_in_pause
      ? "The signal is not kept until you start again. Events, such as activations, are still stored."
      : "Neither the signal nor its events are stored until you start again.";
  }

  async function toggleRecording() {
    if (live.status?.recording === "paused") {
      await notice.run(() => post("recording", "start"), "Recording, in a new file.");
    } else if (await confirmed("Stop recording?", keptInPause(), "Stop recording")) {
      await notice.run(() => post("recording", "stop"), "The recording is stopped.");
    }
  }

  input.addEventListener("input", checkLength);
  notice.element.addEventListener("click", () => notice.clear());
  const controls = form(mark, record, input, el("button", { class: "primary" }, "Mark"));
  const element = el("section", { class: "dock", "aria-label": "Marker and recording" }, notice.element, controls);

  /** @param {boolean} wanted Whether the view asks for it. */
  function update(wanted) {
    const recording = live.status?.recording ?? "off";
    element.hidden = !wanted || recording === "off";
    setText(record, recording === "paused" ? "Record" : "Stop");
    record.dataset.recording = recording;
  }

  return { element, update };
}
