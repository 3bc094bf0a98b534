// The one connection to the gateway, and what it has said. It reconnects by itself.

/** @import { Status } from "./types.js" */
/** @import { TraceNews } from "./traces.js" */

import { Traces } from "./traces.js";

const STALE_MS = 2000;
const RECONNECT_MS = 3000;
const RETRY_MS = 1000;

/** @typedef {"connecting" | "online" | "offline" | "full"} Connection */

export const live = {
  /** @type {Connection} */
  connection: "connecting",
  /** @type {Status | null} */
  status: null,
  /** @type {Traces | null} */
  traces: null,
  /** @type {(number | null)[] | undefined} Each channel's level, in percent of its maximal contraction. */
  percents: undefined,
};

/**
 * Sends "status" when the status or the connection changes, "frame" when the traces move, and
 * "study" after this page has changed the study.
 */
export const news = new EventTarget();

/** Lets the gateway give this page its own seat again, before it has noticed a dead link. */
const viewer = Math.random().toString(36).slice(2);
let attempt = new AbortController();
let heardAt = 0;
let nextAttemptAt = 0;

/** Returns whether what the page shows is happening now. */
export function isFresh() {
  return live.connection === "online" && live.status?.link === "streaming";
}

/** @param {Connection} connection */
function setConnection(connection) {
  if (live.connection === connection) return;
  live.connection = connection;
  news.dispatchEvent(new Event("status"));
}

/** A gateway that a Java program runs has no setup of its own. */
const FIXED_SETUP = { sensor: "the program's sensor", changing: false, problem: "", undone: "" };

/** @param {Omit<Status, "channels" | "setup"> & Partial<Status>} status Channels come once a second. */
function takeStatus(status) {
  live.status = {
    ...status,
    setup: status.setup ?? FIXED_SETUP,
    channels: status.channels ?? live.status?.channels ?? [],
  };
}

/** @param {{status?: Status, traces: TraceNews | null, mvc_percent?: (number | null)[]}} message */
function take({ status, traces, mvc_percent }) {
  heardAt = performance.now();
  nextAttemptAt = heardAt + RECONNECT_MS;
  if (traces?.id !== live.traces?.id) live.traces = traces && new Traces(traces);
  if (traces) live.traces?.add(traces);
  live.percents = mvc_percent;
  if (status) takeStatus(status);
  if (live.connection !== "online") setConnection("online");
  else if (status) news.dispatchEvent(new Event("status"));
}

/** @param {ReadableStream<Uint8Array>} body */
async function read(body) {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const messages = (rest + decoder.decode(chunk.value)).split("\n\n");
    rest = messages.pop() ?? "";
    for (const message of messages) take(JSON.parse(message.slice("data: ".length)));
    // A phone that has fallen behind draws once for all that it missed.
    if (messages.length > 0) news.dispatchEvent(new Event("frame"));
  }
}

/** An EventSource would not say why it was refused. */
async function connect() {
  attempt.abort();
  attempt = new AbortController();
  const { signal } = attempt;
  nextAttemptAt = performance.now() + RECONNECT_MS;
  const answer = await fetch(`stream?${viewer}`, { signal }).catch(() => null);
  if (answer?.status === 401) return location.reload();
  const full = answer?.status === 503 && (await answer.text().catch(() => "")).includes("viewers");
  if (answer?.ok && answer.body) await read(answer.body).catch(() => {});
  if (signal.aborted) return;
  setConnection(full ? "full" : "offline");
  heardAt = performance.now();
  nextAttemptAt = heardAt + RETRY_MS;
}

/** A browser never notices some failures, so this goes by the clock. */
function check() {
  if (document.hidden) return;
  if (performance.now() - heardAt > STALE_MS) setConnection("offline");
  if (performance.now() > nextAttemptAt) connect();
}

/** A page that nobody sees gives up its seat. */
function followVisibility() {
  attempt.abort();
  heardAt = performance.now();
  setConnection("connecting");
  if (!document.hidden) connect();
}

export function startLive() {
  document.addEventListener("visibilitychange", followVisibility);
  followVisibility();
  setInterval(check, 250);
}
