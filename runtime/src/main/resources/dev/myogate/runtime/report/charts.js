// The plots that the live page and the report share. Names only ever go into textContent.
"use strict";

const COLOURS = ["#1f5fa8", "#d55e00", "#009e73", "#8e44ad", "#c99700", "#56b4e9", "#cc79a7", "#1c2530"];
const BAD = ["lost", "flat", "saturated", "lead_off"];
const byId = id => document.getElementById(id);
const short = value => value === null ? "" : String(Number(value.toPrecision(5)));

function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

function setBadge(badge, text, grade) {
  badge.textContent = text;
  badge.className = "badge " + grade;
}

const gradeOf = quality => quality === "good" ? "good" : BAD.includes(quality) ? "bad" : "";

function gaugesOf(channel) {
  return [
    channel.unit,
    channel.snr_db !== null && `SNR ${channel.snr_db.toFixed(0)} dB`,
    channel.median_hz !== null && `median ${channel.median_hz.toFixed(0)} Hz`,
    channel.trend_percent !== null && `trend ${Math.round(channel.trend_percent)}%`,
  ].filter(Boolean).join(" · ");
}

function fitted(parent, options, data) {
  const box = add(parent, "div");
  const plot = new uPlot({ ...options, width: box.clientWidth }, data, box);
  new ResizeObserver(() => plot.setSize({ width: box.clientWidth, height: options.height })).observe(box);
  return plot;
}

function shadeActive(plot, active) {
  const { ctx, bbox } = plot, times = plot.data[0];
  const at = index => Math.min(bbox.left + bbox.width,
    Math.max(bbox.left, plot.valToPos(times[Math.min(index, times.length - 1)], "x", true)));
  ctx.save();
  ctx.fillStyle = "#c9eddd";
  for (let from = active.indexOf(1), to; from >= 0; from = active.indexOf(1, to)) {
    for (to = from; active[to] === 1; to++);
    ctx.fillRect(at(from), bbox.top, at(to) - at(from), bbox.height);
  }
  ctx.restore();
}

// Its data are times, the raw lows and highs, the signal, and 1 wherever the muscle is active.
function tracePlot(parent, zoomable) {
  const raw = { stroke: "#8fa3b8", width: 1, points: { show: false } };
  const values = (_, ticks) => ticks.map(short);
  return fitted(parent, {
    height: 125,
    legend: { show: false },
    cursor: zoomable ? { y: false, points: { show: false }, sync: { key: "traces" } } : { show: false },
    scales: { x: { time: false }, signal: { range: (_, low, high) => [Math.min(0, low), 1.05 * high || 1] } },
    series: [{}, raw, raw, { scale: "signal", stroke: "#d55e00", width: 1.6, points: { show: false } }, { show: false }],
    bands: [{ series: [2, 1], fill: "#b9c7d5" }],
    axes: [
      { size: 28, values: (_, ticks) => ticks.map(tick => short(tick) + " s") },
      { size: 54, space: 18, values },
      { scale: "signal", side: 1, size: 46, space: 18, stroke: "#d55e00", grid: { show: false }, values },
    ],
    hooks: { drawClear: [plot => shadeActive(plot, plot.data[4])] },
  }, [[], [], [], [], []]);
}

function spectrumPlot(parent, names) {
  const plot = fitted(parent, {
    height: 190,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false } },
    series: [{}, ...names.map((_, i) => ({ stroke: COLOURS[i % COLOURS.length], points: { show: false } }))],
    axes: [{ size: 28, values: (_, ticks) => ticks.map(tick => tick + " Hz") }, { size: 56, values: (_, ticks) => ticks.map(tick => tick + " dB") }],
  }, [[], ...names.map(() => [])]);
  const key = add(parent, "div", "heading soft");
  names.forEach((name, i) => add(key, "span", "", name).style.color = COLOURS[i % COLOURS.length]);
  return spectra => plot.setData([spectra[0].map((_, bin) => 10 * (bin + 1)), ...spectra]);
}
