/** @import { Dealt, Info, Result } from "../common/protocol.js" */
import { Kept } from "../common/storage.js";

/**
 * @typedef {Dealt & {buyer: string, key: string, seat?: string, result?: Result, left?: boolean}}
 *   Ticket what this browser remembers of a visit
 */

function newKey() {
  // Not crypto.randomUUID, which a page served over plain HTTP lacks.
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * A buyer's visits to a market. The browser keeps them by seat, or else by name, so that they
 * outlive a tab. A new tab is the buyer who joined last, until it joins under another name.
 */
export class Tickets {
  #prefix;
  #seat;
  /** @type {Kept<string>} */
  #nameInTab;
  /** @type {Kept<string>} */
  #latestName;

  /**
   * @param {Info} market
   * @param {string | undefined} seat
   */
  constructor({ commitment }, seat) {
    this.#prefix = `${commitment}:${seat ?? ""}`;
    this.#seat = seat;
    this.#nameInTab = new Kept("sessionStorage", `name:${commitment}`);
    this.#latestName = new Kept("localStorage", `name:${commitment}`);
    this.#nameInTab.value ??= this.#latestName.value;

    // The first release kept them in the tab.
    /** @type {Kept<Ticket[]>} */
    const inTab = new Kept("sessionStorage", this.#prefix);
    if (inTab.value?.length) {
      this.#nameInTab.value = inTab.value.at(-1)?.buyer;
      this.#kept.value = inTab.value;
      inTab.value = undefined;
    }
  }

  /** @returns {Kept<Ticket[]>} */
  get #kept() {
    const name = this.#seat ? "" : `:${this.#nameInTab.value ?? ""}`;
    return new Kept("localStorage", this.#prefix + name);
  }

  /** The latest last. */
  get all() {
    return this.#kept.value ?? [];
  }

  /** Makes this tab nobody's, for another buyer to join in. */
  forgetName() {
    this.#nameInTab.value = "";
  }

  /**
   * The ticket to join with: a seat's only one, a visit that another tab has begun, or a new one.
   *
   * @param {string} buyer
   * @returns {Ticket}
   */
  take(buyer) {
    this.#nameInTab.value = this.#latestName.value = buyer;
    const begun = this.all.find(({ result }) => this.#seat || !result);
    return this.keep({ ...(begun ?? { buyer, key: newKey(), seat: this.#seat }), left: false });
  }

  /**
   * Stores a ticket, over what is stored of the same visit.
   *
   * @param {Ticket} ticket
   */
  keep(ticket) {
    const all = this.all;
    const at = all.findIndex(({ key }) => key === ticket.key);
    all[at < 0 ? all.length : at] = { ...all[at], ...ticket };
    this.#kept.value = all;
    return ticket;
  }

  /** @param {Ticket} ticket a visit that came to no offer */
  drop(ticket) {
    this.#kept.value = this.all.filter(({ key, result }) => result || key !== ticket.key);
  }
}
