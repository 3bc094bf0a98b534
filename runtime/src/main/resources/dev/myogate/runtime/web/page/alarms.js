// Alarms: their words, the strip that every view has, and their rows in a list.

/** @import { Alarm } from "./types.js" */

import { send } from "./api.js";
import { button, el, setState, setText } from "./dom.js";
import { capital, dateAndTime, sentence, timeOfDay } from "./format.js";
import { live } from "./live.js";
import { Notice } from "./notice.js";
import { fullTitleOf } from "./study.js";

/** The next alarm takes the place of one that is acknowledged, so a double tap would hide it unread. */
const SETTLE_MS = 800;
const HALF_A_DAY_SECONDS = 43_200;

/** @type {Record<string, string>} */
const TITLES = {
  sensor_lost: "Sensor lost",
  bad_electrode: "Bad electrode",
  low_disk: "Disk nearly full",
  long_activation: "Activity lasts too long",
  no_activity: "No activity",
  model_misfit: "The model no longer fits",
};

/** @param {string} kind */
export function kindTitle(kind) {
  return TITLES[kind] ?? capital(kind.replaceAll("_", " "));
}

/** @param {Alarm} alarm */
export function alarmTitle({ kind, channel }) {
  return kindTitle(kind) + (channel && channel !== "*" ? `: ${fullTitleOf(channel)}` : "");
}

/** @param {Alarm} alarm */
function historyOf({ unix_s, count, active }) {
  const recent = Math.abs(Date.now() / 1000 - unix_s) < HALF_A_DAY_SECONDS;
  const when = recent ? timeOfDay(unix_s) : dateAndTime(unix_s);
  const lasting = live.connection === "online" ? (active ? ", ongoing" : ", over now") : "";
  return (count > 1 ? `${count} times since ${when}` : `At ${when}`) + lasting;
}

/** Returns the alarms that nobody has acknowledged, those whose cause still holds first. */
export function unacknowledged() {
  const waiting = (live.status?.alarms ?? []).filter((alarm) => !alarm.acknowledged);
  return waiting.sort((one, other) => Number(other.active) - Number(one.active));
}

/** @param {Alarm[]} alarms */
export function acknowledge(alarms) {
  return send("alarms/acknowledge", { ids: alarms.map((alarm) => alarm.id) });
}

export function alarmStrip() {
  const title = el("strong", { class: "state" });
  const detail = el("span", { class: "advice" });
  const notice = new Notice();
  /** @type {Alarm | undefined} */
  let shown;
  let pressedAt = -Infinity;
  const seen = button("Acknowledge", () => {
    const alarm = shown;
    if (!alarm || performance.now() - pressedAt < SETTLE_MS) return;
    pressedAt = performance.now();
    notice.run(() => acknowledge([alarm]));
  });
  const words = el("div", { class: "lines", role: "alert" }, el("a", { href: "#/night" }, title));
  const strip = el("div", { id: "alarm", hidden: "" }, words, detail, seen);

  function update() {
    const waiting = unacknowledged();
    shown = waiting[0];
    if (!shown && document.activeElement === seen) document.querySelector("h1")?.focus();
    if (!shown) notice.clear();
    strip.hidden = !shown;
    setState(title, "bad", shown ? alarmTitle(shown) : "");
    setText(detail, shown ? historyOf(shown) + (waiting.length > 1 ? `. ${waiting.length - 1} more` : "") : "");
  }

  return { element: el("div", { class: "alarms" }, strip, notice.element), update };
}

export function alarmRow() {
  const title = el("strong", { class: "state" });
  const history = el("span", { class: "soft" });
  const advice = el("span");
  /** @param {Alarm} alarm */
  const update = (alarm) => {
    setState(title, alarm.acknowledged ? (alarm.active ? "warn" : "info") : "bad", alarmTitle(alarm));
    setText(history, `${historyOf(alarm)} · ${alarm.acknowledged ? "acknowledged" : "not acknowledged"}`);
    setText(advice, sentence(alarm.cause) + (alarm.active ? ` ${sentence(alarm.remedy)}` : ""));
  };
  return { element: el("li", { class: "lines padded" }, title, history, advice), update };
}
