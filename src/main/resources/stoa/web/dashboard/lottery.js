/** @import { Explanation, Offered } from "../common/protocol.js" */
import { el, find, named } from "../common/dom.js";
import { amountOf, count, exact, percent } from "../common/numbers.js";
import { Pager } from "../common/table.js";
import { describeReason } from "./reasons.js";

const ROWS = 8;
const LISTS = 5;

/**
 * @typedef {object} Column
 * @property {(Node | string)[]} heading
 * @property {(item: string) => Node | string} cell
 * @property {string} [className]
 */

/** One step: a row for each item, and a column for each price list that might have been drawn. */
export class LotteryTable {
  #items;
  #itemPager = new Pager(find("lottery-items"), "items", ROWS, () => this.#draw());
  #listPager = new Pager(find("lottery-lists"), "other lists", LISTS, () => this.#draw());
  /** @type {string[]} */
  #rows = [];
  /** @type {Explanation} */
  #explanation = { shadow: {}, stock: {}, reasons: {} };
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
    const weight = (/** @type {string} */ item) =>
      (amountOf(explanation.shadow, item) ?? 0) + (amountOf(offer?.values, item) ? 1 : 0);
    this.#rows =
      this.#items.length > ROWS
        ? [...this.#items].sort((a, b) => weight(b) - weight(a))
        : this.#items;
    this.#itemPager.turnTo(0);
    this.#listPager.turnTo(0);
    this.#draw();
  }

  #draw() {
    const columns = this.#columns();
    find("lottery-head").replaceChildren(
      ...columns.map(({ heading, className = "" }) => el("th", { className }, ...heading)),
    );
    const rows = this.#itemPager.positions(this.#rows.length).map((at) => {
      const cells = columns.map(({ cell, className = "" }) =>
        el("td", { className }, cell(this.#rows[at])),
      );
      return el("tr", {}, ...cells);
    });
    find("lottery").replaceChildren(...rows);
  }

  /**
   * The list that was drawn comes first, where no narrow window hides it.
   *
   * @returns {Column[]}
   */
  #columns() {
    const { shadow, stock, reasons } = this.#explanation;
    const { lottery = [], ticket, values } = this.#offer ?? {};
    const reasoned = Object.keys(reasons).length > 0;
    find("about-shadow").hidden = reasoned;
    const others = lottery.map((_, list) => list).filter((list) => list !== ticket);

    /** @type {(item: string, price: number | undefined) => string} */
    const priced = (item, price) =>
      price !== undefined ? exact(price) : amountOf(stock, item) ? "not on sale" : "sold out";
    /** @type {(list: number) => Column} */
    const listColumn = (list) => ({
      heading: [
        `List ${list + 1}${list === ticket ? ", drawn" : ""}`,
        el("strong", {}, percent(lottery[list].probability)),
      ],
      cell: (item) => priced(item, amountOf(lottery[list].prices, item)),
      className: list === ticket ? "drawn" : "",
    });
    const reasonFor = (/** @type {string} */ item) =>
      Object.hasOwn(reasons, item) ? reasons[item] : undefined;

    /** @type {(Column | false)[]} */
    const columns = [
      { heading: ["Item"], cell: named },
      ticket !== undefined
        ? listColumn(ticket)
        : reasoned && { heading: ["Price"], cell: (item) => priced(item, reasonFor(item)?.price) },
      { heading: ["In stock"], cell: (item) => count(amountOf(stock, item) ?? 0) },
      !reasoned && {
        heading: ["Shadow’s chance"],
        cell: (item) => (Object.hasOwn(shadow, item) ? percent(shadow[item]) : "none"),
      },
      !!values && {
        heading: ["Buyer’s value"],
        cell: (item) => exact(amountOf(values, item) ?? 0),
      },
      reasoned && {
        heading: ["Why"],
        cell: (item) => {
          const reason = reasonFor(item);
          return reason ? describeReason(reason) : "";
        },
        className: "why",
      },
      ...this.#listPager.positions(others.length).map((at) => listColumn(others[at])),
    ];
    return columns.filter((column) => column !== false);
  }
}
