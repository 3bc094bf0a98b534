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
 * @typedef {object} Muscle
 * @property {string} channel
 * @property {string} name Empty until it is named.
 * @property {string} side
 * @property {string} placement
 * @property {number | null} peak The best so far of a maximal contraction under way.
 * @property {number | null} mvc
 * @property {number | null} mvc_percent
 * @property {boolean} mvc_clipped
 */

/**
 * @typedef {object} Trial
 * @property {string} name
 * @property {string} participant
 * @property {string} task
 * @property {number | null} length_s
 * @property {string} notes
 * @property {boolean} discarded
 */

/** @typedef {{task: string, repeats: number, instructions: string}} PlannedTask */

/**
 * @typedef {object} StudyState
 * @property {string} name
 * @property {string} participant
 * @property {{name: string, task: string, elapsed_s: number | null}} [trial]
 * @property {PlannedTask & {repeat: number}} [next]
 * @property {Muscle[]} muscles One for each channel.
 */

/**
 * @typedef {StudyState & {participants: {code: string, done: number[]}[], plan: PlannedTask[], trials: Trial[]}} Study
 */

/** @typedef {"waiting" | "streaming" | "lost"} Link */
/** @typedef {{name: string, link: Link, rate_hz: number, late_s: number}} Source */

/**
 * The optional fields are absent while the gateway waits for its sensor.
 * @typedef {object} Status
 * @property {Link} link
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
 * @property {{unix_s: number | null, origin: "system" | "lent" | "synced", trusted: boolean}} clock
 * @property {Source[]} [sources] Only if there are several.
 * @property {StudyState} [study]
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
 * @property {boolean} [dock] Whether the trial, the marker box and Pause stand below it.
 * @property {(argument: string) => Part} open
 */

export {};
