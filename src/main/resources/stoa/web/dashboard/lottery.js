/** @import { Amounts, Explanation, Offered } from "../common/protocol.js" */
import { namedItems, priceOf, worth } from "../common/bundles.js";
import { el, find } from "../common/dom.js";
import { amountOf, count, exact, percent } from "../common/numbers.js";
import { Pager, Table } from "../common/table.js";
import { describeReason, noReason } from "./reasons.js";

const ROWS = 8;
const LISTS = 5;

/**
 * @typedef {object} Column
 * @property {(Node | string)[]} heading
 * @property {(items: string[]) => Node | string} cell
 * @property {string} [className]
 */

/**
 * One step: a row for each bundle that the buyer was dealt and for each item, and a column for each
 * price list that might have been drawn.
 */
export class LotteryTable {
  #items;
  #table = new Table("lottery", { noun: "items", headings: [], size: ROWS }, () => this.#draw());
  #listPager = new Pager(find("lottery-lists"), "other lists", LISTS, () => this.#draw());
  /** @type {string[][]} */
  #rows = [];
  /** @type {Explanation} */
  #explanation = { shadow: {}, stock: {}, reasons: {}, followsShadow: false };
  /** @type {Offered | undefined} */
  #offer;

  /** @param {string[]} items */
  constructor(items) {
    this.#items = items;
  }

  /**
   * @param {Explanation} explanation
   * @param {Offered | undefined} offer
   */
  show(explanation, offer) {
    this.#explanation = explanation;
    this.#offer = offer;
    // Of many items, those that mattered at this step go on the first page.
    const bundles = offer?.bundles?.map(({ items }) => items) ?? [];
    const bundled = new Set(bundles.flat());
    const weight = (/** @type {string} */ item) =>
      (amountOf(explanation.shadow, item) ?? 0) +
      (amountOf(offer?.values, item) || bundled.has(item) ? 1 : 0);
    const items =
      this.#items.length > ROWS
        ? [...this.#items].sort((a, b) => weight(b) - weight(a))
        : this.#items;
    this.#rows = [...bundles, ...items.map((item) => [item])];
    this.#table.pager.turnTo(0);
    this.#listPager.turnTo(0);
    this.#draw();
  }

  #draw() {
    const columns = this.#columns();
    this.#table.head.replaceChildren(
      ...columns.map(({ heading, className = "" }) => el("th", { className }, ...heading)),
    );
    this.#table.show(this.#rows, (items) => {
      const cells = columns.map(({ cell, className = "" }) => el("td", { className }, cell(items)));
      return el("tr", {}, ...cells);
    });
  }

  /**
   * The list that was drawn comes first, where no narrow window hides it.
   *
   * @returns {Column[]}
   */
  #columns() {
    const { shadow, stock, reasons } = this.#explanation;
    const { lottery = [], ticket, values, bundles = [] } = this.#offer ?? {};
    const shadowed = this.#explanation.followsShadow;
    const reasoned = Object.keys(reasons).length > 0;
    find("about-shadow").hidden = !shadowed;
    const others = lottery.map((_, list) => list).filter((list) => list !== ticket);
    const units = (/** @type {string[]} */ items) =>
      Math.min(...items.map((item) => amountOf(stock, item) ?? 0));

    /** @type {(prices: Amounts) => Column["cell"]} */
    const priced = (prices) => (items) => {
      const price = priceOf(prices, items);
      return price !== undefined ? exact(price) : units(items) ? "not on sale" : "sold out";
    };
    /** @type {(list: number) => Column} */
    const listColumn = (list) => ({
      heading:
        shadowed || others.length > 0
          ? [
              `List ${list + 1}${list === ticket ? ", drawn" : ""}`,
              el("strong", {}, percent(lottery[list].probability)),
            ]
          : ["Price"],
      cell: priced(lottery[list].prices),
      className: list === ticket ? "drawn" : "",
    });
    const unposted = Object.fromEntries(
      Object.entries(reasons).map(([id, why]) => [id, why.price]),
    );

    /** @type {(Column | false)[]} */
    const columns = [
      { heading: ["Item"], cell: namedItems },
      ticket !== undefined
        ? listColumn(ticket)
        : reasoned && { heading: ["Price"], cell: priced(unposted) },
      { heading: ["In stock"], cell: (items) => count(units(items)) },
      shadowed && {
        heading: ["Shadow’s chance"],
        cell: ([item]) => (Object.hasOwn(shadow, item) ? percent(shadow[item]) : "none"),
      },
      !!values && {
        heading: ["Buyer’s value"],
        cell: (items) => {
          const value = worth({ values, bundles }, items) ?? 0;
          const part = value === 0 && bundles.some((bundle) => bundle.items.includes(items[0]));
          return part ? "only with others" : exact(value);
        },
      },
      !shadowed && {
        heading: ["Why"],
        cell: (items) => {
          if (items.length > 1) {
            return "A bundle costs the sum of its items’ prices.";
          }
          const posted = priceOf(this.#offer?.prices ?? {}, items) !== undefined;
          return Object.hasOwn(reasons, items[0])
            ? describeReason(reasons[items[0]])
            : noReason(units(items), reasoned && !posted);
        },
        className: "why",
      },
      ...this.#listPager.positions(others.length).map((at) => listColumn(others[at])),
    ];
    return columns.filter((column) => column !== false);
  }
}
