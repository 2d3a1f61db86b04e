// Updates the address bar. Safari throws after 100 changes in 30 seconds, so the rate is limited.

const WINDOW_MS = 30_000;
/** After this many changes within the window, the rest come at the slow pace. */
const BURST = 40;
const QUICK_MS = 40;
const SLOW_MS = 700;

export class Address {
  /** The query as it should be. The address bar may lag behind it. */
  query = "";
  #isNew = false;
  #timer = 0;
  /** @type {number[]} */
  #times = [];

  /**
   * Sets the query after a change of the settings.
   * @param {string} query
   * @param {boolean} [isNew] Whether Back should undo it.
   */
  set(query, isNew = false) {
    this.#isNew ||= isNew;
    this.setMoment(query);
    document.dispatchEvent(new Event("addresschange"));
  }

  /**
   * Sets the query when only the player's state has changed.
   * @param {string} query
   */
  setMoment(query) {
    this.query = query;
    const now = performance.now();
    this.#times = this.#times.filter((time) => time > now - WINDOW_MS);
    const pace = this.#times.length < BURST ? QUICK_MS : SLOW_MS;
    const wait = (this.#times.at(-1) ?? -Infinity) + pace - now;
    if (wait <= 0) this.#write();
    else this.#timer ||= setTimeout(() => this.#write(), wait);
  }

  /** Reads the query from the address bar, after Back or Forward. */
  read() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#isNew = false;
    this.query = location.search.slice(1);
    return this.query;
  }

  #write() {
    clearTimeout(this.#timer);
    const method = this.#isNew ? "pushState" : "replaceState";
    this.#timer = 0;
    if (new URL(`?${this.query}`, location.href).search === location.search) return;
    this.#times.push(performance.now());
    try {
      history[method](null, "", `?${this.query}`);
      this.#isNew = false;
    } catch {
      this.#timer = setTimeout(() => this.#write(), SLOW_MS);
    }
  }
}

export const address = new Address();
