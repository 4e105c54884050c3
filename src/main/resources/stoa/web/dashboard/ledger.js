/** @import { MarketEvent, Offered, Reason, Settled } from "../common/protocol.js" */
import { dealtNothing, itemsOf, worth } from "../common/bundles.js";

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
 * @property {boolean} nobody whether the scenario had nobody come, so that no values were dealt
 * @property {Reason} [reason]
 * @property {Sale} [sale]
 *
 * @typedef {object} Sale
 * @property {number} step
 * @property {string} buyer
 * @property {string[]} items
 * @property {number} price
 * @property {number | undefined} value
 * @property {number} revenue the market's, with this sale
 * @property {number} welfare likewise; NaN once a buyer's value is unknown
 *
 * @typedef {object} Waiting
 * @property {string} buyer
 * @property {number} [seat] the seat's step
 * @property {boolean} [outlivedServer]
 */

/** A market as its events have made it. Lotteries, which are most of a log, are not kept. */
export class Ledger {
  events = 0;
  objective = "";
  /** The step that is due, or one past the last. */
  step = 1;
  /** The furthest step that the operator has skipped to. */
  advancingTo = 0;
  /** Whether the operator has pressed Start. */
  started = false;
  closed = false;
  /** The units sold, and the sum of their floors. */
  sold = 0;
  floors = 0;
  /** @type {Map<string, Item>} */
  items = new Map();
  /** @type {Map<number, Turn>} by step */
  turns = new Map();
  /** @type {Sale[]} */
  sales = [];
  /** @type {Map<string, Waiting>} by visit */
  queue = new Map();
  /** @type {Map<number, string>} the holders who came and then lost the connection, by seat */
  away = new Map();
  /** @type {Offered | undefined} */
  offer;
  offerOutlivedServer = false;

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
        this.objective = event.terms.scenario.objective ?? "welfare";
        for (const { id, supply, floor = 0 } of event.terms.scenario.items) {
          this.items.set(id, { id, supply, floor, sold: 0, withdrawn: 0, steps: [], prices: [] });
        }
        break;
      case "queued":
        this.queue.set(event.visit, { buyer: event.buyer, seat: event.step });
        this.away.delete(event.step ?? 0);
        break;
      case "left":
        this.#leave(event.visit);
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
      case "advanced":
        this.advancingTo = event.step;
        break;
      case "started":
        this.started = true;
        break;
      case "resumed":
        this.offerOutlivedServer = true;
        this.queue.forEach((waiting) => (waiting.outlivedServer = true));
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

  /** @param {string} visit */
  #leave(visit) {
    const { buyer = "", seat } = this.queue.get(visit) ?? {};
    this.queue.delete(visit);
    if (seat !== undefined) {
      this.away.set(seat, buyer);
    }
  }

  /** @param {Offered & {n: number}} offer */
  #post(offer) {
    const { step, buyer, prices } = offer;
    this.offer = offer;
    this.offerOutlivedServer = false;
    this.queue.delete(offer.visit);
    this.turns.set(step, { step, buyer, event: offer.n, nobody: dealtNothing(offer) });
    for (const id in prices) {
      const item = this.item(id);
      item.steps.push(step);
      item.prices.push(prices[id]);
    }
  }

  /** @param {Settled} settled */
  #settle(settled) {
    const { step, price, reason } = settled;
    const turn = /** @type {Turn} */ (this.turns.get(step));
    const items = itemsOf(settled);
    turn.reason = reason;
    if (items.length > 0) {
      const value = worth(this.offer?.values ? this.offer : settled, items);
      const floors = items.reduce((sum, id) => sum + this.item(id).floor, 0);
      const revenue = this.revenue + price;
      const welfare = this.welfare + (value ?? NaN) - floors;
      turn.sale = { step, buyer: turn.buyer, items, price, value, revenue, welfare };
      this.sales.push(turn.sale);
      items.forEach((id) => this.item(id).sold++);
      this.sold += items.length;
      this.floors += floors;
    }
    this.offer = undefined;
    this.step = step + 1;
  }
}
