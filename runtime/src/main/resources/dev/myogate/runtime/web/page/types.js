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
 * @property {string} message How the latest calibration ended.
 * @property {string} result The verdict on the latest one that can be used.
 * @property {"no" | "pending" | "running"} use
 * @property {Cue} [cue] While one is under way.
 */

/**
 * @typedef {object} Cue
 * @property {"ready" | "hold" | "relax" | "again" | "fitting"} phase
 * @property {number} step
 * @property {number} steps
 * @property {string} gesture
 * @property {string} text
 */

/** @typedef {{id: string, name: string, pending: boolean}} Running A model or a profile. The config's has no id. */

/**
 * @typedef {object} Alarm
 * @property {number} id
 * @property {string} kind
 * @property {string} channel
 * @property {number} unix_s
 * @property {number} count
 * @property {boolean} active Whether its cause still holds.
 * @property {boolean} acknowledged
 * @property {string} cause
 * @property {string} remedy
 */

/**
 * @typedef {object} Muscle
 * @property {string} channel
 * @property {string} name Empty until it is named.
 * @property {string} side
 * @property {string} placement
 * @property {number | null} peak The best so far of a maximal contraction under way.
 * @property {number | null} mvc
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
 * @property {string} run
 * @property {{sensor: string, changing: boolean, problem: string, undone: string}} setup
 * @property {Running & {task: "activation" | "gesture" | "value", classes: string[]}} [model]
 * @property {Running} [profile]
 * @property {Alarm[]} alarms
 */

/**
 * One setting of a form.
 * @typedef {object} Field
 * @property {string} key
 * @property {string} label
 * @property {string} help
 * @property {"number" | "whole" | "flag" | "text" | "choice" | "wholes" | "numbers" | "count_or_names"} type
 * @property {string} unit
 * @property {boolean} required
 * @property {number} [min]
 * @property {(string | number)[]} [choices]
 * @property {string[]} [words] What it takes besides a value of its type.
 * @property {unknown} [default]
 * @property {string} absent What holds without it, if it has no default.
 */

/** @typedef {Record<string, unknown>} Values */
/** @typedef {{values: Values, fields: Field[]}} Form */

/**
 * @typedef {object} Settings
 * @property {boolean} kept
 * @property {Form & {changeable: boolean, why: string, chosen: boolean, description: string, type: string}} sensor
 * @property {Form} alarms
 */

/**
 * @typedef {object} Report
 * @property {"none" | "waiting" | "making" | "ready" | "failed"} state
 * @property {number} progress
 * @property {string} why
 * @property {boolean} stale
 */

/**
 * @typedef {object} Run
 * @property {string} name
 * @property {number | null} unix_s
 * @property {boolean} trusted
 * @property {boolean} current
 * @property {number} length_s
 * @property {number} bytes
 * @property {string[]} participants
 * @property {Trial[]} trials
 * @property {{id: string, name: string, what: string, bytes: number}[]} files
 * @property {Report} report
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
