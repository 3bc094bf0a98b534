// The top of every view: the worst fault, the recording, and Disarm.

/** @import { Status, Tone } from "./types.js" */
/** @import { Fault } from "./faults.js" */

import { alarmStrip, unacknowledged } from "./alarms.js";
import { post } from "./api.js";
import { button, el, setState } from "./dom.js";
import { faultBanner, faults } from "./faults.js";
import { counted } from "./format.js";
import { live } from "./live.js";
import { Notice } from "./notice.js";

/** @type {Record<string, [Tone, string]>} */
const RECORDING = {
  on: ["good", "Recording"],
  paused: ["warn", "Paused"],
  failing: ["bad", "Not stored"],
  off: ["info", "Not recording"],
};

/** @param {Status} status */
export function movesSomething(status) {
  return status.outputs.some((output) => output.levels);
}

export function willMove() {
  const { status } = live;
  return status !== null && movesSomething(status) && status.armed && !status.dry_run;
}

/**
 * @param {Status} status
 * @returns {[Tone, string]}
 */
export function armingOf(status) {
  const text = (status.armed ? "Armed" : "Disarmed") + (status.dry_run ? ", dry run" : "");
  return [status.armed && !status.dry_run ? "warn" : "info", text];
}

/** @returns {Fault} */
function allWell() {
  const channels = live.status?.channels ?? [];
  const checked = channels.every((channel) => channel.quality === "good");
  const sources = live.status?.sources?.length ?? 0;
  const from = sources > 1 ? `, from ${sources} sensors` : "";
  const title = unacknowledged().length > 0 ? "No fault now" : "All is well";
  return checked
    ? { tone: "good", title, advice: `A good signal on ${counted(channels.length, "channel")}${from}.` }
    : { tone: "info", title: "Streaming", advice: "The signal's quality is not checked yet." };
}

export function header() {
  const banner = faultBanner();
  const recording = el("span", { id: "recording", class: "chip state" });
  const armed = el("span", { id: "armed", class: "chip state", role: "status" });
  const alarm = alarmStrip();
  const notice = new Notice();
  // Never held back by an earlier request, which may be stuck.
  const disarm = button("Disarm", () => notice.report(post("disarm")), "danger");
  const brand = el("span", { class: "brand" }, el("img", { src: "page/icon.svg", alt: "" }), el("span", {}, "myogate"));
  const element = el(
    "header",
    {},
    el("div", { class: "bar" }, brand, recording, armed, disarm),
    alarm.element,
    el("div", { id: "worst", role: "status" }, banner.element),
    notice.element,
  );

  function update() {
    const [worst = allWell(), ...others] = faults();
    banner.update({ ...worst, title: worst.title + (others.length > 0 ? ` (+${others.length})` : "") });

    alarm.update();

    const known = live.connection === "online" ? live.status : null;
    const moves = live.status !== null && movesSomething(live.status);
    setState(recording, ...(RECORDING[known ? (known.recording ?? "off") : ""] ?? ["info", "Recording unknown"]));
    if (known) setState(armed, ...armingOf(known));
    else setState(armed, "info", "Arming unknown");
    armed.hidden = !moves;
    // A viewer without a seat cannot know whether anything moves, and must still be able to stop it.
    disarm.hidden = !(moves || (live.connection === "full" && !live.status));
    element.classList.toggle("crowded", moves);
  }

  return { element, update };
}
