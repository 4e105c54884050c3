/** @import { Amounts, Info, Notice, Result } from "../common/protocol.js" */
import { marketPath } from "../common/http.js";
import { Line } from "../common/line.js";
import { Kept } from "../common/storage.js";

/**
 * @typedef {object} Ticket what this browser remembers of a visit
 * @property {string} buyer
 * @property {string} key
 * @property {string} [seat]
 * @property {Amounts} [values]
 * @property {Result} [result]
 */

/** The server tells a buyer's place in the queue only when asked. */
const REFRESH_MS = 1500;

/**
 * A buyer's visits to a market, the latest last. Each tab is a buyer of its own, but a seat
 * answers to one key only, so that key must outlive its tab.
 *
 * @param {Info} market
 * @param {string | undefined} seat
 * @returns {Kept<Ticket[]>}
 */
export function ticketsFor(market, seat) {
  return new Kept(seat ? "localStorage" : "sessionStorage", `${market.commitment}:${seat ?? ""}`);
}

export function newKey() {
  // Not crypto.randomUUID, which a page served over plain HTTP lacks.
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** One visit, kept going across lost connections by arriving again with the same key. */
export class Visit {
  #arrival;
  #line;
  #refresh = 0;

  /**
   * @param {Info} market
   * @param {Ticket} ticket
   * @param {(notice: Notice) => void} hear
   * @param {() => void} lost
   */
  constructor(market, { buyer, key, seat }, hear, lost) {
    this.#arrival = { type: "arrive", buyer, key, seat };
    this.#line = new Line({
      path: () => `${marketPath(market.id)}/buyer`,
      greeting: () => this.#arrival,
      receive: (/** @type {Notice} */ notice) => {
        if (notice.type === "waiting") {
          this.askAgain();
        } else {
          clearTimeout(this.#refresh);
        }
        hear(notice);
      },
      lost,
    });
  }

  askAgain() {
    clearTimeout(this.#refresh);
    this.#refresh = setTimeout(() => this.#line.send(this.#arrival), REFRESH_MS);
  }

  /**
   * @param {number} step
   * @param {string | null} item
   */
  choose(step, item) {
    return this.#line.send({ type: "choose", step, item });
  }

  leave() {
    clearTimeout(this.#refresh);
    return this.#line.send({ type: "leave" });
  }

  end() {
    clearTimeout(this.#refresh);
    this.#line.close();
  }
}
