// One run: its report, its download, and what happened in it. The argument is its name.

/** @import { Report, Run, View } from "../types.js" */

import { follow, get, repeat, send } from "../api.js";
import { button, card, el, keyedList, setState, setText } from "../dom.js";
import { bytes, capital, sentence, stopwatch, timeOfDay } from "../format.js";
import { news } from "../live.js";
import { Notice } from "../notice.js";
import { trialRow } from "../trials.js";
import { dayOf, headingOf, sizeOf } from "./library.js";

const REFRESH_MS = 10_000;
const PROGRESS_MS = 700;

/** @typedef {{time_s: number, unix_s: number | null, channel: string, event: string, value: string}} RunEvent */

/** @param {string} path The run's. */
function reportCard(path) {
  const state = el("p", { id: "report", class: "state", role: "status", tabindex: "-1" });
  const progress = el("progress", { "aria-label": "The report's progress", hidden: "" });
  const notice = new Notice();
  const ask = async () => show(/** @type {Report} */ (await send(`${path}/report`, {})));
  const make = button("Make the report", () => notice.run(ask));
  const open = el(
    "a",
    { class: "button", href: `${path}/report.html`, target: "_blank", hidden: "" },
    "Open the report",
  );
  const about = el("p", { class: "soft" }, "The signal, its quality and each muscle's figures, on one page.");
  let busy = false;

  /** @param {Report} report */
  function show(report) {
    const hadFocus = document.activeElement === make || document.activeElement === state;
    busy = report.state === "waiting" || report.state === "making";
    if (busy) setState(state, "info", report.state === "waiting" ? "Waiting for another report…" : "Making it…");
    else if (report.state === "failed") setState(state, "bad", sentence(report.why));
    else setState(state, "info", report.stale ? "The run has grown since it was made." : "");
    Object.assign(progress, { hidden: !busy, value: report.progress });
    open.hidden = report.state !== "ready";
    make.hidden = busy || (report.state === "ready" && !report.stale);
    setText(make, report.state === "none" ? "Make the report" : "Make it again");
    if (hadFocus && make.hidden) (busy ? state : open).focus();
  }

  const stop = repeat(PROGRESS_MS, async () => {
    const report = busy && (await get(`${path}/report`).catch(() => null));
    if (report) show(/** @type {Report} */ (report));
  });
  const buttons = el("div", { class: "row wrap" }, open, make);
  return { element: card("Report", about, state, progress, buttons, notice.element), show, stop };
}

/** @param {RunEvent} event */
function eventRow({ time_s, unix_s, channel, event, value }) {
  const when = el("span", { class: "soft when" }, unix_s === null ? stopwatch(time_s) : timeOfDay(unix_s));
  const kind = event === "marker" ? "" : `${capital(event)}${channel === "*" ? "" : ` on ${channel}`} `;
  const text = el("span", {}, el("span", { class: "soft" }, kind), event === "trial" ? value || "ends" : value);
  return { element: el("li", { class: "row padded" }, when, text), update() {} };
}

/** @param {string} path The run's. */
function eventsCard(path) {
  const list = el("ul", { id: "events", class: "rows" });
  const showRows = keyedList(list, (_, index) => String(index), eventRow);
  const note = el("p", { class: "soft" });
  const notice = new Notice();
  /** @param {{events: RunEvent[], more: boolean}} answer */
  const show = ({ events, more }) => {
    showRows(events);
    if (more) setText(note, "These are the first. The download has them all.");
    else setText(note, events.length === 0 ? "There are none." : "");
  };
  // Counting a night's events reads them all, so it is done seldom.
  const { stop } = follow(`${path}/events`, 6 * REFRESH_MS, notice, show);
  return { element: card("Markers, pauses and alarms", notice.element, list, note), stop };
}

/** @type {View} */
export const run = {
  path: "run",
  title: "One run",
  under: "library",
  open(argument) {
    const path = `library/${encodeURIComponent(argument)}`;
    const date = el("p", { class: "soft" });
    const heading = el("h2", { class: "large" });
    const size = el("p");
    const caution = el("p", { class: "notice" });
    const notice = new Notice();
    const report = reportCard(path);
    const events = eventsCard(path);
    const trialList = el("ul", { id: "trials", class: "rows" });
    const showTrials = keyedList(trialList, (trial) => trial.name, trialRow);
    const trials = card("Trials", trialList);

    /** @param {Run["files"][number]} file */
    function fileRow({ id, what }) {
      const detail = el("span", { class: "soft" });
      const link = el(
        "a",
        { class: "file", href: `${path}/files/${id}`, download: "" },
        el("strong", {}, what),
        detail,
      );
      /** @param {Run["files"][number]} file */
      const update = (file) => setText(detail, `${file.name} · ${bytes(file.bytes)}`);
      return { element: el("li", {}, link), update };
    }

    const fileList = el("ul", { class: "rows" });
    const showFiles = keyedList(fileList, (file) => file.id, fileRow);
    const summary = el(
      "section",
      { class: "card" },
      el("div", { class: "lines" }, date, heading, size),
      caution,
      el("a", { class: "button primary", href: `${path}/zip`, download: "" }, "Download everything"),
      el("details", {}, el("summary", {}, "Single files"), fileList),
    );
    const first = el("div", { class: "column" }, summary, report.element);
    const second = el("div", { class: "column" }, trials, events.element);
    const all = el("div", { class: "columns", hidden: "" }, first, second);

    const feed = follow("library", REFRESH_MS, notice, (/** @type {Run[]} */ runs) => {
      const own = runs.find((each) => each.name === argument);
      all.hidden = !own;
      if (!own) return notice.show("warn", "This run is not in the gateway's folder.");
      setText(date, dayOf(own));
      setText(heading, headingOf(own));
      setText(size, sizeOf(own));
      const growing = own.current ? "This run goes on. A download has what is stored so far. " : "";
      const undated = own.trusted ? "" : "The gateway's clock was not checked, so the date may be wrong.";
      setState(caution, "info", (growing + undated).trim());
      trials.hidden = own.trials.length === 0;
      showTrials(own.trials);
      showFiles(own.files);
      report.show(own.report);
    });
    news.addEventListener("study", feed.refresh);
    return {
      content: [
        el("div", { class: "row" }, el("a", { class: "button", href: "#/library" }, "Back")),
        notice.element,
        all,
      ],
      onClose() {
        for (const each of [feed, report, events]) each.stop();
        news.removeEventListener("study", feed.refresh);
      },
    };
  },
};
