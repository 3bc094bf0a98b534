// Builds the page's elements. Text only ever becomes text nodes, whoever wrote it.

/** @import { Tone } from "./types.js" */

const STRAY_TAP_MS = 400;

/** Each tone has a shape of its own, so that colour is never the only sign. */
const TONE_ICONS = {
  good: "M5 12.5l4.5 4.5L19 7.5",
  info: "M12 3a9 9 0 100 18 9 9 0 000-18zM12 11v5M12 8v.01",
  warn: "M12 3.5L2.5 20h19zM12 10v4.5M12 17.3v.01",
  bad: "M8.3 3h7.4L21 8.3v7.4L15.7 21H8.3L3 15.7V8.3zM9 9l6 6M15 9l-6 6",
};

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Node[]} children
 * @returns {SVGElementTagNameMap[Tag]}
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} outline An SVG path in a 24 by 24 box. */
export function icon(outline) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: outline }));
}

/**
 * Leaves equal text alone, so that a selection survives and a screen reader stays quiet.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Shows a state as a colour, a shape and words. Without words, it empties the element.
 * @param {HTMLElement} element
 * @param {Tone} tone
 * @param {string} text
 */
export function setState(element, tone, text) {
  if (element.dataset.tone === tone && element.textContent === text) return;
  element.dataset.tone = tone;
  element.replaceChildren(...(text ? [icon(TONE_ICONS[tone]), el("span", {}, text)] : []));
}

/**
 * @param {string} title
 * @param {(Node | string)[]} children
 */
export function card(title, ...children) {
  return el("section", { class: "card" }, el("h2", {}, title), ...children);
}

/**
 * @param {string} label
 * @param {() => unknown} onPress
 * @param {"" | "primary" | "danger"} look
 */
export function button(label, onPress, look = "") {
  const element = el("button", { type: "button", class: look }, label);
  element.addEventListener("click", onPress);
  return element;
}

/**
 * A list's row that is one button or link, with a title and a line of detail.
 * @param {string | (() => unknown)} target An address, or what a press does.
 * @param {Node[]} more What stands at its end.
 */
export function rowButton(target, ...more) {
  const title = el("strong");
  const detail = el("span", { class: "soft" });
  const element = typeof target === "string" ? el("a", { href: target }) : button("", target);
  element.className = "button entry";
  element.append(el("span", { class: "lines" }, title, detail), ...more, icon("M9 5l7 7-7 7"));
  return { element, title, detail };
}

/**
 * A form that Enter and its plain `button` submit.
 * @param {() => unknown} onSubmit
 * @param {Node[]} children
 */
export function form(onSubmit, ...children) {
  const element = el("form", { class: "row", autocomplete: "off" }, ...children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    onSubmit();
  });
  return element;
}

/**
 * Keeps a parent's children in step with items. A row whose key stays is updated in its place, and
 * so keeps the keyboard's focus.
 * @template Item
 * @param {HTMLElement} parent
 * @param {(item: Item, index: number) => string} keyOf
 * @param {(item: Item, index: number) => {element: HTMLElement, update: (item: Item) => void}} make
 * @returns {(items: Item[]) => void}
 */
export function keyedList(parent, keyOf, make) {
  /** @type {Map<string, ReturnType<typeof make>>} */
  const rows = new Map();
  return (items) => {
    const keys = new Set(items.map(keyOf));
    for (const [key, row] of rows) {
      if (keys.has(key)) continue;
      row.element.remove();
      rows.delete(key);
    }
    items.forEach((item, index) => {
      const key = keyOf(item, index);
      const row = rows.get(key) ?? make(item, index);
      rows.set(key, row);
      row.update(item);
      const there = parent.children[index] ?? null;
      if (there !== row.element) parent.insertBefore(row.element, there);
    });
  };
}

/** Returns a list of named figures, and the function that fills it with pairs of name and value. */
export function figures() {
  const element = el("dl", { class: "figures" });
  /** @type {(pairs: [string, string][]) => void} */
  const show = keyedList(
    element,
    ([name]) => name,
    ([name]) => {
      const value = el("dd");
      return { element: el("div", {}, el("dt", {}, name), value), update: ([, text]) => setText(value, text) };
    },
  );
  return { element, show };
}

/**
 * Asks before a step that is hard to undo.
 * @param {string} question
 * @param {string} detail
 * @param {string} yes The label of the button that goes ahead.
 * @returns {Promise<boolean>}
 */
export function confirmed(question, detail, yes) {
  const dialog = el("dialog", { class: "card", "aria-label": question });
  const back = button("Go back", () => dialog.close());
  const ahead = button(yes, () => dialog.close("yes"), "danger");
  dialog.append(el("h2", {}, question), el("p", {}, detail), el("div", { class: "row answers" }, back, ahead));
  return showDialog(dialog);
}

/**
 * Shows a dialog, and returns whether it closed with "yes".
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<boolean>}
 */
export function showDialog(dialog) {
  const openedAt = performance.now();
  // The second half of the double tap that opened it may land on one of its buttons.
  const ignoreStrayTap = (/** @type {MouseEvent} */ event) => {
    if (event.detail < 2 || performance.now() - openedAt > STRAY_TAP_MS) return;
    event.preventDefault();
    event.stopPropagation();
  };
  /** @type {HTMLElement | null} */
  const answers = dialog.querySelector(".answers");
  answers?.addEventListener("click", ignoreStrayTap, { capture: true });
  document.body.appendChild(dialog).showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}
