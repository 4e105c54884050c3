/** @import { Amounts, Pace, ShopStatus } from "../common/protocol.js" */
import { marketPath } from "../common/http.js";
import { amountOf, count, exact } from "../common/numbers.js";
import { read } from "../common/operator.js";

/** What a shop's page knows of it. A shop's log may be long, so the page does not follow that. */
export class ShopState {
  /** @type {ShopStatus | undefined} */
  status;
  /** @type {Pace | undefined} it is slow to work out, and so may lag behind the rest */
  pace;
  /** @type {Amounts} */
  #prices = {};
  /** @type {Amounts} */
  #pinned = {};
  #closed = new Set();

  /** @param {string} id */
  constructor(id) {
    this.id = id;
  }

  /** @param {string} route */
  get(route) {
    return read(marketPath(this.id) + route);
  }

  /** Whether the log has grown since {@link load}, or is now another shop's. */
  async changed() {
    const { events, commitment } = await this.get("?brief=true");
    return events !== this.status?.events || commitment !== this.status?.commitment;
  }

  /** The status is read first, so that a change meanwhile shows as one. */
  async load() {
    /** @type {ShopStatus} */
    const status = await this.get("");
    const [{ prices }, { pinned, closed }] = await Promise.all([
      this.get("/prices"),
      this.get("/overrides"),
    ]);
    [this.status, this.#prices, this.#pinned, this.#closed] = [
      status,
      prices,
      pinned,
      new Set(closed),
    ];
    if (status.status === "closed") {
      this.pace = undefined;
    }
  }

  get items() {
    return Object.keys(this.status?.stock ?? {});
  }

  /**
   * How an item stands, in the words of the calendar and the table.
   *
   * @param {string} id
   */
  describe(id) {
    const left = amountOf(this.status?.stock, id) ?? 0;
    const price = amountOf(this.#prices, id);
    const closed = this.#closed.has(id);
    const absence = closed ? "closed" : left === 0 ? "sold out" : "not on sale";
    const pace = this.pace && Object.hasOwn(this.pace.items, id) ? this.pace.items[id] : undefined;
    const lead = pace ? pace.sold.units - pace.expected.units : 0;
    const by = Math.round(Math.abs(lead));
    return {
      left,
      held: amountOf(this.status?.held, id) ?? 0,
      onSale: price !== undefined,
      closed,
      pinned: Object.hasOwn(this.#pinned, id),
      price: price === undefined ? absence : exact(price),
      pace: !pace ? "" : by === 0 ? "on pace" : `${count(by)} ${lead > 0 ? "ahead" : "behind"}`,
      paceClass: by === 0 ? "muted" : lead > 0 ? "gain" : "loss",
      paceDetail: pace
        ? `${count(pace.sold.units)} sold, ${pace.expected.units.toFixed(1)} expected by now, ${pace.projected.units.toFixed(1)} projected`
        : "",
    };
  }
}
