// The alarms that stand, and the trends of the last hours.

/** @import { Trends } from "../trends.js" */
/** @import { Alarm, View } from "../types.js" */

import { acknowledge, alarmRow, unacknowledged } from "../alarms.js";
import { follow } from "../api.js";
import { button, card, el, keyedList, setState, setText } from "../dom.js";
import { checkBox, choice } from "../forms.js";
import { live } from "../live.js";
import { Notice } from "../notice.js";
import { isSoundOn, setSound } from "../sound.js";
import { trendsChart } from "../trends.js";

const REFRESH_MS = 15_000;

/** @type {[string, string][]} */
const PERIODS = [1, 4, 8, 12, 24].map((hours) => [String(hours), `${hours} h`]);

let hours = "8";

function alarmsCard() {
  const state = el("span", { class: "state", tabindex: "-1" });
  const list = el("ul", { id: "alarms", class: "rows" });
  const showRows = keyedList(list, (/** @type {Alarm} */ alarm) => String(alarm.id), alarmRow);
  const notice = new Notice();
  const all = button("Acknowledge all", () => notice.run(() => acknowledge(unacknowledged())));
  const sound = checkBox("Sound on this device", isSoundOn());
  const caution = el("p", { class: "soft" });
  const rules = el("a", { class: "button", href: "#/alarms" }, "Rules and history");
  const heading = el("div", { class: "row spread" }, el("h2", {}, "Alarms"), state);
  const buttons = el("div", { class: "row wrap" }, rules, all);
  sound.input.addEventListener("change", () => {
    setSound(sound.input.checked);
    show();
  });

  function show() {
    const alarms = live.status?.alarms ?? [];
    if (live.connection !== "online") setState(state, "info", "Unknown");
    else setState(state, alarms.length > 0 ? "warn" : "good", String(alarms.length || "None"));
    showRows(alarms);
    if (unacknowledged().length < 2 && document.activeElement === all) state.focus();
    all.hidden = unacknowledged().length < 2;
    setText(caution, isSoundOn() ? "It sounds only while this page is in front and the screen is on." : "");
  }

  const children = [heading, list, buttons, notice.element, sound.element, caution];
  return { element: el("section", { class: "card" }, ...children), show };
}

/** @type {View} */
export const night = {
  path: "night",
  title: "Night",
  icon: "M20 14.5A8.5 8.5 0 019.5 4a8.5 8.5 0 1010.5 10.5z",
  open() {
    const alarms = alarmsCard();
    const chart = trendsChart();
    const empty = el("p", { class: "soft" });
    const notice = new Notice();
    const period = choice("Period", PERIODS, hours, () => {
      hours = period.value;
      feed.refresh();
    });
    chart.element.hidden = true;
    /** @param {Trends} trends */
    const show = (trends) => {
      chart.element.hidden = trends.channels.length === 0 || trends.received.length === 0;
      setText(empty, chart.element.hidden ? "Trends begin once the sensor has sent something." : "");
      if (!chart.element.hidden) chart.show(trends, Number(hours));
    };
    const feed = follow(() => `trends?hours=${hours}`, REFRESH_MS, notice, show);
    const trends = card("Activity and quality", period.element, notice.element, empty, chart.element);
    return {
      content: [el("div", { class: "columns" }, alarms.element, trends)],
      onStatus: alarms.show,
      onClose: feed.stop,
    };
  },
};
