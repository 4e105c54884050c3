/** @import { Explanation, Offered } from "../common/protocol.js" */
import { el, find, named, row } from "../common/dom.js";
import { amountOf, count, exact, percent } from "../common/numbers.js";
import { Pager } from "../common/pager.js";

const ROWS = 8;
const LISTS = 5;

/** One step: a row for each item, and a column for each price list that might have been drawn. */
export class LotteryTable {
  #items;
  #itemPager = new Pager(find("lottery-items"), "items", ROWS, () => this.#draw());
  #listPager = new Pager(find("lottery-lists"), "lists", LISTS, () => this.#draw());
  /** @type {string[]} */
  #rows = [];
  /** @type {Explanation} */
  #explanation = { shadow: {}, stock: {} };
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
    this.#listPager.turnTo(offer?.ticket ?? 0);
    this.#draw();
  }

  #draw() {
    const { shadow, stock } = this.#explanation;
    const { lottery = [], ticket, values } = this.#offer ?? {};
    const lists = this.#listPager.positions(lottery.length);
    const mark = (/** @type {number} */ list) => ({ className: list === ticket ? "drawn" : "" });
    const headings = ["Item", "In stock", "Shadow’s chance", ...(values ? ["Buyer’s value"] : [])];
    find("lottery-head").replaceChildren(
      ...headings.map((heading) => el("th", {}, heading)),
      ...lists.map((list) =>
        el(
          "th",
          mark(list),
          `List ${list + 1}${list === ticket ? ", drawn" : ""}`,
          el("strong", {}, percent(lottery[list].probability)),
        ),
      ),
    );
    const rows = this.#itemPager.positions(this.#rows.length).map((at) => {
      const item = this.#rows[at];
      const line = row(
        named(item),
        count(amountOf(stock, item) ?? 0),
        shown(amountOf(shadow, item), percent),
        ...(values ? [shown(amountOf(values, item), exact)] : []),
      );
      line.append(
        ...lists.map((list) =>
          el("td", mark(list), shown(amountOf(lottery[list].prices, item), exact)),
        ),
      );
      return line;
    });
    find("lottery").replaceChildren(...rows);
  }
}

/**
 * @param {number | undefined} amount
 * @param {(amount: number) => string} format
 */
function shown(amount, format) {
  return amount === undefined ? "–" : format(amount);
}
