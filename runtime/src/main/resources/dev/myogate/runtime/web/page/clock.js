// The gateway's clock, and lending it this device's.

/** @import { Status } from "./types.js" */

import { get, send } from "./api.js";
import { button, card, el, setState, setText } from "./dom.js";
import { dateAndTime, duration } from "./format.js";
import { live, news } from "./live.js";
import { Notice } from "./notice.js";

const NOTICEABLE_SECONDS = 60;
const RETRY_MS = 10_000;
/** A second reading takes out the drift of the gateway's crystal. */
const RENEW_MS = 3_600_000;

let lentAt = Infinity;

async function lend() {
  const before = performance.now();
  await get("logged-in");
  const round_trip_ms = performance.now() - before;
  const clock = /** @type {Status["clock"]} */ (await send("clock", { unix_ms: Date.now(), round_trip_ms }));
  lentAt = performance.now();
  if (live.status) live.status.clock = clock;
  news.dispatchEvent(new Event("status"));
}

/** Only a browser with a login lends unasked. One without may share the gateway's own wrong clock. */
export function lendClockWhenNeeded() {
  let triedAt = -Infinity;
  news.addEventListener("status", async () => {
    const origin = live.connection === "online" ? live.status?.clock.origin : undefined;
    const now = performance.now();
    if (!(origin === "system" || (origin === "lent" && now - lentAt > RENEW_MS)) || now - triedAt < RETRY_MS) return;
    triedAt = now;
    // A failure shows as a clock that is still not checked.
    if (await get("logged-in").catch(() => false)) await lend().catch(() => {});
  });
}

/**
 * Says how far the gateway's clock is from this device's, if a person would notice.
 * @param {Status} status
 */
export function clockDifference({ clock }) {
  const ahead = clock.unix_s === null || live.connection !== "online" ? 0 : clock.unix_s - Date.now() / 1000;
  if (Math.abs(ahead) < NOTICEABLE_SECONDS) return "";
  return `It is ${duration(Math.abs(ahead))} ${ahead > 0 ? "ahead of" : "behind"} this device.`;
}

export function clockCard() {
  const state = el("p", { id: "clock", class: "state", tabindex: "-1" });
  const detail = el("p", { class: "soft" });
  const notice = new Notice();
  const offer = button("Use this device's time", () => notice.run(lend));
  const element = card("Date and time", state, detail, el("div", { class: "row" }, offer), notice.element);

  /** @param {Status} status */
  function show(status) {
    const { origin, trusted, unix_s } = status.clock;
    const lender = lentAt < Infinity ? "this device" : "another device";
    if (trusted) setState(state, "good", origin === "lent" ? `Set by ${lender}` : "The gateway's clock is trusted");
    else setState(state, "warn", "The gateway's clock is not checked");
    const shown = unix_s === null ? "" : `It says ${dateAndTime(unix_s)}.`;
    const remedy = trusted ? "" : "Setting it dates all of this run, but no earlier one.";
    setText(detail, [shown, clockDifference(status), remedy].filter(Boolean).join(" "));
    const needless = trusted && (origin === "synced" || !clockDifference(status));
    if (needless && document.activeElement === offer) state.focus();
    offer.hidden = needless;
  }

  return { element, show };
}
