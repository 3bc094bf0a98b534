// The shell: the header, the tabs, and whichever view the address names.

/** @import { Part, View } from "./types.js" */

import { unacknowledged } from "./alarms.js";
import { post, takeKeyFromAddress } from "./api.js";
import { lendClockWhenNeeded } from "./clock.js";
import { dock } from "./dock.js";
import { el, icon } from "./dom.js";
import { header } from "./header.js";
import { isFresh, live, news, startLive } from "./live.js";
import { VIEWS } from "./views.js";

const top = header();
const bottom = dock();
const main = el("main");
const tabs = VIEWS.flatMap(({ path, title, icon: outline }) =>
  outline ? [el("a", { href: `#/${path}` }, icon(outline), title)] : [],
);

/** @type {View} */
let view = VIEWS[0];
/** @type {Part} */
let part = { content: [] };

function showStatus() {
  // A gateway without a sensor has nothing to watch.
  if (location.hash === "" && live.status?.setup.sensor === "") location.replace("#/setup");
  document.title = `${unacknowledged().length > 0 ? "Alarm · " : ""}${view.title} · myogate`;
  top.update();
  bottom.update(view);
  document.body.classList.toggle("stale", !isFresh());
  if (live.status) part.onStatus?.(live.status);
}

/** Opens the view that the address names, and returns its heading. */
function navigate() {
  const key = takeKeyFromAddress();
  // This browser is in already, so a key that fails loses nothing.
  if (key) post("login", key).catch(() => {});
  const [, path, argument = ""] = location.hash.split("/");
  part.onClose?.();
  document.querySelector("dialog")?.close();
  view = VIEWS.find((each) => each.path === path) ?? VIEWS[0];
  part = view.open(argument);
  const heading = el("h1", { class: "unseen", tabindex: "-1" }, view.title);
  main.replaceChildren(heading, ...part.content);
  main.dataset.view = view.path;
  main.scrollTop = 0;
  for (const tab of tabs)
    tab.setAttribute("aria-current", tab.hash === `#/${view.under ?? view.path}` ? "page" : "false");
  showStatus();
  part.onFrame?.();
  return heading;
}

// The tabs come before the view, so that the keyboard need not pass 64 channels to reach them.
document.body.append(top.element, el("nav", { "aria-label": "Views" }, ...tabs), bottom.element, main);
addEventListener("hashchange", () => navigate().focus());
news.addEventListener("status", showStatus);
news.addEventListener("frame", () => part.onFrame?.());
navigate();
lendClockWhenNeeded();
startLive();
