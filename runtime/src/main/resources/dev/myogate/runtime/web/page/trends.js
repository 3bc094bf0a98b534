// Each channel's activity and quality by the clock. A slider or a touch reads one moment.

import { button, el, keyedList, setText, svg } from "./dom.js";
import { qualityOf } from "./faults.js";
import { counted, timeOfDay } from "./format.js";
import { titleOf } from "./study.js";

/** The full height of a bar is the first of these shares that holds them all. */
const SCALES = [0.05, 0.1, 0.25, 0.5, 1];
const TICKS = 4;

/** @typedef {(number | null)[]} Steps Null where nothing is known. */
/** @typedef {{name: string, active: Steps, activations: Steps, good: Steps, fault: string[]}} ChannelTrend */
/**
 * @typedef {object} Trends
 * @property {number} from_unix_s
 * @property {number} step_s
 * @property {boolean} trusted
 * @property {Steps} received
 * @property {ChannelTrend[]} channels
 */

/** @param {number} share */
function percent(share) {
  if (share > 0 && share < 0.005) return "under 1%";
  return share > 0.995 && share < 1 ? "over 99%" : `${Math.round(100 * share)}%`;
}

/**
 * Returns the mean of the steps that are known, each counted by how much of it was received.
 * @param {Steps} shares
 * @param {Steps} weights
 */
function mean(shares, weights) {
  const known = shares.flatMap((share, i) => (share === null ? [] : [{ share, weight: weights[i] ?? 0 }]));
  const total = known.reduce((sum, { weight }) => sum + weight, 0);
  return total > 0 ? known.reduce((sum, { share, weight }) => sum + share * weight, 0) / total : null;
}

/**
 * Puts some of a channel's steps in words.
 * @param {ChannelTrend} channel
 * @param {Steps} received
 * @param {number} from
 * @param {number} to
 */
function wordsFor(channel, received, from, to) {
  const weights = received.slice(from, to);
  const active = mean(channel.active.slice(from, to), weights);
  if (active === null) return weights.some((share) => share !== null) ? "No signal" : "The gateway was off";
  const count = channel.activations.slice(from, to).reduce((/** @type {number} */ sum, each) => sum + (each ?? 0), 0);
  const good = mean(channel.good.slice(from, to), weights) ?? 0;
  const faults = [...new Set(channel.fault.slice(from, to))].filter(Boolean);
  const named = faults.map((quality) => qualityOf({ quality })[1].toLowerCase()).join(", ");
  const quality = `good signal ${percent(good)}${named ? ` (${named})` : ""}`;
  return `Active ${percent(active)}, ${counted(count, "time")} · ${quality}`;
}

function trendKey() {
  const meanings = { share: "Activity", fine: "Good signal", faulty: "Fault", absent: "No signal" };
  const items = Object.entries(meanings).map(([name, text]) => el("li", {}, el("i", { class: name }), text));
  return el("ul", { class: "key", "aria-label": "Key to the trends" }, ...items);
}

export function trendsChart() {
  /** @type {Trends} */
  let trends = { from_unix_s: 0, step_s: 60, trusted: true, received: [], channels: [] };
  /** How many steps the axis has. The first of them may lie before anything is known. */
  let width = 1;
  let scale = 1;
  /** @type {number | undefined} The time that is read, which stays while the axis moves on. */
  let picked;

  const unknown = () => width - trends.received.length;
  /** @param {number} step On the axis. */
  const timeAt = (step) => trends.from_unix_s + (step - unknown()) * trends.step_s;
  /** @param {number} time */
  const stepAt = (time) => (time - timeAt(0)) / trends.step_s;
  const pickedStep = () => (picked === undefined ? undefined : Math.max(0, Math.floor(stepAt(picked))));

  /** @param {number | undefined} step */
  function pick(step) {
    picked = step === undefined ? undefined : timeAt(Math.min(width - 1, step));
    draw();
  }

  /**
   * Returns the outline of a box on each step that has a height.
   * @param {number} floor
   * @param {(index: number) => number} heightOf
   */
  function boxes(floor, heightOf) {
    const boxAt = (/** @type {unknown} */ _, /** @type {number} */ index) =>
      heightOf(index) > 0 ? `M${unknown() + index} ${floor}h1v${-heightOf(index).toFixed(1)}h-1z` : "";
    return trends.received.map(boxAt).join("");
  }

  /** @param {ChannelTrend} first */
  function channelRow({ name }) {
    const title = el("strong");
    const words = el("span", { class: "soft" });
    const paths = ["absent", "share", "fine", "faulty", "cursor"].map((each) => svg("path", { class: each }));
    const chart = svg("svg", { class: "trend", preserveAspectRatio: "none", "aria-hidden": "true" }, ...paths);
    chart.addEventListener("click", ({ clientX }) => {
      const box = chart.getBoundingClientRect();
      pick(Math.floor((width * (clientX - box.left)) / box.width));
    });
    /** @param {ChannelTrend} channel */
    const update = (channel) => {
      const { active, fault } = channel;
      const step = pickedStep();
      const outlines = [
        boxes(50, (i) => (active[i] === null ? 50 : 0)),
        boxes(40, (i) => (active[i] ? Math.max(1, 38 * Math.min(1, active[i] / scale)) : 0)),
        boxes(47, (i) => (active[i] !== null && !fault[i] ? 2 : 0)),
        boxes(50, (i) => (active[i] !== null && fault[i] ? 8 : 0)),
        step === undefined ? "" : `M${step + 0.5} 0v50`,
      ];
      chart.setAttribute("viewBox", `0 0 ${width} 50`);
      paths.forEach((path, i) => path.setAttribute("d", outlines[i] ?? ""));
      const from = step === undefined ? 0 : step - unknown();
      setText(title, titleOf(name));
      if (from < 0) setText(words, "Nothing is known");
      else setText(words, wordsFor(channel, trends.received, from, step === undefined ? width : from + 1));
    };
    return { element: el("li", { class: "lines" }, title, chart, words), update };
  }

  const list = el("ul", { id: "trends", class: "column" });
  const showRows = keyedList(list, (channel) => channel.name, channelRow);
  const moment = el("strong", { id: "moment" });
  const slider = el("input", { type: "range", min: "0", "aria-label": "Time to read" });
  const whole = button("Show totals", () => {
    pick(undefined);
    slider.focus();
  });
  const axis = el("div", { class: "axis", "aria-hidden": "true" });
  const note = el("p", { class: "soft" });
  slider.addEventListener("input", () => pick(slider.valueAsNumber));

  /** Labels round times of the viewer's own day. */
  function drawAxis() {
    const every = (width * trends.step_s) / TICKS;
    const zone = 60 * new Date(1000 * timeAt(0)).getTimezoneOffset();
    const first = Math.ceil((timeAt(0) - zone) / every) * every + zone;
    const labels = Array.from({ length: TICKS }, (_, i) => {
      const share = stepAt(first + i * every) / width;
      const label = el("span", { class: share > 0.8 ? "last" : "" }, timeOfDay(first + i * every));
      label.style.left = `${100 * share}%`;
      return label;
    });
    axis.replaceChildren(...labels);
  }

  function draw() {
    const step = pickedStep();
    const [from, to] = step === undefined ? [0, width] : [step, step + 1];
    setText(moment, `${timeOfDay(timeAt(from))} to ${step === undefined ? "now" : timeOfDay(timeAt(to))}`);
    Object.assign(slider, { max: width - 1, value: step ?? width - 1, ariaValueText: moment.textContent });
    whole.hidden = step === undefined;
    showRows(trends.channels);
  }

  /**
   * @param {Trends} latest
   * @param {number} hours
   */
  function show(latest, hours) {
    trends = latest;
    width = Math.max(trends.received.length, Math.round((3600 * hours) / trends.step_s));
    // The last step has only begun, so one contraction can fill it.
    const ended = trends.channels.map(({ active }) => (active.length > 1 ? active.slice(0, -1) : active));
    const highest = Math.max(0, ...ended.map((shares) => Math.max(...shares.map((each) => each ?? 0))));
    scale = SCALES.find((each) => each >= highest) ?? 1;
    const step = counted(trends.step_s / 60, "minute");
    const undated = trends.trusted ? "" : " The gateway's clock is not checked, so the times may be wrong.";
    setText(
      note,
      `Each bar covers ${step}. At full height, a muscle was active for ${percent(scale)} of it.${undated}`,
    );
    drawAxis();
    draw();
  }

  const head = el("div", { class: "timeline" }, el("div", { class: "row spread" }, moment, whole), slider, axis);
  return { element: el("div", { class: "column" }, head, list, trendKey(), note), show };
}
