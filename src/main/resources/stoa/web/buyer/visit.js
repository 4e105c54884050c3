/** @import { Info, Notice } from "../common/protocol.js" */
/** @import { StoredVisit } from "./stored-visits.js" */
import { marketPath } from "../common/http.js";
import { Connection } from "../common/connection.js";
import { Stored } from "../common/storage.js";

/**
 * The server tells a place in the queue only when asked, and anything else only to the tab that
 * asked last. Asking also shows up a dead connection before the buyer needs it.
 */
const REFRESH_MS = 1500;

/** @typedef {{key: string, step: number, items: string[]}} Answer */

/** One visit, kept going across lost connections by arriving again with the same key. */
export class Visit {
  #arrival;
  #connection;
  #refresh = 0;
  /** @type {Stored<Answer>} this tab's latest, which a reload sends again too */
  #answer = new Stored("sessionStorage", "answer");
  leaving = false;
  /** Whether the notice in hand is the first of its connection. */
  reconnected = true;

  /**
   * @param {Info} market
   * @param {StoredVisit} stored
   * @param {(notice: Notice) => void} hear
   * @param {() => void} lost
   */
  constructor(market, stored, hear, lost) {
    const { buyer, key, seat } = (this.stored = stored);
    this.#arrival = { type: "arrive", buyer, key, seat, commitment: market.commitment };
    this.#connection = new Connection({
      path: () => `${marketPath(market.id)}/buyer`,
      greeting: () => this.#arrival,
      receive: (/** @type {Notice} */ notice) => {
        clearTimeout(this.#refresh);
        this.#refresh = setTimeout(() => this.#connection.send(this.#arrival), REFRESH_MS);
        if (notice.type === "error" && notice.code === "superseded") {
          this.#connection.send(this.#arrival);
          return;
        }
        this.#persist(notice);
        hear(notice);
        this.reconnected &&= notice.type === "error";
      },
      lost: () => {
        this.reconnected = true;
        lost();
      },
    });
  }

  /** What the buyer has answered in this tab, if anything. */
  get answer() {
    const answer = this.#answer.value;
    return answer?.key === this.#arrival.key ? answer : undefined;
  }

  /**
   * Sends the answer now if it can, and again for as long as the offer stands.
   *
   * @param {number} step
   * @param {string[]} items
   */
  choose(step, items) {
    this.#answer.value = { key: this.#arrival.key, step, items };
    this.#sendAnswer();
  }

  /** @returns {boolean} false if there is no connection to say so on */
  leave() {
    // An arrival behind it would join the queue again.
    clearTimeout(this.#refresh);
    this.leaving = true;
    return this.#connection.send({ type: "leave" });
  }

  end() {
    clearTimeout(this.#refresh);
    this.#connection.close();
  }

  /**
   * Repeats what the notice shows not to have arrived. The server takes no answer twice.
   *
   * @param {Notice} notice
   */
  #persist(notice) {
    if (notice.type === "offer") {
      this.leaving = false;
      this.#sendAnswer();
    } else if (notice.type === "waiting" && this.leaving) {
      this.leave();
    } else if (notice.type === "error" && notice.code !== "unavailable") {
      this.#answer.value = undefined;
    }
  }

  #sendAnswer() {
    if (this.answer) {
      const { step, items } = this.answer;
      const chosen = items.length > 1 ? { items } : { item: items[0] ?? null };
      this.#connection.send({ type: "choose", step, ...chosen });
    }
  }
}
