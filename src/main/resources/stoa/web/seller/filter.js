// The choice of rows to leave out, such as cancelled ones, by the values of a column.

import { el, find, input, named, select } from "../common/dom.js";
import { count } from "../common/numbers.js";

/**
 * @typedef {object} Tally a column that has few different values
 * @property {string} heading
 * @property {{text: string, rows: number, cancelled: boolean}[]} values
 */

/** @type {Tally[]} */
let tallies = [];

/**
 * Offers the columns, and chooses one that marks rows as cancelled.
 *
 * @param {string[]} columns
 * @param {Tally[]} counted
 * @param {boolean} keepCancelled whether cancelled rows are to be learned from
 */
export function offerFilter(columns, counted, keepCancelled) {
  tallies = counted;
  const status = tallies.find(({ values }) => values.some((value) => value.cancelled));
  const field = select("where-column");
  field.replaceChildren(
    new Option("Keep all rows", ""),
    ...columns.map((it) => new Option(it, it)),
  );
  field.value = keepCancelled ? "" : (status?.heading ?? "");
  field.onchange = showValues;
  showValues();
}

/** Shows a box to tick for each value of the chosen column, or a field if it has too many. */
export function showValues() {
  const heading = select("where-column").value;
  const tally = tallies.find((each) => each.heading === heading);
  find("where-ticks").hidden = !tally;
  find("where-typed").hidden = !heading || Boolean(tally);
  find("where-boxes").replaceChildren(
    ...(tally?.values ?? []).map(({ text, rows, cancelled }) =>
      el(
        "label",
        { className: "check" },
        el("input", {
          type: "checkbox",
          name: `leave out ${heading} ${text}`,
          value: text,
          checked: cancelled,
        }),
        el("span", {}, text ? named(text) : "empty", ` (${count(rows)})`),
      ),
    ),
  );
}

/** A job's `where`. */
export function filters() {
  const typed = input("where-values").value.trim();
  const values = find("where-typed").hidden
    ? [...find("where-boxes").querySelectorAll("input")]
        .filter((box) => box.checked)
        .map(({ value }) => (/^=|,/.test(value) ? `"${value}"` : value))
    : [typed].filter(Boolean);
  return values.map((value) => `${select("where-column").value}!=${value}`);
}
