// Requests to the gateway. Paths have no leading slash, so that the page works behind a proxy.

/** @import { Notice } from "./notice.js" */

import { sentence } from "./format.js";
import { live, news } from "./live.js";

/** Longer than the gateway waits for its disk. */
const PATIENCE_MS = 8000;

/** As long as the gateway waits for a file. */
const UPLOAD_MS = 300_000;

/** A request that was not carried out. Its message is for people. */
export class Failure extends Error {
  /**
   * @param {string} message
   * @param {number} status The HTTP status, or 0 if there was no answer.
   */
  constructor(message, status = 0) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} options
 */
async function request(path, options) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), options.body instanceof Blob ? UPLOAD_MS : PATIENCE_MS);
  try {
    const answer = await fetch(path, { ...options, signal: patience.signal });
    const text = await answer.text();
    if (!answer.ok) throw new Failure(sentence(text.replace(/^request: (\S+: )?/, "")), answer.status);
    return text;
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure("The gateway did not answer. Check that it is on, and that you are on its network.");
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Returns a route's JSON, or throws a Failure.
 * @param {string} path
 * @returns {Promise<unknown>}
 */
export async function get(path) {
  return JSON.parse(await request(path, {}));
}

/**
 * Gives a command, and returns the answer's text or throws a Failure.
 * @param {string} path
 * @param {string | Blob} body
 */
export function post(path, body = "") {
  return request(path, { method: "POST", body });
}

/**
 * Gives a command in JSON, and returns the answer's JSON, if it has any.
 * @param {string} path
 * @param {object} body
 * @returns {Promise<unknown>}
 */
export async function send(path, body) {
  return JSON.parse((await post(path, JSON.stringify(body))) || "null");
}

/**
 * Runs a task now, and again some time after each run has ended, while the page is seen.
 * @param {number} milliseconds
 * @param {() => Promise<void>} task
 * @returns {() => void} Stops it.
 */
export function repeat(milliseconds, task) {
  let stopped = false;
  const turn = async () => {
    if (stopped) return;
    try {
      if (!document.hidden) await task();
    } finally {
      setTimeout(turn, milliseconds);
    }
  };
  turn();
  return () => {
    stopped = true;
  };
}

/**
 * Keeps something in step with a route, and says so while it cannot. A new run or connection asks at once.
 * @template Answer
 * @param {string | (() => string)} path
 * @param {number} milliseconds
 * @param {Notice} notice
 * @param {(answer: Answer) => void} show
 */
export function follow(path, milliseconds, notice, show) {
  let latest = 0;
  async function refresh() {
    const mine = ++latest;
    try {
      const answer = /** @type {Answer} */ (await get(typeof path === "string" ? path : path()));
      if (mine !== latest) return;
      notice.clear();
      show(answer);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // The header tells of a gateway that does not answer.
      if (mine === latest && live.connection === "online") notice.show("warn", error.message);
    }
  }
  const circumstances = () => `${live.connection} ${live.status?.run}`;
  let before = circumstances();
  const refreshIfOutdated = () => {
    if (before !== circumstances() && live.connection === "online") refresh();
    before = circumstances();
  };
  news.addEventListener("status", refreshIfOutdated);
  const stopRepeating = repeat(milliseconds, refresh);
  const stop = () => {
    latest++;
    news.removeEventListener("status", refreshIfOutdated);
    stopRepeating();
  };
  return { refresh, stop };
}

/** Takes the key of a scanned QR code out of the address, and so out of the tab's history. */
export function takeKeyFromAddress() {
  const key = /^#key=(\w+)$/.exec(location.hash)?.[1];
  if (key) history.replaceState(null, "", location.pathname);
  return key;
}
