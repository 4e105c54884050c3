/** @import { Dealt, Info, Result } from "../common/protocol.js" */
import { randomId } from "../common/http.js";
import { Stored } from "../common/storage.js";

/**
 * @typedef {Dealt & {buyer: string, key: string, seat?: string, result?: Result, left?: boolean}}
 *   StoredVisit what this browser remembers of a visit
 */

/**
 * A buyer's visits to a market. The browser keeps them by seat, or else by name, so that they
 * outlive a tab. A new tab is the buyer who joined last, until it joins under another name.
 */
export class StoredVisits {
  #prefix;
  #seat;
  /** @type {Stored<string>} */
  #nameInTab;
  /** @type {Stored<string>} */
  #latestName;

  /**
   * @param {Info} market
   * @param {string | undefined} seat
   */
  constructor({ commitment }, seat) {
    this.#prefix = `${commitment}:${seat ?? ""}`;
    this.#seat = seat;
    this.#nameInTab = new Stored("sessionStorage", `name:${commitment}`);
    this.#latestName = new Stored("localStorage", `name:${commitment}`);
    this.#nameInTab.value ??= this.#latestName.value;

    // The first release kept them in the tab.
    /** @type {Stored<StoredVisit[]>} */
    const inTab = new Stored("sessionStorage", this.#prefix);
    if (inTab.value?.length) {
      this.#nameInTab.value = inTab.value.at(-1)?.buyer;
      this.#kept.value = inTab.value;
      inTab.value = undefined;
    }
  }

  /** @returns {Stored<StoredVisit[]>} */
  get #kept() {
    return this.#of(this.#nameInTab.value ?? "");
  }

  /**
   * @param {string} buyer
   * @returns {Stored<StoredVisit[]>}
   */
  #of(buyer) {
    return new Stored("localStorage", this.#seat ? this.#prefix : `${this.#prefix}:${buyer}`);
  }

  /** The other buyers who have visited in this browser. */
  get others() {
    return Stored.namesAfter("localStorage", `${this.#prefix}:`)
      .filter((buyer) => buyer !== this.#nameInTab.value && this.#of(buyer).value?.length)
      .sort();
  }

  /** The latest last. */
  get all() {
    return this.#kept.value ?? [];
  }

  /** @param {string} buyer whose tab this becomes; with "" nobody's, for another to join in */
  become(buyer) {
    this.#nameInTab.value = buyer;
  }

  /**
   * The visit to join with: a seat's only one, a visit that another tab has begun, or a new one.
   *
   * @param {string} buyer
   * @returns {StoredVisit}
   */
  take(buyer) {
    this.#nameInTab.value = this.#latestName.value = buyer;
    const begun = this.all.find(({ result }) => this.#seat || !result);
    return this.keep({ ...(begun ?? { buyer, key: randomId(), seat: this.#seat }), left: false });
  }

  /**
   * Stores a visit, over what was known of it.
   *
   * @param {StoredVisit} stored
   */
  keep(stored) {
    const all = this.all;
    const at = all.findIndex(({ key }) => key === stored.key);
    all[at < 0 ? all.length : at] = { ...all[at], ...stored };
    this.#kept.value = all;
    return stored;
  }

  /** @param {StoredVisit} stored a visit that came to no offer */
  drop(stored) {
    this.#kept.value = this.all.filter(({ key, result }) => result || key !== stored.key);
  }
}
