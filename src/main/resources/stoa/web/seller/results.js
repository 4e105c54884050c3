import { el, find, input, say } from "../common/dom.js";
import { count, counted, rounded } from "../common/numbers.js";
import { ofStays, showTable } from "./fields.js";
import { period, showNotes } from "./words.js";

const SHOWN_ROWS = 8;

/** @typedef {{revenue: number, welfare: number, sold: number}} Takings */

/**
 * @typedef {object} Backtest
 * @property {"revenue" | "welfare"} objective
 * @property {number} episodes
 * @property {number} paid
 * @property {import("./words.js").Problem[]} problems
 * @property {Takings} [baseline]
 * @property {(Takings & {difference?: number, differenceError?: number})[]} results
 */

/** @param {Backtest} test */
export function showBacktest(test) {
  const {
    objective,
    baseline,
    results: [own],
  } = test;
  const revenue = objective === "revenue";
  const figures = [
    ["With Stoa’s prices", rounded(own[objective])],
    ...(baseline ? [["With the best fixed prices", rounded(baseline[objective])]] : []),
    [ofStays() ? "Stays sold" : "Units sold", count(own.sold)],
  ];
  find("figures").replaceChildren(
    ...figures.map(([label, figure]) => el("div", {}, el("dt", {}, label), el("dd", {}, figure))),
  );
  say("verdict", verdict(test));
  const span = ofStays()
    ? `the guests who arrived from ${input("test-from").value} to ${input("test-to").value}`
    : `the customers of your last ${counted(test.episodes, period())}`;
  say(
    "method",
    `Stoa learned from your earlier sales alone, and then tried its prices on ${span}. ` +
      (revenue
        ? "A customer buys only if the price is no more than what they really paid."
        : "A booking is accepted at your own rate if that beats the price. The figures are your takings above any lowest prices."),
  );
  say(
    "paid",
    `Those customers really paid ${rounded(test.paid)}. ` +
      (revenue
        ? "Do not compare that with the figures above: the test never lets anyone pay more than they did, though some would have, and it sells only the units that you gave. Compare the two figures with each other."
        : "The test can only reach that if your stock serves them all, and it knows nothing of those you turned away."),
  );
  showNotes("warnings", test.problems);
}

/** @param {Backtest} test */
function verdict({ episodes, results: [{ difference, differenceError = 0 }] }) {
  if (difference === undefined) {
    return "This market is too large to compare with fixed prices.";
  }
  if (difference === 0) {
    return "Stoa’s prices would have taken the same as one fixed price for each item.";
  }
  const lead = `Stoa’s prices would have taken ${rounded(Math.abs(difference))} ${difference > 0 ? "more" : "less"} than one fixed price for each item`;
  if (episodes < 2) {
    return `${lead}. One test cannot tell that from luck, so try other dates too.`;
  }
  return (
    `${lead}, give or take ${rounded(differenceError)}. ` +
    (differenceError > Math.abs(difference)
      ? "That may be chance."
      : "That is unlikely to be chance.")
  );
}

/**
 * Shows the top of the table of prices.
 *
 * @param {string} csv
 * @param {boolean} guide whether a shop's prices would also heed the other items' stock
 */
export function showPrices(csv, guide) {
  const [headings, ...rows] = csv
    .replace(/^\uFEFF/, "")
    .trimEnd()
    .split(/\r?\n/);
  /** @param {string} line */
  const cells = (line) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(
      ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
    );
  showTable(
    "prices",
    cells(headings).map((heading) => heading.replaceAll("_", " ")),
    rows.slice(0, SHOWN_ROWS).map(cells),
  );
  const key = ofStays()
    ? "Each row is one night of one room: its usual price, its price when booking opens, and how full it is expected to be. In a shop, the price moves with time and stock."
    : "These are learned from all your sales. Find the item, the time and the units that you have left, and read off the price. An empty price means not for sale." +
      (guide ? " The table assumes the usual stock of the other items." : "");
  say(
    "prices-key",
    key +
      (rows.length > SHOWN_ROWS
        ? ` The file has ${count(rows.length)} rows, of which these are the first.`
        : ""),
  );
}
