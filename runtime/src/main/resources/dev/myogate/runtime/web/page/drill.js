// A round of prompted gestures, and its score. It knows nothing of the page.

const REPEATS = 3;
const REST_MS = 1000;
const HOLD_MS = 500;
const PATIENCE_MS = 5000;

/**
 * @param {string[]} names
 * @returns {string[]}
 */
function shuffled(names) {
  const left = [...names];
  return names.flatMap(() => left.splice(Math.floor(Math.random() * left.length), 1));
}

export class Drill {
  /** @type {{wanted: string, hit: boolean, strays: string[]}[]} */
  attempts = [];
  /** Whether the gesture is asked for now, or rest before it. */
  prompting = false;
  #promptedAt = 0;
  #seen = "";
  /** @type {number | undefined} */
  #seenSince;
  /** @type {Set<string>} */
  #strays = new Set();

  /** @param {string[]} gestures */
  constructor(gestures) {
    this.gestures = gestures;
    this.order = Array.from({ length: REPEATS }, () => shuffled(gestures)).flat();
  }

  /** The gesture that is due, or undefined once the round is over. */
  get wanted() {
    return this.order[this.attempts.length];
  }

  /** Takes the present attempt back, since a lost signal is not the person's miss. */
  interrupt() {
    this.prompting = false;
    this.#seenSince = undefined;
  }

  /**
   * @param {string} seen The gesture that is recognised, or empty at rest.
   * @param {number} now In milliseconds.
   */
  advance(seen, now) {
    if (seen !== this.#seen || this.#seenSince === undefined) this.#seenSince = now;
    this.#seen = seen;
    const held = now - this.#seenSince;
    const { wanted } = this;
    if (wanted === undefined) return;
    if (!this.prompting) {
      this.prompting = seen === "" && held >= REST_MS;
      this.#promptedAt = now;
      this.#strays.clear();
      return;
    }
    if (seen !== "" && seen !== wanted) this.#strays.add(seen);
    const hit = seen === wanted && held >= HOLD_MS;
    if (hit || (seen !== wanted && now - this.#promptedAt > PATIENCE_MS)) {
      this.attempts.push({ wanted, hit, strays: [...this.#strays] });
      this.interrupt();
    }
  }

  /** Returns how each gesture went, and what else was recognised while it was asked for. */
  scores() {
    return this.gestures.map((gesture) => {
      const own = this.attempts.filter((attempt) => attempt.wanted === gesture);
      const strays = [...new Set(own.flatMap((attempt) => attempt.strays))];
      return { gesture, hits: own.filter((attempt) => attempt.hit).length, tries: own.length, strays };
    });
  }
}
