// One channel in detail. The argument is its number, from 1.

/** @import { View } from "../types.js" */

import { get, repeat } from "../api.js";
import { card, el, figures, setState, setText } from "../dom.js";
import { drawMarkers, palette, shadeActivity, traceKey } from "../drawing.js";
import { qualityOf } from "../faults.js";
import { amount, sentence } from "../format.js";
import { isFresh, live } from "../live.js";
import { axis, plot } from "../plot.js";
import { fullTitleOf, muscleOn, percentOf } from "../study.js";

const BIN_HZ = 10;

/** @param {string} argument */
export function channelIndex(argument) {
  return /^[1-9]\d{0,3}$/.test(argument) ? Number(argument) - 1 : 0;
}

/** @param {number} index */
function tracePlot(index) {
  const raw = { stroke: () => palette.raw, width: 1, points: { show: false } };
  const signal = { scale: "signal", stroke: () => palette.signal, width: 2, points: { show: false } };
  return plot("The raw signal and the output over the last 10 seconds", {
    scales: { x: { time: false }, signal: { range: (_, low, high) => [Math.min(0, low), 1.05 * high || 1] } },
    series: [{}, raw, raw, signal],
    bands: [{ series: [2, 1], fill: () => palette.raw }],
    axes: [
      axis("s", { size: 24 }),
      axis("", { size: 48 }),
      axis("", { scale: "signal", side: 1, size: 42, stroke: () => palette.signal, grid: { show: false } }),
    ],
    hooks: {
      drawClear: [({ ctx, bbox }) => live.traces && shadeActivity(ctx, bbox, live.traces, index)],
      draw: [({ ctx, bbox }) => live.traces && drawMarkers(ctx, bbox, live.traces, true)],
    },
  });
}

function spectrumPlot() {
  return plot("The spectrum of the raw signal", {
    scales: { x: { time: false } },
    series: [{}, { stroke: () => palette.signal, width: 2, points: { show: false } }],
    axes: [axis("Hz", { size: 24, space: 64 }), axis("dB", { size: 54 })],
  });
}

/** @type {View} */
export const channel = {
  path: "channel",
  title: "One channel",
  under: "watch",
  dock: true,
  open(argument) {
    const index = channelIndex(argument);
    const name = el("h2");
    const quality = el("span", { class: "chip state" });
    const advice = el("p");
    const placement = el("p", { class: "soft" });
    const scales = el("p", { class: "soft" });
    const markers = el("p", { id: "markers", class: "unseen" });
    const previous = el("a", { class: "button", "aria-label": "Previous channel" }, "‹");
    const next = el("a", { class: "button", "aria-label": "Next channel" }, "›");
    const gauges = figures();
    const trace = tracePlot(index);
    const spectrum = spectrumPlot();
    trace.element.classList.add("tall");

    const stop = repeat(1000, async () => {
      const powers = /** @type {(number | null)[]} */ (await get(`spectrum/${index}`).catch(() => []));
      if (spectrum.element.isConnected) spectrum.chart.setData([powers.map((_, bin) => BIN_HZ * (bin + 1)), powers]);
    });

    const feedback = el("a", { class: "button primary", href: `#/feedback/${index + 1}` }, "Biofeedback");
    const back = el("a", { class: "button", href: "#/watch" }, "Back");
    const heading = el("div", { class: "row spread" }, name, quality);
    return {
      content: [
        el("div", { class: "row" }, back, feedback, el("span", { class: "gap" }), previous, next),
        el("section", { class: "card" }, heading, placement, advice, trace.element, traceKey(), scales, markers),
        el("div", { class: "columns" }, card("Gauges", gauges.element), card("Spectrum", spectrum.element)),
      ],
      onStatus({ channels }) {
        const own = channels[index];
        previous.href = `#/channel/${index > 0 ? index : Math.max(1, channels.length)}`;
        next.href = `#/channel/${index + 1 < channels.length ? index + 2 : 1}`;
        setText(name, own ? fullTitleOf(own.name) : `There is no channel ${index + 1}`);
        if (own && isFresh()) setState(quality, ...qualityOf(own));
        else setState(quality, "info", "Unknown");
        setText(advice, own && isFresh() ? sentence(own.advice) : "");
        setText(placement, muscleOn(own?.name ?? "")?.placement ?? "");
        const drawn = live.traces?.width ?? Infinity;
        const unit = own?.unit ? `, in ${own.unit.replace(/^uV$/, "µV")},` : "";
        if (index >= drawn) setText(scales, `Only the first ${drawn} channels have a trace.`);
        else setText(scales, `The raw signal${unit} is on the left scale, and the output on the right.`);
        gauges.show([
          ["Activations", String(own?.activations ?? "–")],
          ["Of its maximum", amount(percentOf(index), "%", 2)],
          ["Signal over noise", amount(own?.snr_db, "dB", 2)],
          ["Median frequency", amount(own?.median_hz, "Hz")],
          ["Its trend", amount(own?.trend_percent, "%", 2)],
        ]);
      },
      onFrame() {
        const { traces } = live;
        if (!traces || index >= traces.width) return;
        const times = Array.from({ length: traces.length }, (_, i) => (i + 1 - traces.length) * traces.bucketSeconds);
        trace.chart.setData([
          times,
          traces.series(index, "low"),
          traces.series(index, "high"),
          traces.series(index, "signal"),
        ]);
        setText(markers, traces.markers.map((marker) => `Marker: ${marker.text}.`).join(" "));
      },
      onClose() {
        stop();
        trace.close();
        spectrum.close();
      },
    };
  },
};
