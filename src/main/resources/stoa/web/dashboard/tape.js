/** @import { MarketEvent, Offered, Reason, Settled } from "../common/protocol.js" */
import { amountOf } from "../common/numbers.js";

/**
 * @typedef {object} Item
 * @property {string} id
 * @property {number} supply
 * @property {number} floor
 * @property {number} sold
 * @property {number} withdrawn
 * @property {number[]} steps when it was on sale
 * @property {number[]} prices and for how much
 *
 * @typedef {object} Turn a step at which an offer was made
 * @property {number} step
 * @property {number} event the number of the offer's event
 * @property {string} buyer
 * @property {Reason} [reason]
 * @property {Sale} [sale]
 *
 * @typedef {object} Sale
 * @property {number} step
 * @property {string} buyer
 * @property {string} item
 * @property {number} price
 * @property {number | undefined} value
 * @property {number} revenue the market's, with this sale
 * @property {number} welfare likewise; NaN once a buyer's value is unknown
 */

/** A market as its events have made it. Lotteries, which are most of a log, are not kept. */
export class Tape {
  events = 0;
  /** The step that is due, or one past the last. */
  step = 1;
  closed = false;
  /** @type {Map<string, Item>} */
  items = new Map();
  /** @type {Map<number, Turn>} by step */
  turns = new Map();
  /** @type {Sale[]} */
  sales = [];
  /** @type {Map<string, string>} the names of those who wait, by visit */
  queue = new Map();
  /** @type {Offered | undefined} */
  offer;

  get revenue() {
    return this.sales.at(-1)?.revenue ?? 0;
  }

  get welfare() {
    return this.sales.at(-1)?.welfare ?? 0;
  }

  /** @param {MarketEvent} event */
  apply(event) {
    this.events = event.n;
    switch (event.type) {
      case "opened":
        for (const { id, supply, floor = 0 } of event.terms.scenario.items) {
          this.items.set(id, { id, supply, floor, sold: 0, withdrawn: 0, steps: [], prices: [] });
        }
        break;
      case "queued":
        this.queue.set(event.visit, event.buyer);
        break;
      case "left":
        this.queue.delete(event.visit);
        break;
      case "offered":
        this.#post(event);
        break;
      case "settled":
        this.#settle(event);
        break;
      case "withdrawn":
        Object.entries(event.units).forEach(([id, units]) => (this.item(id).withdrawn += units));
        break;
      case "skipped":
        this.step = event.to + 1;
        break;
      case "closed":
        this.closed = true;
        this.queue.clear();
    }
  }

  /** @param {string} id */
  item(id) {
    return /** @type {Item} */ (this.items.get(id));
  }

  /** @param {Offered & {n: number}} offer */
  #post(offer) {
    const { step, buyer, prices } = offer;
    this.offer = offer;
    this.queue.delete(offer.visit);
    this.turns.set(step, { step, buyer, event: offer.n });
    for (const id in prices) {
      const item = this.item(id);
      item.steps.push(step);
      item.prices.push(prices[id]);
    }
  }

  /** @param {Settled} settled */
  #settle({ step, item, price, reason, values: reported }) {
    const turn = /** @type {Turn} */ (this.turns.get(step));
    turn.reason = reason;
    if (item !== null) {
      const values = this.offer?.values ?? reported;
      const value = values && (amountOf(values, item) ?? 0);
      const revenue = this.revenue + price;
      const welfare = this.welfare + (value ?? NaN) - this.item(item).floor;
      turn.sale = { step, buyer: turn.buyer, item, price, value, revenue, welfare };
      this.sales.push(turn.sale);
      this.item(item).sold++;
    }
    this.offer = undefined;
    this.step = step + 1;
  }
}
