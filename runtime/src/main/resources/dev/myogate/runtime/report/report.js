// The plots and the list of events of a report. Names only ever go into textContent or a canvas.
// Times are seconds since the recording's first sample.

/** @typedef {[from: number, to: number, peak: ?number, medianHz: ?number]} Burst */
/** @typedef {[from: number, to: number, word: string, cause: string, offScale: number[]]} Fault */
/**
 * @typedef {object} Channel
 * @property {string} name
 * @property {string} rawUnit
 * @property {string} unit That of the output
 * @property {?number} snr In dB
 * @property {string[]} badges
 * @property {Fault[]} faults
 * @property {Burst[]} bursts
 */
/**
 * @typedef {object} ReportData
 * @property {number} from
 * @property {number} to
 * @property {number} bucket The seconds that each pair of an outline stands for
 * @property {boolean} detects
 * @property {[from: number, offset: number][]} clock What to add to a time to get the clock's; empty if unknown
 * @property {Channel[]} channels
 * @property {[raw: string, output: string][]} outlines Each bucket's lowest and highest float, in Base64
 * @property {[at: number, text: string][]} markers
 * @property {[from: number, to: number, name: string][]} trials
 * @property {[from: number, to: number, channel: number, kind: string, text: string][]} events Channel -1 is all
 */
/**
 * A signal in its part of a plot, whose height runs from 0 to 1.
 * @typedef {{values: Float32Array, colour: string, bottom: number, top: number, low: number, high: number}} Pane
 */
/**
 * A place for a plot, which is there only while it is near the screen or being printed.
 * @typedef {object} Panel
 * @property {HTMLElement} box
 * @property {() => uPlot.Options} options
 * @property {(time: number) => void} read Shows the values at a time
 * @property {?uPlot} plot
 * @property {boolean} near
 */
/** @typedef {{from: number, to: number, channel: number, burst: boolean, text: () => string}} Row */

/** @type {ReportData} */
// @ts-expect-error The page defines it, before this script.
const report = data;

const FONT = "11px system-ui, sans-serif",
  DIGIT_WIDTH = 7,
  INK = "#56626f";
const PLOT_HEIGHT = 170,
  ROW_HEIGHT = 15,
  PRINT_WIDTH = 680,
  PAGE_ROWS = 25;
const LABEL_ROOM = 6 + (report.markers.length ? 12 : 0) + (report.trials.length ? 16 : 0);
const TIME_STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
const CLOCK_STEPS = [
  ...TIME_STEPS,
  15,
  30,
  ...[1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 10080].map((m) => 60 * m),
];
const byClock = report.to > 1200;
const view = { from: report.from, to: report.to };
/** @type {Panel[]} */
const panels = [];
let printing = false,
  firstRow = 0;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {HTMLElement} parent @param {string} tag */
function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

// Numbers and times

/** @param {number} value */
const digits = (value, count = 10) =>
  Math.abs(value) >= 10 ** count && Math.abs(value) < 1e10
    ? value.toFixed(0)
    : (value + 0).toLocaleString("en", { maximumSignificantDigits: count, useGrouping: false });

/** @param {number} time */
const clockOffset = (time) =>
  report.clock.reduce((found, [from, offset]) => (from <= Math.max(0, time) ? offset : found), 0);

/** Returns a time as seconds or as on a clock, to so many decimals; -1 gives whole minutes. @param {number} time @param {number} decimals */
function timeText(time, decimals) {
  const places = Math.max(0, decimals);
  if (!byClock) return `${time.toFixed(places)} s`;
  const total = Number((time + clockOffset(time)).toFixed(places)),
    hours = Math.floor(total / 3600);
  const seconds = (total % 60).toFixed(places).padStart(places ? places + 3 : 2, "0");
  return (
    (report.clock.length ? String(hours % 24).padStart(2, "0") : hours) +
    ":" +
    String(Math.floor(total / 60) % 60).padStart(2, "0") +
    (decimals < 0 ? "" : `:${seconds}`)
  );
}

/** @param {number} step */
const decimalsFor = (step) => (step >= 60 ? -1 : Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));

/** Returns the multiples of a step in a range. @param {number} low @param {number} high @param {number} step */
function multiples(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.max(0, Math.floor(high / step + 1e-9) - first + 1) }, (_, i) => (first + i) * step);
}

/** Returns two to five round values in a range. @param {number} low @param {number} high */
function roundValues(low, high) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 2));
  return [10, 5, 2, 1].map((factor) => multiples(low, high, factor * power)).find((ticks) => ticks.length > 1) ?? [low];
}

/** @returns {uPlot.Axis} */
function timeAxis() {
  let step = 1;
  const steps = byClock ? CLOCK_STEPS : [...TIME_STEPS, 20, 50, 100, 200, 500];
  return {
    size: 22,
    gap: 2,
    font: FONT,
    stroke: INK,
    ticks: { size: 4 },
    grid: { width: 1 },
    splits: (plot, _, from, to) => {
      const perSecond = plot.bbox.width / devicePixelRatio / (to - from),
        offset = byClock ? clockOffset(from) : 0;
      step =
        steps.find((each) => each * perSecond > DIGIT_WIDTH * timeText(to, decimalsFor(each)).length + 14) ??
        steps[steps.length - 1];
      return multiples(from + offset, to + offset, step).map((tick) => tick - offset);
    },
    values: (plot, ticks) =>
      ticks.map((tick) => {
        const text = timeText(tick, decimalsFor(step)),
          middle = plot.valToPos(tick, "x", true) / devicePixelRatio;
        const half = (DIGIT_WIDTH * text.length) / 2;
        return middle < half || middle + half > plot.width ? "" : text;
      }),
  };
}

// Drawing. Positions are in the canvas's pixels.

/** Fills the visible part of a span. @param {uPlot} plot @param {number} from @param {number} to */
function fillSpan(plot, from, to, top = plot.bbox.top, height = plot.bbox.height, least = 1) {
  if (to < view.from || from > view.to) return;
  const left = plot.valToPos(Math.max(from, view.from), "x", true),
    right = plot.valToPos(Math.min(to, view.to), "x", true);
  plot.ctx.fillRect(left, top, Math.max(least * devicePixelRatio, right - left), height);
}

/** Writes texts along a line, leaving out those that would overlap. @param {uPlot} plot @param {[number, string][]} labels @param {number} y */
function label(plot, labels, y) {
  let free = 0;
  for (const [time, whole] of labels) {
    const text = whole.length > 24 ? `${whole.slice(0, 23)}…` : whole,
      x = plot.valToPos(time, "x", true);
    if (x < free) continue;
    const width = plot.ctx.measureText(text).width,
      left = Math.min(x, plot.ctx.canvas.width - width);
    if (left < free) continue;
    plot.ctx.fillText(text, left, y);
    free = left + width + 6 * devicePixelRatio;
  }
}

/** @param {uPlot} plot */
function drawLandmarks(plot) {
  const { ctx, bbox } = plot,
    px = devicePixelRatio;
  const trials = report.trials.filter(([from, to]) => to > view.from && from < view.to);
  const markers = report.markers.filter(([at]) => at >= view.from && at <= view.to);
  Object.assign(ctx, {
    font: FONT.replace("11", String(11 * px)),
    textAlign: "left",
    textBaseline: "top",
    fillStyle: "#1f5fa8",
  });
  for (const [from, to] of trials) fillSpan(plot, from, to, 13 * px, 3 * px);
  label(
    plot,
    trials.map(([from, , name]) => [Math.max(from, view.from), name]),
    px,
  );
  ctx.fillStyle = "#8e44ad";
  // Lines for many markers would hide the signal.
  const crowded = markers.length > bbox.width / px / 12,
    reach = crowded ? 1 : bbox.height;
  label(plot, crowded ? [[view.from, `${markers.length} markers`]] : markers, bbox.top - 13 * px);
  for (const [at] of markers) {
    for (let y = 0; y < reach; y += 7 * px) fillSpan(plot, at, at, bbox.top + y, Math.min(4 * px, bbox.height - y));
  }
}

/** Shades where a channel had a fault or no samples. @param {uPlot} plot @param {number} index */
function drawFaults(plot, index, top = plot.bbox.top, height = plot.bbox.height) {
  for (const [from, to, word] of report.channels[index].faults) {
    if (word === "lost") continue;
    plot.ctx.fillStyle = "#fbdedb";
    fillSpan(plot, from, to, top, height);
    plot.ctx.fillStyle = "#b3261e";
    fillSpan(plot, from, to, top, Math.min(3 * devicePixelRatio, height / 5), 2);
  }
  plot.ctx.fillStyle = "#d9dde2";
  for (const [from, to, channel] of losses) {
    if (channel === index || channel < 0) fillSpan(plot, from, to, top, height);
  }
}

/** @param {number} time */
const bucketAt = (time) => Math.floor((time - report.from) / report.bucket + 1e-6);

/** Draws each pixel's range from its lowest to its highest value. @param {uPlot} plot @param {Pane} pane */
function drawPane(plot, pane) {
  const { ctx, bbox } = plot,
    { values } = pane,
    last = Math.min(values.length / 2 - 1, bucketAt(view.to) + 1);
  const perPixel = Math.max(1, (view.to - view.from) / report.bucket / bbox.width);
  /** @param {number} value */
  const y = (value) => plot.valToPos(heightIn(pane, Math.min(pane.high, Math.max(pane.low, value))), "y", true);
  /** @type {[x: number, low: number, high: number][][]} */
  const runs = [[]];
  for (let at = Math.max(0, bucketAt(view.from)); at <= last; at += perPixel) {
    let low = Infinity,
      high = -Infinity;
    for (let i = Math.floor(at); i <= last && i < Math.floor(at + perPixel); i++) {
      low = Math.min(low, values[2 * i]);
      high = Math.max(high, values[2 * i + 1]);
    }
    if (low <= high)
      runs[runs.length - 1].push([plot.valToPos(report.from + at * report.bucket, "x", true), y(low), y(high)]);
    else if (runs[runs.length - 1].length) runs.push([]);
  }
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, 0, bbox.width, ctx.canvas.height);
  ctx.clip();
  Object.assign(ctx, {
    fillStyle: pane.colour,
    strokeStyle: pane.colour,
    lineWidth: devicePixelRatio,
    lineJoin: "round",
  });
  for (const run of runs) {
    ctx.beginPath();
    for (const [x, low] of run) ctx.lineTo(x, low);
    for (const [x, , high] of run.reverse()) ctx.lineTo(x, high);
    ctx.closePath();
    ctx.fill();
    ctx.stroke();
  }
  ctx.restore();
}

/** @param {Pane} pane @param {number} value */
const heightIn = (pane, value) =>
  pane.bottom + ((pane.top - pane.bottom) * (value - pane.low)) / (pane.high - pane.low);

/** Scales a pane to what is in view, but for the time of a fault that swamps it. @param {Pane} pane @param {Fault[]} faults */
function fit(pane, faults) {
  const first = Math.max(0, bucketAt(view.from)),
    end = Math.min(pane.values.length / 2, bucketAt(view.to) + 1);
  const skipped = new Uint8Array(end);
  for (const [, , , , [from, to]] of faults) {
    if (from !== undefined) skipped.fill(1, Math.max(0, bucketAt(from)), bucketAt(to) + 1);
  }
  let low = Infinity,
    high = -Infinity;
  for (let i = first; i < end; i++) {
    if (skipped[i]) continue;
    low = Math.min(low, pane.values[2 * i]);
    high = Math.max(high, pane.values[2 * i + 1]);
  }
  if (low > high && faults.length) return fit(pane, []);
  if (low > high) low = high = 0;
  if (low > 0 && low < high / 2) low = 0;
  const margin = low === high ? Math.abs(low) / 10 || 1 : 0;
  Object.assign(pane, { low: low - margin, high: high + margin });
}

/** @param {string} packed */
const unpack = (packed) => new Float32Array(Uint8Array.from(atob(packed), (byte) => byte.charCodeAt(0)).buffer);

// Plots

/** The channels share the width of their axes, so that their times line up. */
let axisWidth = 40;

/**
 * @param {number} height
 * @param {uPlot.Axis} side
 * @param {(plot: uPlot) => void} behind Draws under the grid
 * @param {(plot: uPlot) => void} over
 * @returns {uPlot.Options}
 */
function plotOptions(height, side, behind, over) {
  /** @param {(plot: uPlot) => void} draw @returns {(plot: uPlot) => void} */
  const apart = (draw) => (plot) => {
    plot.ctx.save();
    draw(plot);
    plot.ctx.restore();
  };
  return {
    width: 0,
    height,
    padding: [LABEL_ROOM, 8, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      drag: { setScale: false, dist: 4 },
      bind: { dblclick: () => () => zoom(report.from, report.to) },
    },
    scales: { x: { time: false, range: () => [view.from, view.to] }, y: { range: [0, 1] } },
    series: [{}, { paths: () => null, points: { show: false } }],
    axes: [timeAxis(), { font: FONT, stroke: INK, gap: 3, ticks: { show: false }, grid: { width: 1 }, ...side }],
    hooks: {
      drawClear: [apart(behind)],
      draw: [apart(over), apart(drawLandmarks)],
      setSelect: [
        ({ select, posToVal }) => {
          if (select.width > 0) zoom(posToVal(select.left, "x"), posToVal(select.left + select.width, "x"));
        },
      ],
    },
  };
}

/** @param {Channel} channel @param {number} index */
function addChannel(channel, index) {
  const section = add(byId("channels"), "section"),
    heading = add(section, "div", "heading");
  add(heading, "h3", "", channel.name);
  for (const text of channel.badges) add(heading, "span", "badge", text);
  const units =
    channel.rawUnit === channel.unit ? channel.unit : `${channel.rawUnit || "raw"} above, ${channel.unit} below`;
  add(
    heading,
    "small",
    "",
    [units, channel.snr !== null && `SNR ${channel.snr.toFixed(0)} dB`].filter(Boolean).join(" · "),
  );
  const [raw, output] = report.outlines[index].map(unpack);
  /** @type {Pane[]} */
  const panes = [
    { values: raw, colour: "#7d93a8", bottom: 0.57, top: 0.96, low: 0, high: 1 },
    { values: output, colour: "#d55e00", bottom: 0.01, top: 0.46, low: 0, high: 1 },
  ];
  const ticks = () =>
    panes.flatMap((pane) => {
      fit(pane, channel.faults);
      return roundValues(pane.low, pane.high).map((value) => ({ height: heightIn(pane, value), text: digits(value) }));
    });
  const widthFor = (/** @type {{text: string}[]} */ some) =>
    DIGIT_WIDTH * Math.max(...some.map((tick) => tick.text.length)) + 5;
  axisWidth = Math.max(axisWidth, widthFor(ticks()));
  addPanel(
    section,
    PLOT_HEIGHT + LABEL_ROOM,
    (height) => {
      const shown = ticks();
      axisWidth = Math.max(axisWidth, widthFor(shown));
      const side = {
        size: axisWidth,
        splits: () => shown.map((tick) => tick.height),
        values: () => shown.map((tick) => tick.text),
      };
      return plotOptions(
        height,
        side,
        (plot) => {
          plot.ctx.fillStyle = "#bfe8d6";
          for (const [from, to] of channel.bursts) fillSpan(plot, from, to, undefined, undefined, 0.3);
          drawFaults(plot, index);
        },
        (plot) => {
          for (const pane of panes) drawPane(plot, pane);
        },
      );
    },
    (time) => [
      `raw ${valueAt(raw, time, channel.rawUnit)}`,
      `output ${valueAt(output, time, channel.unit)}`,
      channel.bursts.some(([from, to]) => from <= time && time < to) && "active",
      channel.faults.find(([from, to]) => from <= time && time < to)?.[2],
    ],
  );
}

/** @param {Float32Array} values @param {number} time @param {string} unit */
function valueAt(values, time, unit) {
  const at = 2 * Math.max(0, Math.min(values.length / 2 - 1, bucketAt(time)));
  const low = digits(values[at], 3),
    high = digits(values[at + 1], 3);
  return values[at] > values[at + 1] ? "lost" : `${low === high ? low : `${low} to ${high}`} ${unit}`.trim();
}

/** Adds a row of bars for each channel, which shows the order in which the muscles work. */
function addOverview() {
  const section = add(byId("channels"), "section"),
    count = report.channels.length;
  add(add(section, "div", "heading"), "h3", "", "When each muscle is active");
  addPanel(
    section,
    ROW_HEIGHT * count + LABEL_ROOM + 22,
    (height) => {
      const most = Math.floor((0.33 * (printing ? PRINT_WIDTH : section.clientWidth)) / 6.4);
      const names = report.channels.map(({ name }) =>
        name.length > most ? `${name.slice(0, most - 6)}…${name.slice(-5)}` : name,
      );
      const measure = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
      measure.font = FONT;
      const side = {
        size: Math.max(axisWidth, ...names.map((name) => measure.measureText(name).width + 5)),
        splits: () => names.map((_, i) => 1 - (i + 0.5) / count),
        values: () => names,
      };
      return plotOptions(
        height,
        side,
        () => {},
        (plot) =>
          report.channels.forEach((channel, i) => {
            const row = plot.bbox.height / count,
              top = plot.bbox.top + i * row;
            plot.ctx.fillStyle = "#12855c";
            for (const [from, to] of channel.bursts) fillSpan(plot, from, to, top + 0.25 * row, 0.55 * row, 0.3);
            drawFaults(plot, i, top + 0.05 * row, 0.9 * row);
          }),
      );
    },
    (time) => {
      const active = report.channels.filter(({ bursts }) => bursts.some(([from, to]) => from <= time && time < to));
      return [`${active.length} of ${count} active`];
    },
  );
}

/**
 * @param {HTMLElement} section
 * @param {number} height
 * @param {(height: number) => uPlot.Options} options
 * @param {(time: number) => (string | false | undefined)[]} values What to say of a time
 */
function addPanel(section, height, options, values) {
  const box = add(section, "div", "box"),
    readout = add(section, "p", "readout");
  box.style.height = `${height}px`;
  /** @type {Panel} */
  const panel = {
    box,
    plot: null,
    near: panels.length < 8,
    options: () => options(height),
    read: (time) => {
      const marker = report.markers.find(([at]) => Math.abs(at - time) < (view.to - view.from) / 100);
      const at = timeText(time, Math.max(0, decimalsFor((view.to - view.from) / 500)));
      readout.textContent = `${at}: ${[...values(time), marker && `marker ${marker[1]}`].filter(Boolean).join(", ")}`;
    },
  };
  panels.push(panel);
  new IntersectionObserver(
    (entries) => {
      const near = entries[entries.length - 1].isIntersecting || panels.length <= 8;
      if (near === panel.near || printing) return;
      panel.near = near;
      draw(panel);
    },
    { rootMargin: "600px" },
  ).observe(box);
  watchPointers(panel);
}

/** @param {Panel} panel */
function draw(panel) {
  panel.plot?.destroy();
  const width = printing ? PRINT_WIDTH : panel.box.clientWidth;
  panel.plot =
    panel.near || printing
      ? new uPlot(
          { ...panel.options(), width },
          [
            [report.from, report.to],
            [0, 1],
          ],
          panel.box,
        )
      : null;
}

function drawAll() {
  const before = axisWidth;
  panels.forEach(draw);
  if (axisWidth !== before) panels.forEach(draw);
  const decimals = Math.max(0, decimalsFor((view.to - view.from) / 100));
  byId("view").textContent = `${timeText(view.from, decimals)} to ${timeText(view.to, decimals)}`;
  listRows();
}

// Zooming

let drawWanted = false;

/** @param {number} from @param {number} to */
function zoom(from, to) {
  const whole = report.to - report.from,
    length = Math.min(whole, Math.max(to - from, 20 * report.bucket));
  view.from = Math.max(report.from, Math.min(report.to - length, (from + to - length) / 2));
  view.to = length === whole ? report.to : view.from + length;
  firstRow = 0;
  if (!drawWanted) {
    drawWanted = true;
    requestAnimationFrame(() => {
      drawWanted = false;
      drawAll();
    });
  }
  return null;
}

/** Moves the view's ends by shares of its length. @param {number} left @param {number} right */
const shift = (left, right) => zoom(view.from + left * (view.to - view.from), view.to + right * (view.to - view.from));

/** One finger pans and two pinch, each keeping the time that it touched. A tap or the mouse reads. @param {Panel} panel */
function watchPointers(panel) {
  /** @type {Map<number, {time: number, share: number}>} */
  const fingers = new Map();
  /** @param {PointerEvent} event */
  const place = (event) => {
    const { left, width } = (panel.plot?.over ?? panel.box).getBoundingClientRect();
    const share = (event.clientX - left) / width;
    return { share, time: view.from + share * (view.to - view.from) };
  };
  /** @param {number} time */
  const read = (time) =>
    panels.forEach((each) => {
      if (!each.plot || time < view.from || time > view.to) return;
      if (each !== panel || fingers.size) each.plot.setCursor({ left: each.plot.valToPos(time, "x"), top: 1 });
      each.read(time);
    });
  panel.box.onpointerdown = (event) => {
    if (event.pointerType === "mouse") return;
    // The plot under the finger is replaced as the view changes, and the box stays.
    panel.box.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, place(event));
    read(place(event).time);
  };
  panel.box.onpointermove = (event) => {
    const finger = fingers.get(event.pointerId);
    if (!finger) return read(place(event).time);
    const share = place(event).share;
    if (Math.abs(share - finger.share) < 0.01) return;
    finger.share = share;
    const [one, other] = fingers.values();
    const length = other ? (other.time - one.time) / (other.share - one.share) : view.to - view.from;
    if (length > 0 && length < Infinity) zoom(one.time - one.share * length, one.time + (1 - one.share) * length);
  };
  panel.box.onpointerup = panel.box.onpointercancel = (event) => fingers.delete(event.pointerId);
}

// The list

/** @returns {Row[]} */
function allRows() {
  /** @param {number} from @param {number} to @param {number} channel @param {() => string} text */
  const row = (from, to, channel, text, burst = false) => ({ from, to, channel, text, burst });
  return [
    ...report.trials.map(([from, to, name]) => row(from, to, -1, () => `trial: ${name}`)),
    ...report.markers.map(([at, text]) => row(at, at, -1, () => `marker: ${text}`)),
    ...report.events.map(([from, to, channel, kind, text]) =>
      row(from, to, channel, () => (text ? `${kind}: ${text}` : kind)),
    ),
    ...report.channels.flatMap((channel, i) => [
      ...channel.faults
        .filter((fault) => fault[2] !== "lost")
        .map(([from, to, , cause]) => row(from, to, i, () => `fault: ${cause}`)),
      ...channel.bursts.map(([from, to, peak, medianHz]) =>
        row(
          from,
          to,
          i,
          () =>
            [
              "activation",
              peak !== null && `peak\u00a0${peak}\u00a0${channel.unit}`.trim(),
              medianHz !== null && `${medianHz.toFixed(0)}\u00a0Hz`,
            ]
              .filter(Boolean)
              .join(", "),
          true,
        ),
      ),
    ]),
  ].sort((one, other) => one.from - other.from);
}

function listRows() {
  const choice = filter.value,
    zoomed = view.from > report.from || view.to < report.to;
  const chosen = rows.filter(
    (row) =>
      row.to >= view.from &&
      row.from <= view.to &&
      (choice === "all" || (choice === "events" ? !row.burst : row.channel === Number(choice) || row.channel < 0)),
  );
  const shown = chosen.slice(firstRow, firstRow + PAGE_ROWS);
  byId("rows").replaceChildren();
  for (const { from, to, channel, text } of shown) {
    const line = add(byId("rows"), "tr"),
      length = to - from;
    const cells = [
      timeText(from, 2),
      report.channels[channel]?.name ?? "all",
      text(),
      length ? `${length.toFixed(length < 0.1 ? 3 : 2)} s` : "",
    ];
    for (const cell of cells) add(line, "td", "", cell);
  }
  byId("events").hidden = !shown.length;
  byId("previous").toggleAttribute("disabled", firstRow === 0);
  byId("next").toggleAttribute("disabled", firstRow + PAGE_ROWS >= chosen.length);
  byId("count").textContent =
    (shown.length ? `Rows ${firstRow + 1} to ${firstRow + shown.length} of ${chosen.length}` : "None") +
    (zoomed ? ", in the time that the plots show." : ".") +
    (shown.length < chosen.length ? " bursts.csv and events.csv have them all." : "");
}

// Setting up

const losses = report.events.filter(([, , , kind, text]) => kind === "gap" && text === "lost");
const rows = allRows();
const filter = /** @type {HTMLSelectElement} */ (byId("filter"));
filter.append(
  new Option("Everything", "all"),
  new Option("All but activations", "events"),
  ...report.channels.map((channel, i) => new Option(channel.name, String(i))),
);

const hasFaults = report.channels.some((channel) => channel.faults.some((fault) => fault[2] !== "lost"));
const used = {
  burst: report.detects,
  fault: hasFaults,
  lost: losses.length,
  marker: report.markers.length,
  trial: report.trials.length,
};
for (const [name, shown] of Object.entries(used)) byId(`key-${name}`).hidden = !shown;
byId("axis").textContent = [
  byClock &&
    (report.clock.length ? "Times are the clock's." : "Times are hours and minutes since the recording began."),
  report.bucket > 0.05 && `Each point spans the lowest and highest value of ${digits(report.bucket, 2)} s.`,
  report.channels.some((channel) => channel.faults.some((fault) => fault[4].length)) &&
    "A loose lead or movement does not set the scale, and may be cut off.",
]
  .filter(Boolean)
  .join(" ");

if (report.detects) addOverview();
report.channels.forEach(addChannel);
drawAll();

byId("earlier").onclick = () => shift(-0.5, -0.5);
byId("later").onclick = () => shift(0.5, 0.5);
byId("out").onclick = () => shift(-0.5, 0.5);
byId("in").onclick = () => shift(0.25, -0.25);
byId("all").onclick = () => zoom(report.from, report.to);
/** @param {number} first */
const turnTo = (first) => {
  firstRow = first;
  listRows();
};
byId("previous").onclick = () => turnTo(firstRow - PAGE_ROWS);
byId("next").onclick = () => turnTo(firstRow + PAGE_ROWS);
filter.onchange = () => turnTo(0);

// A phone's height changes with every scroll.
let drawnWidth = byId("channels").clientWidth;
addEventListener("resize", () => {
  if (printing || drawnWidth === byId("channels").clientWidth) return;
  drawnWidth = byId("channels").clientWidth;
  drawAll();
});
for (const when of ["beforeprint", "afterprint"]) {
  addEventListener(when, () => {
    printing = when === "beforeprint";
    drawAll();
  });
}
