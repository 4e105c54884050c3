/**
 * A value that outlives a reload. Where the browser forbids storage it lasts as long as the page.
 *
 * @template Value
 */
export class Stored {
  /** @type {Map<string, any>} what could not be stored */
  static #unstored = new Map();

  /**
   * What follows a prefix in the names that have it.
   *
   * @param {"sessionStorage" | "localStorage"} area
   * @param {string} prefix
   */
  static namesAfter(area, prefix) {
    const keys = [...Stored.#unstored.keys()];
    try {
      keys.push(...Object.keys(window[area]).map((key) => area + key));
    } catch {
      // Forbidden.
    }
    const start = `${area}stoa:${prefix}`;
    return [...new Set(keys)].flatMap((key) =>
      key.startsWith(start) ? key.slice(start.length) : [],
    );
  }

  #area;
  #name;

  /**
   * @param {"sessionStorage" | "localStorage"} area
   * @param {string} name
   */
  constructor(area, name) {
    this.#area = area;
    this.#name = `stoa:${name}`;
  }

  /**
   * Read each time, as another tab may have changed it.
   *
   * @returns {Value | undefined}
   */
  get value() {
    if (Stored.#unstored.has(this.#area + this.#name)) {
      return Stored.#unstored.get(this.#area + this.#name);
    }
    try {
      return JSON.parse(window[this.#area].getItem(this.#name) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  set value(value) {
    try {
      window[this.#area].setItem(this.#name, JSON.stringify(value ?? null));
      Stored.#unstored.delete(this.#area + this.#name);
    } catch {
      // Forbidden or full.
      Stored.#unstored.set(this.#area + this.#name, value);
    }
  }
}
