// What all plots of the traces share: their colours, their key, activations and markers.

/** @import { Traces } from "./traces.js" */

import { el } from "./dom.js";

function read() {
  const style = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const of = (name) => style.getPropertyValue(`--${name}`).trim();
  return {
    raw: of("raw"),
    signal: of("signal"),
    active: of("active"),
    marker: of("marker"),
    grid: of("line"),
    text: of("soft"),
    paper: of("card"),
  };
}

export const palette = read();
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => Object.assign(palette, read()));

/** Returns the key to the traces. */
export function traceKey() {
  const meanings = { raw: "Raw signal", signal: "Output", active: "Active", marker: "Marker" };
  const items = Object.entries(meanings).map(([name, text]) => el("li", {}, el("i", { class: name }), text));
  return el("ul", { class: "key", "aria-label": "Key to the traces" }, ...items);
}

/** @typedef {{left: number, top: number, width: number, height: number}} Box */

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Box} box
 * @param {Traces} traces
 * @param {number} channel
 */
export function shadeActivity(context, box, traces, channel) {
  const step = box.width / traces.length;
  const active = traces.series(channel, "active");
  context.save();
  context.fillStyle = palette.active;
  for (let from = active.indexOf(1), to = from; from >= 0; from = active.indexOf(1, to)) {
    to = from;
    while (active[to] === 1) to++;
    context.fillRect(box.left + from * step, box.top, (to - from) * step, box.height);
  }
  context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Box} box
 * @param {Traces} traces
 * @param {boolean} labelled Whether each dashed line gets its text.
 */
export function drawMarkers(context, box, traces, labelled) {
  const pixel = devicePixelRatio;
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  Object.assign(context, {
    fillStyle: palette.marker,
    strokeStyle: palette.paper,
    lineWidth: 4 * pixel,
    lineJoin: "round",
    textAlign: "right",
  });
  if (labelled) context.font = `600 ${13 * pixel}px system-ui, sans-serif`;
  for (const { number, time_s, text } of traces.markers) {
    const bucket = Math.min(traces.length - 1, (time_s - traces.startSeconds) / traces.bucketSeconds);
    const x = box.left + (bucket * box.width) / traces.length;
    for (let y = 0; y < box.height; y += 7 * pixel) context.fillRect(x, box.top + y, 1.5 * pixel, 4 * pixel);
    if (!labelled) continue;
    const label = text.replace(/^(.{20}).{2,}$/u, "$1…");
    // Markers that come close together take different rows.
    const y = box.top + (12 + 17 * (number % 3)) * pixel;
    context.strokeText(label, x - 4 * pixel, y);
    context.fillText(label, x - 4 * pixel, y);
  }
  context.restore();
}
