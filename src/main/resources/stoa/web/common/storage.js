/**
 * A value that outlives a reload. Where the browser forbids storage it lasts as long as the page.
 *
 * @template Value
 */
export class Kept {
  #area;
  #name;
  /** @type {Value | undefined} */
  #value;

  /**
   * @param {"sessionStorage" | "localStorage"} area
   * @param {string} name
   */
  constructor(area, name) {
    this.#area = area;
    this.#name = `stoa:${name}`;
    try {
      this.#value = JSON.parse(window[area].getItem(this.#name) ?? "null") ?? undefined;
    } catch {
      this.#value = undefined;
    }
  }

  get value() {
    return this.#value;
  }

  set value(value) {
    this.#value = value;
    try {
      window[this.#area].setItem(this.#name, JSON.stringify(value ?? null));
    } catch {
      // Forbidden or full.
    }
  }
}
