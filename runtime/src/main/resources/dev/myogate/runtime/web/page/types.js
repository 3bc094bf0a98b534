// The types that modules share. /openapi.json describes the gateway's answers in full.

/**
 * @typedef {object} Channel
 * @property {string} name
 * @property {string} unit
 * @property {number} activations
 * @property {string} quality
 * @property {string} advice
 * @property {number | null} snr_db
 * @property {number | null} median_hz
 * @property {number | null} trend_percent
 */

/**
 * @typedef {object} Output
 * @property {string} name
 * @property {boolean} up
 * @property {number} dropped
 * @property {Record<string, number | null>} [levels] Only of one that moves something.
 */

/**
 * @typedef {object} Calibration
 * @property {boolean} under_way
 * @property {boolean} adaptable
 * @property {boolean} usable
 * @property {string} message The cue to follow, or how the latest calibration ended.
 * @property {string} result The verdict on the latest one that can be used.
 * @property {"no" | "pending" | "running"} use
 */

/**
 * The optional fields are absent while the gateway waits for its sensor.
 * @typedef {object} Status
 * @property {"waiting" | "streaming" | "lost"} link
 * @property {number} [time_s]
 * @property {number} [rate_hz]
 * @property {number | null} [measured_hz]
 * @property {number} [samples]
 * @property {number} [lost]
 * @property {number | null} [latency_ms]
 * @property {"on" | "paused" | "failing" | "off"} [recording]
 * @property {number | null} [disk_free_bytes]
 * @property {boolean} [events_in_pause]
 * @property {string} [gesture]
 * @property {Record<string, number>} [values]
 * @property {Channel[]} channels
 * @property {Output[]} outputs
 * @property {{name: string, up: boolean}[]} workers
 * @property {boolean} armed
 * @property {boolean} dry_run
 * @property {Calibration} calibration
 */

/** @typedef {"good" | "info" | "warn" | "bad"} Tone */

/**
 * A part of the page that follows the gateway. The shell calls whichever of these it has.
 * @typedef {object} Part
 * @property {(HTMLElement | string)[]} content
 * @property {(status: Status) => void} [onStatus] At once, and then whenever there is news.
 * @property {() => void} [onFrame] Ten times a second, when the traces have moved.
 * @property {() => void} [onClose]
 */

/**
 * What is at `#/PATH` or `#/PATH/ARGUMENT`.
 * @typedef {object} View
 * @property {string} path
 * @property {string} title
 * @property {string} [icon] An SVG path in a 24 by 24 box, which gives it a tab.
 * @property {string} [under] For a view without a tab, the path of the one that leads to it.
 * @property {boolean} [dock] Whether the marker box and the record button stand below it.
 * @property {(argument: string) => Part} open
 */

export {};
