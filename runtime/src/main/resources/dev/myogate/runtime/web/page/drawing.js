// What all plots of the traces share: their colours, their key, and the events behind them.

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

/**
 * Shades the times at which a muscle is active, and dashes a line at each marker.
 * @param {CanvasRenderingContext2D} context
 * @param {{left: number, top: number, width: number, height: number}} box
 * @param {import("./traces.js").Traces} traces
 * @param {number} channel
 * @param {boolean} labelled Whether the markers get their text.
 */
export function drawEvents(context, box, traces, channel, labelled) {
  const step = box.width / traces.length;
  const active = traces.series(channel, "active");
  context.save();
  context.fillStyle = palette.active;
  for (let from = active.indexOf(1), to = from; from >= 0; from = active.indexOf(1, to)) {
    for (to = from; active[to] === 1; ) to++;
    context.fillRect(box.left + from * step, box.top, (to - from) * step, box.height);
  }
  context.fillStyle = palette.marker;
  context.font = `600 ${13 * devicePixelRatio}px system-ui, sans-serif`;
  context.textAlign = "right";
  context.textBaseline = "top";
  traces.markers.forEach(({ number, time_s, text }) => {
    const x = box.left + Math.min(traces.length - 1, (time_s - traces.startSeconds) / traces.bucketSeconds) * step;
    for (let y = 0; y < box.height; y += 7 * devicePixelRatio) {
      context.fillRect(x, box.top + y, 1.5 * devicePixelRatio, Math.min(4 * devicePixelRatio, box.height - y));
    }
    const label = text.length > 24 ? `${text.slice(0, 23)}…` : text;
    if (labelled) context.fillText(label, x - 4 * devicePixelRatio, box.top + 16 * devicePixelRatio * (number % 3));
  });
  context.restore();
}
