// What is wrong, worst first.

/** @import { Status, Tone } from "./types.js" */

import { alarmTitle } from "./alarms.js";
import { clockDifference } from "./clock.js";
import { el, keyedList, setState, setText } from "./dom.js";
import { bytes, capital, sentence } from "./format.js";
import { live } from "./live.js";
import { fullTitleOf } from "./study.js";

const LOW_DISK_BYTES = 200e6;
const NAMED_CHANNELS = 3;
/** The causes of these alarms are faults of their own, from their first second. */
const SHOWN_ANYWAY = ["sensor_lost", "bad_electrode"];

/** The gateway's states of quality, worst first. */
const QUALITIES = new Map(
  /** @type {[string, [Tone, string]][]} */ ([
    ["lost", ["bad", "No signal"]],
    ["flat", ["bad", "Flat signal"]],
    ["saturated", ["bad", "Saturated"]],
    ["lead_off", ["bad", "Electrode off"]],
    ["gated", ["warn", "Gated"]],
    ["motion", ["warn", "Movement"]],
    ["clipping", ["warn", "Clipping"]],
    ["loss", ["warn", "Losing samples"]],
    ["envelope", ["warn", "Not raw EMG"]],
    ["repeating", ["warn", "Repeating"]],
    ["stimulation", ["warn", "Stimulation"]],
    ["hum", ["warn", "Mains hum"]],
    ["ecg", ["warn", "Heartbeat"]],
    ["unchecked", ["info", "Not checked"]],
    ["good", ["good", "Good"]],
  ]),
);

/**
 * @typedef {object} Fault
 * @property {Tone} tone
 * @property {string} title
 * @property {string} advice
 * @property {string} [link] Where on the page to see more.
 */

/**
 * @param {{quality: string}} channel
 * @returns {[Tone, string]}
 */
export function qualityOf(channel) {
  return QUALITIES.get(channel.quality) ?? ["warn", capital(channel.quality)];
}

/**
 * Returns a fault for each bad state that any channel is in.
 * @param {Status} status
 * @returns {Fault[]}
 */
function channelFaults({ channels, sources = [] }) {
  // A sensor that is away is one fault, however many channels it has.
  const away = sources.filter((source) => source.link !== "streaming");
  const present = channels.filter((channel) => !away.some(({ name }) => channel.name.startsWith(`${name}.`)));
  const states = new Set([...QUALITIES.keys(), ...channels.map((channel) => channel.quality)]);
  return [...states].flatMap((state) => {
    const affected = present.filter((channel) => channel.quality === state);
    const first = affected[0];
    if (!first || state === "good" || state === "unchecked") return [];
    const [tone, label] = qualityOf(first);
    const names =
      fullTitleOf(first.name) === first.name
        ? affected.slice(0, NAMED_CHANNELS).map((channel) => channel.name)
        : [fullTitleOf(first.name)];
    const more = affected.length > names.length ? ` and ${affected.length - names.length} more` : "";
    const link = `#/channel/${channels.indexOf(first) + 1}`;
    return [{ tone, title: `${label}: ${names.join(", ")}${more}`, advice: sentence(first.advice), link }];
  });
}

/**
 * @param {Status} status
 * @returns {Fault[]}
 */
function gatewayFaults(status) {
  /** @type {Fault[]} */
  const found = [];
  /** @type {(tone: Tone, title: string, advice: string, link?: string) => void} */
  const add = (tone, title, advice, link = "#/gateway") => found.push({ tone, title, advice, link });
  for (const { name } of status.workers.filter((worker) => !worker.up)) {
    add("bad", `The gateway's ${name} has failed`, "It is being tried again. Nothing moves meanwhile.");
  }
  const away = (status.sources ?? []).filter((source) => source.link !== "streaming");
  const { sensor, changing, problem, undone } = status.setup;
  if (changing) {
    add("info", "Trying the sensor", "This takes up to 20 seconds.", "#/setup");
  } else if (sensor === "") {
    add("warn", "No sensor is set up", "Choose here to find one.", "#/setup");
  } else if (away.length > 0 && away.length < (status.sources?.length ?? 0)) {
    for (const { name, link } of away) {
      const tone = link === "lost" && status.recording !== "paused" ? "bad" : "warn";
      const title = link === "lost" ? `The sensor “${name}” is lost` : `Waiting for the sensor “${name}”`;
      add(tone, title, "Check its power, cable or range.", "#/setup");
    }
  } else if (status.link === "lost" && status.recording === "paused") {
    add("warn", "Paused, and the sensor is off", "What you see is old. Switch it on before you record again.");
  } else if (status.link === "lost") {
    add("bad", "The sensor is lost", "What you see is old. Check its power, cable or range.", "#/setup");
  } else if (status.link === "waiting" || away.length > 0) {
    add("warn", "Waiting for the sensor", sentence(problem) || "Check that it is on and connected.", "#/setup");
  }
  if (undone) add("warn", "A choice was undone", "Choose here to see why.", "#/setup");
  if (status.recording === "failing")
    add("bad", "The disk is failing", "The recording waits in memory. Check the disk.");
  if (status.link === "streaming") found.push(...channelFaults(status));
  for (const { name } of status.outputs.filter((output) => !output.up)) {
    add("warn", `The output ${name} is down`, "It is being tried again.", "#/models");
  }
  const room = status.disk_free_bytes ?? Infinity;
  const standing = status.alarms.filter((alarm) => alarm.active && !SHOWN_ANYWAY.includes(alarm.kind));
  for (const alarm of standing) add("warn", alarmTitle(alarm), sentence(alarm.remedy), "#/night");
  if (status.recording === "on" && !standing.some((alarm) => alarm.kind === "low_disk") && room < LOW_DISK_BYTES)
    add("warn", "The disk is nearly full", `${bytes(room)} are left.`);
  if (!status.clock.trusted && clockDifference(status))
    add("warn", "The gateway's clock looks wrong", clockDifference(status), "#/record");
  return found.sort((one, other) => Number(other.tone === "bad") - Number(one.tone === "bad"));
}

/** @returns {Fault[]} */
export function faults() {
  if (live.connection === "offline") {
    return [{ tone: "bad", title: "No answer from the gateway", advice: "What you see is old. Reconnecting…" }];
  }
  if (live.connection === "full") {
    const advice = "The gateway is running. Close its page elsewhere, and this one will join.";
    return [{ tone: "warn", title: "Too many viewers", advice }];
  }
  if (live.connection === "connecting" || !live.status) return [{ tone: "info", title: "Connecting…", advice: "" }];
  return gatewayFaults(live.status);
}

/** Returns an element that shows one fault, and leads to where there is more. */
export function faultBanner() {
  const title = el("strong", { class: "state" });
  const advice = el("span", { class: "advice" });
  const element = el("a", { class: "banner" }, title, advice);
  /** @param {Fault} fault */
  const update = (fault) => {
    element.dataset.tone = fault.tone;
    setState(title, fault.tone, fault.title);
    setText(advice, fault.advice);
    if (fault.link) element.href = fault.link;
    else element.removeAttribute("href");
  };
  return { element, update };
}

/** Returns a list of all the faults but the worst, which the header has. */
export function faultList() {
  const element = el("div", { class: "attention" });
  /** @type {(faults: Fault[]) => void} */
  const show = keyedList(element, (_, index) => String(index), faultBanner);
  return { element, show: () => show(faults().slice(1)) };
}
