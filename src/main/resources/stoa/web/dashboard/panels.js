/** @import { PriceChart } from "./charts.js" */
/** @import { Item, Tape } from "./tape.js" */
import { el, find, named, row } from "../common/dom.js";
import { amountOf, count, exact } from "../common/numbers.js";
import { Pager, setRows } from "../common/pager.js";

const ITEM_ROWS = 8;
const SALE_ROWS = 6;

/**
 * What is left of each item, and its price in the standing offer.
 *
 * @param {Tape} tape
 * @param {PriceChart} chart
 */
export function stockPanel(tape, chart) {
  const items = [...tape.items.values()];
  const pager = new Pager(find("stock-pager"), "items", ITEM_ROWS, draw);

  /** @param {Item} item */
  function stockRow(item) {
    const colour = chart.colourOf(item);
    const onclick = () => {
      chart.toggle(item);
      draw();
    };
    const swatch = el("button", {
      className: "swatch",
      ariaLabel: `Chart ${item.id}`,
      title: "Show in the price chart",
      ariaPressed: String(colour !== undefined),
      onclick,
    });
    swatch.style.background = colour ?? "none";
    const left = item.supply - item.sold - item.withdrawn;
    const price = amountOf(tape.offer?.prices, item.id);
    return row(
      el("span", { className: "keyed" }, swatch, named(item.id)),
      el("progress", { max: item.supply || 1, value: left, ariaHidden: "true" }),
      `${count(left)} / ${count(item.supply)}${item.withdrawn ? ` (${count(item.withdrawn)} withdrawn)` : ""}`,
      price === undefined ? "–" : el("strong", {}, exact(price)),
    );
  }

  function draw() {
    setRows(
      find("stock"),
      pager.positions(items.length).map((at) => stockRow(items[at])),
    );
  }

  return { draw };
}

/**
 * The sales, the latest first.
 *
 * @param {Tape} tape
 * @param {(step: number) => void} explain
 */
export function salesPanel({ sales }, explain) {
  const pager = new Pager(find("sales-pager"), "sales", SALE_ROWS, draw);

  function draw() {
    const rows = pager.positions(sales.length).map((age) => {
      const { step, buyer, item, price, value } = sales[sales.length - 1 - age];
      const ariaLabel = `Explain step ${step}`;
      return row(
        el("button", { className: "link", ariaLabel, onclick: () => explain(step) }, count(step)),
        named(buyer),
        named(item),
        exact(price),
        value === undefined ? "–" : exact(value),
      );
    });
    setRows(find("sales"), rows);
    find("no-sales").hidden = sales.length > 0;
  }

  return { draw };
}
