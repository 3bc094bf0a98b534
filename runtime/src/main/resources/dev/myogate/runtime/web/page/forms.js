// Labelled boxes, choices among a few, and the sheet that asks for them.

import { button, el, form, showDialog } from "./dom.js";
import { Notice } from "./notice.js";

let fields = 0;

/**
 * @param {string} label
 * @param {Record<string, string>} attributes Of the box.
 * @param {string[]} suggestions
 */
export function field(label, attributes = {}, suggestions = []) {
  const id = `field-${++fields}`;
  const input = el("input", { id, ...attributes });
  const element = el("div", { class: "field" }, el("label", { for: id }, label), input);
  if (suggestions.length > 0) {
    input.setAttribute("list", `${id}-list`);
    element.append(el("datalist", { id: `${id}-list` }, ...suggestions.map((value) => el("option", { value }))));
  }
  return { element, input };
}

/**
 * @param {string} label
 * @param {boolean} checked
 */
export function checkBox(label, checked) {
  const input = el("input", { type: "checkbox" });
  input.checked = checked;
  return { element: el("label", { class: "check" }, input, label), input };
}

/**
 * A row of buttons, of which one is pressed.
 * @param {string} label
 * @param {[string, string][]} options Each value, with its words.
 * @param {string} first
 * @param {() => unknown} onChange
 */
export function choice(label, options, first, onChange = () => {}) {
  const element = el("div", { class: "choice", role: "group", "aria-label": label });
  const self = { element, value: first };
  const showPressed = () => {
    for (const each of element.querySelectorAll("button")) each.ariaPressed = String(each.value === self.value);
  };
  for (const [value, words] of options) {
    const option = button(words, () => {
      self.value = value;
      showPressed();
      onChange();
    });
    element.append(Object.assign(option, { value }));
  }
  showPressed();
  return self;
}

/**
 * Opens a dialog with a form. It closes once its command has worked, and otherwise says why not.
 * @param {string} title
 * @param {string} yes The label of the button that gives the command.
 * @param {() => Promise<unknown>} command
 * @param {Node[]} children
 * @returns {{submit: () => Promise<void>, closed: Promise<boolean>}}
 */
export function sheet(title, yes, command, ...children) {
  const dialog = el("dialog", { class: "card sheet", "aria-label": title });
  const notice = new Notice();
  const submit = async () => {
    if (await notice.run(command)) dialog.close("yes");
  };
  const back = button("Go back", () => dialog.close());
  const buttons = el("div", { class: "row answers" }, back, el("button", { class: "primary" }, yes));
  const body = form(submit, ...children, notice.element, buttons);
  body.className = "fields";
  // The focus begins on the title, so that a phone's keyboard does not cover the choices.
  dialog.append(el("h2", { tabindex: "-1", autofocus: "" }, title), body);
  return { submit, closed: showDialog(dialog) };
}
