// The saved models, or profiles, to choose, download or upload. The argument says which.

/** @import { Running, View } from "../types.js" */

import { Failure, follow, post, send } from "../api.js";
import { button, card, confirmed, el, icon, keyedList, setState } from "../dom.js";
import { bytes, dateAndTime } from "../format.js";
import { willMove } from "../header.js";
import { live } from "../live.js";
import { Notice } from "../notice.js";

const REFRESH_MS = 10_000;
const KINDS = {
  model: { title: "Saved models", maxBytes: 4 << 20, about: "A model tells rest from activity, or gestures apart." },
  profile: { title: "Saved profiles", maxBytes: 256 << 10, about: "A profile holds filters that were tuned." },
};

/** @typedef {{id: string, name: string, unix_s?: number | null, about: string}} Saved */

/** @type {Saved} */
const OWN = { id: "", name: "The gateway's own", about: "As its config says" };

/** @type {View} */
export const saved = {
  path: "saved",
  title: "Saved models and profiles",
  under: "models",
  open(argument) {
    const kind = argument === "profiles" ? "profile" : "model";
    const { title, maxBytes, about } = KINDS[kind];
    const notice = new Notice();
    const listing = new Notice();
    let entries = [OWN];

    /** @param {Saved} entry */
    async function choose({ id, name }) {
      const detail = "The outputs are armed, and will follow it within seconds.";
      if (willMove() && !(await confirmed(`Use ${name}?`, detail, "Use it"))) return;
      await notice.run(() => send("settings", { [kind]: id }));
    }

    /** @param {Saved} entry */
    function savedRow(entry) {
      const when = entry.unix_s ? dateAndTime(entry.unix_s) : "";
      const detail = el("span", { class: "soft" }, [entry.about, when].filter(Boolean).join(" · "));
      const state = el("span", { class: "state", tabindex: "-1" });
      const use = button("Use", () => choose(entry));
      use.ariaLabel = `Use ${entry.name}`;
      const href = `${kind}s/${entry.id}`;
      const arrow = icon("M12 4v11M7 11l5 5 5-5M5 20h14");
      const download = el("a", { class: "button", href, download: "", title: `Download ${entry.name}` }, arrow);
      if (entry === OWN) download.style.visibility = "hidden";
      const update = () => {
        /** @type {Running | undefined} */
        const running = live.status?.[kind];
        const chosen = live.status !== null && (running?.id ?? "") === entry.id;
        setState(state, running?.pending ? "info" : "good", chosen ? (running?.pending ? "Starting" : "In use") : "");
        if (chosen && document.activeElement === use) state.focus();
        use.hidden = chosen;
      };
      const lines = el("span", { class: "lines gap" }, el("strong", {}, entry.name), detail);
      return { element: el("li", { class: "row padded" }, lines, state, use, download), update };
    }

    const list = el("ul", { id: "saved", class: "rows" });
    const showRows = keyedList(list, (entry) => entry.id, savedRow);
    const feed = follow(`${kind}s`, REFRESH_MS, listing, (/** @type {Saved[]} */ stored) => {
      entries = [...stored, OWN];
      showRows(entries);
    });

    /** @param {File} file */
    async function upload(file) {
      if (file.size > maxBytes) throw new Failure(`That is no ${kind}: it has ${bytes(file.size)}, which is too much.`);
      await post(`${kind}s/${encodeURIComponent(file.name)}`, file);
      await feed.refresh();
    }

    const picker = el("input", { type: "file", class: "unseen" });
    picker.addEventListener("change", async () => {
      const file = picker.files?.[0];
      if (file) await notice.run(() => upload(file), "It is saved. Choose Use to run it.");
      picker.value = "";
    });
    const back = el("a", { class: "button", href: "#/models" }, "Back");
    const lasting = el("p", { class: "soft" }, `${about} Your choice lasts over a restart.`);
    return {
      content: [
        el("div", { class: "row spread" }, back, el("label", { class: "button" }, `Upload a ${kind}`, picker)),
        card(title, lasting, notice.element, listing.element, list),
      ],
      onStatus: () => showRows(entries),
      onClose: feed.stop,
    };
  },
};
