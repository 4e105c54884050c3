/** @import { Selection } from "./selection.js" */
/** @import { ShopState } from "./state.js" */
import { el, find, named, row, twoLines } from "../common/dom.js";
import { count } from "../common/numbers.js";
import { nightOf } from "../common/stays.js";
import { Table } from "../common/table.js";

const ROWS = 12;

/**
 * The table of the items that are not nights.
 *
 * @param {ShopState} state
 * @param {Selection} selection
 */
export function itemsPanel(state, selection) {
  const headings = ["Item", "Left", "Held", "Price now", "Pace"];
  const table = new Table("shop-items", { noun: "items", headings, size: ROWS }, draw);

  /** @param {string} id */
  function itemRow(id) {
    const { left, held, price, pinned, pace, paceClass, paceDetail } = state.describe(id);
    const onclick = () => selection.pickItem(id);
    return row(
      state.status?.status === "open"
        ? el("button", { className: "link", onclick }, named(id))
        : named(id),
      count(left),
      count(held),
      twoLines(price, pinned ? "pinned" : ""),
      el("span", { className: paceClass, title: paceDetail }, pace),
    );
  }

  function draw() {
    const items = state.items.filter((id) => !nightOf(id));
    find("items-card").hidden = items.length === 0;
    table.show(items, itemRow);
  }

  return { draw };
}
