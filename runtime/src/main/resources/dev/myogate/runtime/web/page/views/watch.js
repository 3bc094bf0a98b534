// Every channel at a glance. The tiles keep their order, so none moves from under a finger.

/** @import { Channel, View } from "../types.js" */

import { el, keyedList, setState, setText } from "../dom.js";
import { traceKey } from "../drawing.js";
import { faultList, qualityOf } from "../faults.js";
import { isFresh, live } from "../live.js";
import { Sparkline } from "../sparkline.js";

/** @param {number} count */
function densityOf(count) {
  if (count <= 4) return "few";
  if (count <= 12) return "some";
  return count <= 32 ? "many" : "most";
}

/** @type {View} */
export const watch = {
  path: "watch",
  title: "Watch",
  icon: "M2 12h4l3-8 5 16 3-10 1.5 2H22",
  dock: true,
  open() {
    const attention = faultList();
    const grid = el("ul", { id: "channels", class: "tiles", "aria-label": "Channels" });
    const note = el("p", { class: "soft" });
    const gesture = el("strong", { class: "gesture" });
    /** @type {{sparkline: Sparkline, activity: HTMLElement}[]} */
    const tiles = [];

    /**
     * @param {Channel} channel
     * @param {number} index
     */
    function tile({ name }, index) {
      const sparkline = new Sparkline();
      const activity = el("span", { class: "activity" });
      const quality = el("span", { class: "state" });
      const label = el("span", { class: "label" }, el("strong", {}, name), activity, quality);
      const link = el("a", { class: "tile", href: `#/channel/${index + 1}`, title: name }, label, sparkline.canvas);
      tiles[index] = { sparkline, activity };
      /** @param {Channel} channel */
      const update = (channel) => {
        const [tone, text] = isFresh() ? qualityOf(channel) : /** @type {const} */ (["info", "Unknown"]);
        link.dataset.tone = tone;
        setState(quality, tone, text);
      };
      return { element: el("li", {}, link), update };
    }

    const showTiles = keyedList(grid, (channel, index) => `${index} ${channel.name}`, tile);

    return {
      content: [attention.element, el("div", { class: "row spread" }, traceKey(), gesture), grid, note],
      onStatus({ channels, gesture: latest = "" }) {
        attention.show();
        grid.dataset.density = densityOf(channels.length);
        showTiles(channels);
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
          setText(activity, isFresh() && traces.isActive(index) ? "active" : "");
        });
      },
    };
  },
};
