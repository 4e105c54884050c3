import { el, find, input } from "../common/dom.js";

export function ofStays() {
  return input("stays").checked;
}

/** Whether Stoa's prices are to be posted, and are not just the least to accept. */
export function forRevenue() {
  return input("revenue").checked;
}

/**
 * @param {string} id
 * @param {string[]} headings
 * @param {string[][]} rows
 */
export function showTable(id, headings, rows) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const line = (tag, cells) => el("tr", {}, ...cells.map((cell) => el(tag, {}, cell)));
  find(id).replaceChildren(
    el(
      "table",
      {},
      el("thead", {}, line("th", headings)),
      el("tbody", {}, ...rows.map((cells) => line("td", cells))),
    ),
  );
}
