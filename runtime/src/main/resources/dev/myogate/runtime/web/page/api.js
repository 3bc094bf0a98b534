// Requests to the gateway. Paths have no leading slash, so that the page works behind a proxy.

import { sentence } from "./format.js";

/** Longer than the gateway waits for its disk. */
const PATIENCE_MS = 8000;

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
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const answer = await fetch(path, { ...options, signal: patience.signal });
    const text = await answer.text();
    if (!answer.ok) throw new Failure(sentence(text), answer.status);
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

/** Takes the key of a scanned QR code out of the address, and so out of the tab's history. */
export function takeKeyFromAddress() {
  const key = /^#key=(\w+)$/.exec(location.hash)?.[1];
  if (key) history.replaceState(null, "", location.pathname);
  return key;
}
