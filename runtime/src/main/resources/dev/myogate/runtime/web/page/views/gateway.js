// Every fault, the link's figures, and this browser's login.

/** @import { Status, View } from "../types.js" */

import { get, post } from "../api.js";
import { button, card, confirmed, el, figures } from "../dom.js";
import { faultList } from "../faults.js";
import { amount, bytes, duration } from "../format.js";
import { Notice } from "../notice.js";

/**
 * @param {Status} status
 * @returns {[string, string][]}
 */
function figuresOf({ time_s, rate_hz, measured_hz, lost = 0, samples = 0, latency_ms, disk_free_bytes }) {
  return [
    ["Running for", time_s === undefined ? "–" : duration(time_s)],
    ["Sample rate", amount(rate_hz, "Hz", 6)],
    ["Measured rate", amount(measured_hz, "Hz", 5)],
    ["Samples lost", `${lost} (${((100 * lost) / Math.max(1, samples)).toFixed(1)}%)`],
    ["Latency", amount(latency_ms, "ms", 2)],
    ["Disk left", typeof disk_free_bytes === "number" ? bytes(disk_free_bytes) : "–"],
  ];
}

function loginCard() {
  const notice = new Notice();
  const leave = button("Log out", async () => {
    if (!(await confirmed("Log out?", "You will need the QR code or the token to come back.", "Log out"))) return;
    if (await notice.run(() => post("logout"))) location.reload();
  });
  const text = el("p", { class: "soft" }, "It stays logged in until you log out, or its login is revoked.");
  const element = card("This browser", text, el("div", { class: "row" }, leave), notice.element);
  element.hidden = true;
  get("logged-in")
    .catch(() => false)
    .then((loggedIn) => {
      element.hidden = !loggedIn;
    });
  return element;
}

/** @type {View} */
export const gateway = {
  path: "gateway",
  title: "Gateway",
  under: "setup",
  open() {
    const others = faultList();
    const link = figures();
    return {
      content: [
        el("div", { class: "row" }, el("a", { class: "button", href: "#/setup" }, "Back")),
        others.element,
        el("div", { class: "columns" }, card("Sensor and disk", link.element), loginCard()),
      ],
      onStatus(status) {
        others.show();
        link.show(figuresOf(status));
      },
    };
  },
};
