// Every channel at a glance. The tiles keep their order, so none moves from under a finger.

/** @import { Channel, Source, Status, Tone, View } from "../types.js" */

import { el, keyedList, setState, setText } from "../dom.js";
import { traceKey } from "../drawing.js";
import { faultList, qualityOf } from "../faults.js";
import { amount } from "../format.js";
import { isFresh, live } from "../live.js";
import { Sparkline } from "../sparkline.js";
import { percentOf, titleOf } from "../study.js";

/** @param {number} count */
function densityOf(count) {
  if (count <= 4) return "few";
  if (count <= 12) return "some";
  return count <= 32 ? "many" : "most";
}

/** @type {Record<Source["link"], [Tone, string]>} */
export const LINKS = { streaming: ["good", "Connected"], waiting: ["warn", "Waiting"], lost: ["bad", "Lost"] };

/** @typedef {{channel: Channel, index: number}} Numbered */
/** @typedef {{source?: Source, members: Numbered[]}} Group */

/**
 * Returns the channels of each source, whose names begin with the source's.
 * @param {Status} status
 * @returns {Group[]}
 */
function groupsOf({ channels, sources }) {
  const all = channels.map((channel, index) => ({ channel, index }));
  if (!sources) return [{ members: all }];
  return sources.map((source) => ({
    source,
    members: all.filter(({ channel }) => channel.name.startsWith(`${source.name}.`)),
  }));
}

/** @type {View} */
export const watch = {
  path: "watch",
  title: "Watch",
  icon: "M2 12h4l3-8 5 16 3-10 1.5 2H22",
  dock: true,
  open() {
    const attention = faultList();
    const grid = el("div", { id: "channels", class: "column" });
    let density = "few";
    const note = el("p", { class: "soft" });
    const gesture = el("strong", { class: "gesture" });
    /** @type {{sparkline: Sparkline, activity: HTMLElement}[]} */
    const tiles = [];

    /**
     * @param {Numbered} numbered
     * @param {string} prefix What the group's heading says of the channel's name.
     */
    function tile({ channel: { name }, index }, prefix) {
      const sparkline = new Sparkline();
      const title = el("strong");
      const activity = el("span", { class: "activity" });
      const quality = el("span", { class: "state" });
      const label = el("span", { class: "label" }, title, activity, quality);
      const link = el("a", { class: "tile", href: `#/channel/${index + 1}`, title: name }, label, sparkline.canvas);
      /** @param {Numbered} numbered */
      const update = ({ channel }) => {
        tiles[index] = { sparkline, activity };
        const [tone, text] = isFresh() ? qualityOf(channel) : /** @type {const} */ (["info", "Unknown"]);
        const named = ["few", "some"].includes(density) && titleOf(name) !== name;
        link.dataset.tone = tone;
        setText(title, named ? titleOf(name) : name.slice(prefix.length));
        setState(quality, tone, text);
      };
      return { element: el("li", {}, link), update };
    }

    /** @param {Group} first */
    function group(first) {
      const rate = el("span", { class: "soft gap" });
      const state = el("span", { class: "state" });
      const heading = el("div", { class: "row source" }, el("h2", {}, first.source?.name ?? ""), rate, state);
      const list = el("ul", { class: "tiles", "aria-label": first.source?.name ?? "Channels" });
      const showTiles = keyedList(
        list,
        ({ channel, index }) => `${index} ${channel.name}`,
        (/** @type {Numbered} */ each) => tile(each, first.source ? `${first.source.name}.` : ""),
      );
      /** @param {Group} group */
      const update = ({ source, members }) => {
        list.dataset.density = density;
        showTiles(members);
        if (!source) return;
        setText(rate, source.link === "waiting" ? "" : amount(source.rate_hz, "Hz", 6));
        if (live.connection === "online") setState(state, ...LINKS[source.link]);
        else setState(state, "info", "Unknown");
      };
      return { element: el("div", {}, ...(first.source ? [heading] : []), list), update };
    }

    const showGroups = keyedList(grid, (each) => each.source?.name ?? "", group);

    return {
      content: [attention.element, el("div", { class: "row spread" }, traceKey(), gesture), grid, note],
      onStatus(status) {
        const { channels, gesture: latest = "" } = status;
        attention.show();
        density = densityOf(channels.length);
        showGroups(groupsOf(status));
        tiles.length = channels.length;
        setText(gesture, latest);
        const drawn = live.traces?.width ?? Infinity;
        if (channels.length === 0) setText(note, "The channels appear here once the sensor sends something.");
        else if (channels.length > drawn)
          setText(note, `Only the first ${drawn} channels have a trace. All are checked.`);
        else setText(note, "The last 10 s, each on its own scale.");
      },
      onFrame() {
        const { traces } = live;
        // All are of one size, and measuring each would lay the page out again and again.
        const size = tiles[0]?.sparkline.canvas.getBoundingClientRect();
        if (!traces || !size?.width) return;
        tiles.slice(0, traces.width).forEach(({ sparkline, activity }, index) => {
          sparkline.draw(traces, index, size);
          const percent = percentOf(index);
          if (percent !== null) setText(activity, `${Math.round(percent)}% MVC`);
          else setText(activity, isFresh() && traces.isActive(index) ? "active" : "");
        });
      },
    };
  },
};
