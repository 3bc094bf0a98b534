// The files of the recording folder, to download.

/** @import { View } from "../types.js" */

import { get, repeat } from "../api.js";
import { card, el, keyedList, setText } from "../dom.js";
import { bytes, dateAndTime } from "../format.js";
import { Notice } from "../notice.js";

const REFRESH_MS = 3000;

/** @typedef {{name: string, bytes: number, modified_unix_s: number}} StoredFile */
/** @typedef {StoredFile & {path: string}} Download */

/** These stay in the folder when another run begins. */
const OF_ANY_RUN = /^(raw|timeline|manifest)-/;

/** @param {string} name */
function meaningOf(name) {
  if (name.endsWith(".bdf")) return "Signal";
  if (name.startsWith("timeline-")) return "True times";
  if (name.startsWith("manifest-")) return "Participants and trials";
  if (name.endsWith(".csv")) return "Events and markers";
  return name.startsWith("reload") ? "Changed settings" : "Settings";
}

/** @param {Download} download */
function fileRow({ name, path }) {
  const title = el("strong", {}, meaningOf(name));
  const detail = el("span", { class: "soft" });
  /** @param {Download} file */
  const update = (file) => {
    setText(detail, `${dateAndTime(file.modified_unix_s)} · ${name} · ${bytes(file.bytes).replace(" ", "\u00a0")}`);
  };
  return { element: el("li", {}, el("a", { class: "file", href: path, download: "" }, title, detail)), update };
}

/**
 * @param {string} title
 * @param {string} none What to say while it is empty.
 */
function fileCard(title, none) {
  const list = el("ul", { class: "rows" });
  const empty = el("p", { class: "soft" });
  const showRows = keyedList(list, (file) => file.path, fileRow);
  /** @param {Download[]} downloads */
  const show = (downloads) => {
    showRows(downloads);
    setText(empty, downloads.length === 0 ? none : "");
  };
  return { element: card(title, list, empty), show };
}

/** @type {View} */
export const files = {
  path: "files",
  title: "Files",
  icon: "M3 6.5A1.5 1.5 0 014.5 5H9l2 2.5h8.5A1.5 1.5 0 0121 9v9a1.5 1.5 0 01-1.5 1.5h-15A1.5 1.5 0 013 18z",
  dock: true,
  open() {
    const notice = new Notice();
    const signals = fileCard("Recordings, newest first", "Nothing has been recorded.");
    const current = fileCard("This run", "This run stores nothing.");
    const earlier = fileCard("Earlier runs", "There are none in this folder.");

    async function refresh() {
      const own = /** @type {StoredFile[]} */ (await get("recordings"));
      const runs = /** @type {{run: string, files: StoredFile[]}[]} */ (await get("earlier"));
      const downloads = own.map((file) => ({ ...file, path: `recordings/${file.name}` }));
      signals.show(downloads.filter((file) => OF_ANY_RUN.test(file.name)));
      current.show(downloads.filter((file) => !OF_ANY_RUN.test(file.name)));
      earlier.show(
        runs.flatMap(({ run, files }) => files.map((file) => ({ ...file, path: `earlier/${run}/${file.name}` }))),
      );
    }

    const stop = repeat(REFRESH_MS, () =>
      refresh().then(
        () => notice.clear(),
        (/** @type {Error} */ failure) => notice.show("bad", `This list may be old. ${failure.message}`),
      ),
    );
    return {
      content: [notice.element, el("div", { class: "columns" }, current.element, signals.element, earlier.element)],
      onClose: stop,
    };
  },
};
