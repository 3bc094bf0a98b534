// Numbers and words as the page shows them.

/** @param {number} count */
export function bytes(count) {
  if (count >= 1e9) return `${(count / 1e9).toFixed(1)}\u00a0GB`;
  return count >= 1e6 ? `${(count / 1e6).toFixed(1)}\u00a0MB` : `${Math.ceil(count / 1e3)}\u00a0kB`;
}

/**
 * @param {number | null | undefined} value
 * @param {string} unit
 * @param {number} digits How many are significant.
 */
export function amount(value, unit = "", digits = 3) {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  return `${Number(value.toPrecision(digits))}${unit === "%" ? "" : " "}${unit}`.trim();
}

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 48 * 60) return `${Math.floor(minutes / (24 * 60))} days`;
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min ${Math.floor(seconds % 60)} s` : `${Math.floor(seconds)} s`;
}

/** @param {number} seconds */
export function stopwatch(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/** @param {number} unixSeconds */
export function timeOfDay(unixSeconds) {
  return new Date(1000 * unixSeconds).toLocaleTimeString([], { timeStyle: "short" }).replace(" ", "\u00a0");
}

/** @param {number} unixSeconds */
export function dateAndTime(unixSeconds) {
  return new Date(1000 * unixSeconds).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}

/** @param {number} unixSeconds */
export function day(unixSeconds) {
  return new Date(1000 * unixSeconds).toLocaleDateString([], { dateStyle: "full" });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Makes a sentence of one of the gateway's messages.
 * @param {string} text
 */
export function sentence(text) {
  return capital(text.replaceAll("`", "").trim()).replace(/[^.!?…]$/, "$&.");
}
