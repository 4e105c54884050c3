import { el, find } from "../common/dom.js";

/** @param {string} id */
export function input(id) {
  return find(id, HTMLInputElement);
}

/** @param {string} id */
export function select(id) {
  return find(id, HTMLSelectElement);
}

export function ofStays() {
  return input("stays").checked;
}

/**
 * Shows the elements whose `data-` attribute has a value, and hides its other bearers. A hidden
 * field is disabled, so that the browser does not ask for it.
 *
 * @param {string} attribute
 * @param {string} value
 */
export function showOnly(attribute, value) {
  for (const part of document.querySelectorAll(`[data-${attribute}]`)) {
    const hidden = part.getAttribute(`data-${attribute}`) !== value;
    part.toggleAttribute("hidden", hidden);
    part
      .querySelectorAll("input, select")
      .forEach((field) => field.toggleAttribute("disabled", hidden));
  }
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

/**
 * @param {string} day such as 2025-06-15
 * @param {number} days
 */
export function daysAfter(day, days) {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

export function today() {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
