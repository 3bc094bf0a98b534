// Plots with axes, drawn by uPlot, which the page loads as a plain script.

/** @import UPlot from "uplot" */

import { el } from "./dom.js";
import { palette } from "./drawing.js";
import { amount } from "./format.js";

/**
 * @param {string} unit
 * @param {UPlot.Axis} more
 * @returns {UPlot.Axis}
 */
export function axis(unit, more = {}) {
  const line = { stroke: () => palette.grid, width: 1 };
  return {
    stroke: () => palette.text,
    grid: line,
    ticks: { show: false },
    gap: 4,
    values: (_, ticks) => ticks.map((tick) => amount(tick, unit, 6)),
    ...more,
  };
}

/**
 * Makes a plot that fills its element, whose size the style sheet gives.
 * @param {string} description For those who cannot see it.
 * @param {Omit<UPlot.Options, "width" | "height">} options
 */
export function plot(description, options) {
  const element = el("div", { class: "plot", role: "img", "aria-label": description });
  const fixed = { legend: { show: false }, cursor: { show: false }, width: 0, height: 0 };
  const chart = new uPlot({ ...fixed, ...options }, [[], ...options.series.slice(1).map(() => [])], element);
  const sizes = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: element.clientHeight }));
  sizes.observe(element);
  const close = () => {
    sizes.disconnect();
    chart.destroy();
  };
  return { element, chart, close };
}
