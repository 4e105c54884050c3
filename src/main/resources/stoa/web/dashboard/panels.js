/** @import { PriceChart } from "./charts.js" */
/** @import { LiveState } from "./live-state.js" */
/** @import { Item, Tape } from "./tape.js" */
import { namedItems } from "../common/bundles.js";
import { el, find, named, row, say } from "../common/dom.js";
import { amountOf, count, exact } from "../common/numbers.js";
import { Pager, setRows } from "../common/pager.js";

const ITEM_ROWS = 8;
const SALE_ROWS = 6;

/**
 * What is left of each item, and its price in the standing offer or the next.
 *
 * @param {Tape} tape
 * @param {LiveState} live
 * @param {PriceChart} chart
 */
export function stockPanel(tape, live, chart) {
  const items = [...tape.items.values()];
  const floored = items.some(({ floor }) => floor > 0);
  find("floor-heading").hidden = !floored;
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
    const price = amountOf(live.prices, item.id);
    const absent = !live.prices ? "" : left === 0 ? "sold out" : "not on sale";
    return row(
      el("span", { className: "keyed" }, swatch, named(item.id)),
      el("progress", { max: item.supply || 1, value: left, ariaHidden: "true" }),
      `${count(left)} / ${count(item.supply)}${item.withdrawn ? ` (${count(item.withdrawn)} withdrawn)` : ""}`,
      ...(floored ? [exact(item.floor)] : []),
      price === undefined ? absent : el("strong", {}, exact(price)),
    );
  }

  function draw() {
    say("price-heading", tape.closed ? "" : tape.offer ? "Price now" : "Next price");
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
    setRows(find("sales"), rows);
    find("no-sales").hidden = sales.length > 0;
  }

  return { draw };
}
