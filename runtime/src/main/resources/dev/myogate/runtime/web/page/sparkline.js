// A small trace without axes. Sixty-four uPlots would be too much for a phone.

/** @import { Traces } from "./traces.js" */

import { el } from "./dom.js";
import { drawMarkers, palette, shadeActivity } from "./drawing.js";

/** A scale falls by half in about a minute, so that rest looks small beside the last contraction. */
const SCALE_DECAY = 0.999;

/** @param {(number | null)[]} values */
function known(values) {
  return values.filter((value) => value !== null);
}

export class Sparkline {
  canvas = el("canvas", { "aria-hidden": "true" });
  #rawSpan = 0;
  #peak = 0;

  /**
   * @param {Traces} traces
   * @param {number} channel
   * @param {{width: number, height: number}} size In CSS pixels.
   */
  draw(traces, channel, size) {
    const context = this.canvas.getContext("2d");
    if (!context) return;
    const width = Math.round(size.width * devicePixelRatio);
    const height = Math.round(size.height * devicePixelRatio);
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    context.clearRect(0, 0, width, height);
    const box = { left: 0, top: 0, width, height };
    shadeActivity(context, box, traces, channel);
    this.#drawRaw(context, traces.series(channel, "low"), traces.series(channel, "high"));
    this.#drawSignal(context, traces.series(channel, "signal"));
    drawMarkers(context, box, traces, false);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {(number | null)[]} lows
   * @param {(number | null)[]} highs
   */
  #drawRaw(context, lows, highs) {
    const { width, height } = this.canvas;
    const bottom = Math.min(...known(lows));
    const top = Math.max(...known(highs));
    this.#rawSpan = Math.max(top - bottom, SCALE_DECAY * this.#rawSpan, Number.EPSILON);
    const scale = (0.95 * height) / this.#rawSpan;
    const perColumn = Math.ceil((2 * lows.length) / width);
    const step = width / lows.length;
    context.fillStyle = palette.raw;
    context.beginPath();
    for (let i = 0; i < lows.length; i += perColumn) {
      const low = Math.min(...known(lows.slice(i, i + perColumn)));
      const high = Math.max(...known(highs.slice(i, i + perColumn)));
      const y = height / 2 - (high - (top + bottom) / 2) * scale;
      if (low <= high) context.rect(i * step, y, perColumn * step, Math.max(devicePixelRatio, (high - low) * scale));
    }
    context.fill();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {(number | null)[]} values
   */
  #drawSignal(context, values) {
    const { width, height } = this.canvas;
    this.#peak = Math.max(...known(values), SCALE_DECAY * this.#peak, Number.EPSILON);
    const stride = Math.ceil((2 * values.length) / width);
    context.strokeStyle = palette.signal;
    context.lineWidth = 1.5 * devicePixelRatio;
    context.lineJoin = "round";
    context.beginPath();
    for (let i = 0, joined = false; i < values.length; i += stride) {
      const value = values[i] ?? null;
      if (value !== null) {
        const y = height * (0.96 - (0.9 * Math.max(0, value)) / this.#peak);
        context[joined ? "lineTo" : "moveTo"]((i * width) / values.length, y);
      }
      joined = value !== null;
    }
    context.stroke();
  }
}
