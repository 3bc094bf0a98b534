// When each alarm is raised, and those that have been.

/** @import { Alarm, Field, Settings, View } from "../types.js" */

import { alarmRow, kindTitle } from "../alarms.js";
import { follow, send } from "../api.js";
import { card, el, keyedList, rowButton, setText } from "../dom.js";
import { sentence } from "../format.js";
import { checkBox, choice, field, sheet } from "../forms.js";
import { Notice } from "../notice.js";

const REFRESH_MS = 5000;
const OFF = "off";

/** @type {Record<string, [number, string][]>} Each unit's multiples, the smallest first. */
const UNITS = {
  s: [
    [1, "seconds"],
    [60, "minutes"],
    [3600, "hours"],
  ],
  MB: [
    [1, "MB"],
    [1000, "GB"],
  ],
};

/** @typedef {{spec: Field, value: unknown}} Rule */

/**
 * Returns the largest multiple of a rule's unit in which its value is whole.
 * @param {Rule} rule
 * @returns {[number, string]}
 */
function multipleOf({ spec, value }) {
  const fitting = (UNITS[spec.unit] ?? []).filter(([size]) => typeof value === "number" && value % size === 0);
  return fitting.at(-1) ?? UNITS[spec.unit]?.[0] ?? [1, spec.unit];
}

/** @param {Field} spec */
function prepositionOf(spec) {
  return spec.unit === "s" ? "After" : "Below";
}

/** @param {Rule} rule */
function wordsFor(rule) {
  if (typeof rule.value !== "number") return "Off";
  const [size, unit] = multipleOf(rule);
  return `${prepositionOf(rule.spec)} ${rule.value / size} ${rule.value === size ? unit.replace(/s$/, "") : unit}`;
}

/** @param {Rule} rule */
function askRule(rule) {
  const { spec, value } = rule;
  const [size] = multipleOf({ spec, value: typeof value === "number" ? value : 60 });
  const on = checkBox("Raise this alarm", typeof value === "number");
  const shown = typeof value === "number" ? String(value / size) : "";
  const limit = field(prepositionOf(spec), { type: "number", step: "any", inputmode: "decimal", value: shown });
  const pairs = (UNITS[spec.unit] ?? []).map(([each, name]) => /** @type {[string, string]} */ ([String(each), name]));
  const unit = choice("Unit", pairs, String(size));
  const followSwitch = () => {
    limit.input.required = on.input.checked;
  };
  on.input.addEventListener("change", followSwitch);
  limit.input.addEventListener("input", () => {
    on.input.checked = true;
    followSwitch();
  });
  followSwitch();
  const save = () =>
    send("settings", {
      alarms: { [spec.key]: on.input.checked ? limit.input.valueAsNumber * Number(unit.value) : OFF },
    });
  const help = el("p", { class: "soft" }, sentence(spec.help));
  return sheet(kindTitle(spec.key), "Save", save, help, on.element, limit.element, unit.element).closed;
}

/** @type {View} */
export const alarms = {
  path: "alarms",
  title: "Alarm rules and history",
  under: "night",
  open() {
    /** @param {Rule} first */
    function ruleRow(first) {
      let rule = first;
      const row = rowButton(async () => (await askRule(rule)) && settings.refresh());
      setText(row.title, kindTitle(rule.spec.key));
      /** @param {Rule} latest */
      const update = (latest) => {
        rule = latest;
        setText(row.detail, wordsFor(rule));
      };
      return { element: el("li", {}, row.element), update };
    }

    const rules = el("ul", { id: "rules", class: "rows" });
    const showRules = keyedList(rules, (rule) => rule.spec.key, ruleRow);
    const past = el("ul", { id: "history", class: "rows" });
    const showPast = keyedList(past, (/** @type {Alarm} */ alarm) => String(alarm.id), alarmRow);
    const none = el("p", { class: "soft" });
    /** @type {string | undefined} */
    let standing;
    const [rulesNotice, pastNotice] = [new Notice(), new Notice()];
    const settings = follow("settings", REFRESH_MS, rulesNotice, (/** @type {Settings} */ { alarms }) =>
      showRules(alarms.fields.map((spec) => ({ spec, value: alarms.values[spec.key] }))),
    );
    const history = follow("alarms", REFRESH_MS, pastNotice, (/** @type {Alarm[]} */ latest) => {
      showPast(latest);
      setText(none, latest.length === 0 ? "There has been no alarm." : "");
    });
    return {
      content: [
        el("div", { class: "row" }, el("a", { class: "button", href: "#/night" }, "Back")),
        el(
          "div",
          { class: "columns" },
          card("Rules", rulesNotice.element, rules),
          card("History, newest first", pastNotice.element, past, none),
        ),
      ],
      onStatus(status) {
        const now = JSON.stringify(status.alarms);
        if (standing !== undefined && now !== standing) history.refresh();
        standing = now;
      },
      onClose() {
        settings.stop();
        history.stop();
      },
    };
  },
};
