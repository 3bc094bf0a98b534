// Beeps while an alarm waits or the gateway is silent. A browser allows that only after a tap.

import { unacknowledged } from "./alarms.js";
import { live } from "./live.js";

const PERIOD_MS = 3000;

/** @type {AudioContext | undefined} */
let audio;
/** @type {WakeLockSentinel | undefined} */
let screenLock;
let timer = 0;

function beep() {
  if (!audio) return;
  audio.resume();
  for (const delay of [0, 0.3]) {
    const tone = new OscillatorNode(audio, { type: "triangle", frequency: 880 });
    tone.connect(new GainNode(audio, { gain: 0.5 })).connect(audio.destination);
    tone.start(audio.currentTime + delay);
    tone.stop(audio.currentTime + delay + 0.18);
  }
}

/** Browsers offer this only over HTTPS, and end it whenever the page is hidden. */
async function keepScreenOn() {
  if (!screenLock || screenLock.released) screenLock = await navigator.wakeLock?.request().catch(() => undefined);
}

export function isSoundOn() {
  return timer !== 0;
}

/** @param {boolean} on It beeps once, so that the volume can be judged. */
export function setSound(on) {
  clearInterval(timer);
  timer = 0;
  if (!on) {
    screenLock?.release();
    return;
  }
  audio ??= new AudioContext();
  beep();
  timer = setInterval(() => {
    keepScreenOn();
    if (unacknowledged().length > 0 || ["offline", "full"].includes(live.connection)) beep();
  }, PERIOD_MS);
}
