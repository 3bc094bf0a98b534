// A form for the settings that the gateway describes. The gateway checks what is typed.

/** @import { Field, Values } from "./types.js" */

import { el } from "./dom.js";
import { sentence } from "./format.js";
import { checkBox, choice, field } from "./forms.js";

const MAX_BUTTONS = 6;

/** @typedef {{element: HTMLElement, read: () => unknown}} Control Its `read` gives undefined for the default. */

/** @param {string} text */
function numberOrText(text) {
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/**
 * @param {Field} spec
 * @param {string} text
 */
function parse({ type, words = [], choices = [] }, text) {
  if (text === "") return undefined;
  if (type === "text" || words.includes(text)) return text;
  if (type === "choice") return choices.find((each) => String(each) === text) ?? text;
  // Some phones offer only a comma for the decimal point.
  if (type === "number" || type === "whole") return numberOrText(text.replace(/^(\d*),(\d{1,2})$/, "$1.$2"));
  const items = text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  const [only] = items.length === 1 ? items.map(numberOrText) : [];
  if (type !== "wholes" && typeof only === "number") return only;
  return type === "count_or_names" ? items : items.map(numberOrText);
}

/**
 * @param {Field} spec
 * @param {unknown} value
 * @returns {Control}
 */
function controlOf(spec, value) {
  const label = spec.unit ? `${spec.label}, ${spec.unit}` : spec.label;
  const options = [...(spec.choices ?? []), ...(spec.words ?? [])].map(String);
  if (spec.type === "flag") {
    const usual = spec.default === true;
    const { element, input } = checkBox(label, value === undefined ? usual : value === true);
    return { element, read: () => (value === undefined && input.checked === usual ? undefined : input.checked) };
  }
  if (spec.type === "choice" && options.length <= MAX_BUTTONS) {
    const pairs = options.map((each) => /** @type {[string, string]} */ ([each, each]));
    if (!spec.required && spec.default === undefined) pairs.unshift(["", "Default"]);
    const group = choice(label, pairs, String(value ?? spec.default ?? ""));
    const element = el("div", { class: "field" }, el("span", { class: "caption" }, label), group.element);
    return { element, read: () => parse(spec, group.value) };
  }
  const numeric = (spec.type === "number" || spec.type === "whole") && options.length === 0 && (spec.min ?? 0) >= 0;
  const attributes = {
    value: [value ?? []].flat().join(", "),
    placeholder: [spec.default ?? spec.absent].flat().join(", "),
    inputmode: numeric ? "decimal" : "text",
    autocapitalize: "none",
  };
  const { element, input } = field(label, attributes, options);
  input.required = spec.required;
  return { element, read: () => parse(spec, input.value.trim()) };
}

/**
 * Shows what is required or has a value, and folds the rest away.
 * @param {Field[]} specs
 * @param {Values} values
 */
export function settingsForm(specs, values) {
  const element = el("div", { class: "fields" });
  const more = el("div", { class: "fields" });
  const controls = specs.map((spec) => {
    const control = controlOf(spec, values[spec.key]);
    const help = el("p", { class: "soft" }, sentence(spec.help));
    const wanted = spec.required || spec.key in values || ["channels", "rate"].includes(spec.key);
    (wanted ? element : more).append(el("div", { class: "field" }, control.element, help));
    return { key: spec.key, read: control.read };
  });
  if (more.hasChildNodes()) element.append(el("details", {}, el("summary", {}, "More settings"), more));
  return { element, read: () => Object.fromEntries(controls.map(({ key, read }) => [key, read()])) };
}
