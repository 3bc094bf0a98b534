// The study's commands, and what it knows of each channel.

/** @import { StudyState } from "./types.js" */

import { send } from "./api.js";
import { capital } from "./format.js";
import { isFresh, live, news } from "./live.js";

export const MVC = "mvc";

/**
 * Gives a command, and shows the state that it answers with at once.
 * @param {string} path
 * @param {object} body
 */
export async function tellStudy(path, body = {}) {
  const study = /** @type {StudyState} */ (await send(path, body));
  if (live.status) live.status.study = study;
  news.dispatchEvent(new Event("status"));
  news.dispatchEvent(new Event("study"));
}

/** @param {string} task */
export function taskTitle(task) {
  return task.toLowerCase() === MVC ? "Maximal contraction" : capital(task);
}

/** @param {string} channel */
export function muscleOn(channel) {
  return live.status?.study?.muscles.find((muscle) => muscle.channel === channel);
}

/**
 * Returns a channel's muscle with its side, or else the channel's own name.
 * @param {string} channel
 */
export function titleOf(channel) {
  const muscle = muscleOn(channel);
  return muscle?.name ? capital(`${muscle.side} ${muscle.name}`.trim()) : channel;
}

/**
 * Returns the muscle and the channel, for someone who has to find its lead.
 * @param {string} channel
 */
export function fullTitleOf(channel) {
  return muscleOn(channel)?.name ? `${titleOf(channel)} (${channel})` : channel;
}

/**
 * Returns a channel's level in percent of its maximal contraction, or null.
 * @param {number} index
 */
export function percentOf(index) {
  const muscle = live.status?.study?.muscles[index];
  if (!muscle?.mvc || !isFresh() || !isAttached(index)) return null;
  return live.percents?.[index] ?? null;
}

/**
 * A loose electrode gives a large output, which is no effort.
 * @param {number} index
 */
export function isAttached(index) {
  return !["lost", "flat", "saturated", "lead_off"].includes(live.status?.channels[index]?.quality ?? "lost");
}
