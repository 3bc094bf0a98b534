// The last ten seconds of every channel, in buckets of about 20 ms.

const SHOWN_SECONDS = 10;
const CAPACITY = 1024;

/** @typedef {{number: number, time_s: number, text: string}} Marker */

/**
 * A frame of the stream. The rows are little-endian floats in Base64, one row for each bucket.
 * @typedef {object} TraceNews
 * @property {number} id Another one means that time has begun again.
 * @property {number} width
 * @property {number} bucket_s
 * @property {number} raw_from
 * @property {string} raw Each channel's lowest value, then each one's highest, then 1 if active.
 * @property {number} signal_from
 * @property {string} signal
 * @property {Marker[]} [markers]
 */

/** Rows of numbers, by bucket. */
class Rows {
  end = 0;
  #numbers = new Float64Array(CAPACITY).fill(-1);

  /** @param {number} width */
  constructor(width) {
    this.width = width;
    this.values = new Float32Array(CAPACITY * width);
  }

  /**
   * @param {number} from
   * @param {string} encoded
   */
  add(from, encoded) {
    const text = atob(encoded);
    const data = new DataView(new ArrayBuffer(text.length));
    for (let i = 0; i < text.length; i++) data.setUint8(i, text.charCodeAt(i));
    for (let at = 0, bucket = from; at < text.length; bucket++) {
      const slot = bucket % CAPACITY;
      this.#numbers[slot] = bucket;
      for (let i = 0; i < this.width; i++, at += 4) this.values[slot * this.width + i] = data.getFloat32(at, true);
      this.end = bucket + 1;
    }
  }

  /**
   * @param {number} bucket
   * @param {number} column
   */
  at(bucket, column) {
    const slot = bucket % CAPACITY;
    const value = this.#numbers[slot] === bucket ? this.values[slot * this.width + column] : undefined;
    return value !== undefined && Number.isFinite(value) ? value : null;
  }
}

/** @typedef {"low" | "high" | "active" | "signal"} Series */

export class Traces {
  /** @type {Map<number, Marker>} */
  #markers = new Map();

  /** @param {TraceNews} first */
  constructor(first) {
    this.id = first.id;
    /** How many channels have a trace. */
    this.width = first.width;
    this.bucketSeconds = first.bucket_s;
    /** How many buckets are shown. */
    this.length = Math.min(CAPACITY, Math.ceil(SHOWN_SECONDS / first.bucket_s));
    this.raw = new Rows(3 * first.width);
    this.signal = new Rows(first.width);
  }

  /** @param {TraceNews} news */
  add(news) {
    this.raw.add(news.raw_from, news.raw);
    this.signal.add(news.signal_from, news.signal);
    for (const marker of news.markers ?? []) this.#markers.set(marker.number, marker);
    for (const [number, marker] of this.#markers) {
      if (marker.time_s < this.startSeconds) this.#markers.delete(number);
    }
  }

  get startSeconds() {
    return (this.raw.end - this.length) * this.bucketSeconds;
  }

  get markers() {
    return [...this.#markers.values()];
  }

  /**
   * Returns what is shown of a series, oldest first, with null where nothing came.
   * @param {number} channel
   * @param {Series} name
   */
  series(channel, name) {
    const rows = name === "signal" ? this.signal : this.raw;
    const column = channel + this.width * { low: 0, high: 1, active: 2, signal: 0 }[name];
    const values = [];
    for (let bucket = this.raw.end - this.length; bucket < this.raw.end; bucket++) values.push(rows.at(bucket, column));
    return values;
  }

  /**
   * Returns the size of a channel's output over its last fifth of a second, or null.
   * @param {number} channel
   */
  level(channel) {
    if (channel >= this.width) return null;
    const count = Math.ceil(0.2 / this.bucketSeconds);
    const values = Array.from({ length: count }, (_, age) => this.signal.at(this.signal.end - 1 - age, channel));
    const known = values.filter((value) => value !== null);
    return known.length > 0 ? known.reduce((sum, value) => sum + Math.abs(value), 0) / known.length : null;
  }

  /** @param {number} channel */
  isActive(channel) {
    return channel < this.width && this.raw.at(this.raw.end - 1, 2 * this.width + channel) === 1;
  }
}
