/** @import { PriceChart } from "./charts.js" */
/** @import { LiveState } from "./live-state.js" */
/** @import { Item, Ledger } from "./ledger.js" */
import { namedItems } from "../common/bundles.js";
import { el, named, row, say } from "../common/dom.js";
import { amountOf, count, exact } from "../common/numbers.js";
import { describeItems } from "../common/stays.js";
import { Table } from "../common/table.js";

const ITEM_ROWS = 8;
const SALE_ROWS = 6;

/**
 * What is left of each item, and its price in the standing offer or the next.
 *
 * @param {Ledger} ledger
 * @param {LiveState} live
 * @param {PriceChart} chart
 */
export function stockPanel(ledger, live, chart) {
  const items = [...ledger.items.values()];
  const floored = items.some(({ floor }) => floor > 0);
  const priceHeading = el("span", { id: "price-heading" });
  const headings = ["Item", "", "Left", ...(floored ? ["Floor"] : []), priceHeading];
  const table = new Table("stock", { noun: "items", headings, size: ITEM_ROWS }, draw);

  /** @param {Item} item */
  function stockRow(item) {
    const colour = chart.colourOf(item);
    const onclick = () => {
      chart.toggle(item);
      draw();
    };
    const swatch = el("button", {
      className: "swatch",
      ariaLabel: `Chart ${describeItems([item.id])}`,
      title: "Show in the price chart",
      ariaPressed: String(colour !== undefined),
      onclick,
    });
    swatch.toggleAttribute("data-repeats");
    swatch.style.background = colour ?? "none";
    const left = item.supply - item.sold - item.withdrawn;
    const price = amountOf(live.prices, item.id);
    const absent = !live.prices ? "" : left === 0 ? "sold out" : "not on sale";
    return row(
      el("span", { className: "keyed" }, swatch, namedItems([item.id])),
      el("progress", { max: item.supply || 1, value: left, ariaHidden: "true" }),
      `${count(left)} / ${count(item.supply)}${item.withdrawn ? ` (${count(item.withdrawn)} withdrawn)` : ""}`,
      ...(floored ? [exact(item.floor)] : []),
      price === undefined ? absent : el("strong", {}, exact(price)),
    );
  }

  function draw() {
    say("price-heading", ledger.closed ? "" : ledger.offer ? "Price now" : "Next price");
    table.show(items, stockRow);
  }

  return { draw };
}

/**
 * The sales, the latest first.
 *
 * @param {Ledger} ledger
 * @param {(step: number) => void} explain
 */
export function salesPanel({ sales }, explain) {
  const headings = ["Step", "Buyer", "Item", "Price", "Value"];
  const empty = "Nothing has been sold yet.";
  const table = new Table("sales", { noun: "sales", headings, size: SALE_ROWS, empty }, draw);

  function draw() {
    const rows = table.pager.positions(sales.length).map((age) => {
      const { step, buyer, items, price, value } = sales[sales.length - 1 - age];
      const ariaLabel = `Explain step ${step}`;
      return row(
        el("button", { className: "link", ariaLabel, onclick: () => explain(step) }, count(step)),
        named(buyer),
        namedItems(items),
        exact(price),
        value === undefined ? "private" : exact(value),
      );
    });
    table.showPage(rows);
  }

  return { draw };
}
