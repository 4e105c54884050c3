import { input, say } from "../common/dom.js";
import { count, exact, percent } from "../common/numbers.js";
import { describeDays } from "../common/stays.js";
import { forRevenue, ofStays, showTable } from "./fields.js";
import { showNotes } from "./words.js";

const SHOWN_ROWS = 8;

/**
 * @typedef {object} Prices
 * @property {string} mechanism
 * @property {string | null} clock
 * @property {boolean} guide whether a shop's prices would also heed the other items' stock
 * @property {boolean} [exact] whether the table has each change of price
 * @property {import("./words.js").Problem[]} problems
 * @property {Record<string, string>} files
 */

/**
 * Shows the top of the table of prices, and says what it is.
 *
 * @param {Prices} prices
 */
export function showPrices(prices) {
  const [, ...rows] = prices.files["prices.csv"]
    .replace(/^\uFEFF/, "")
    .trimEnd()
    .split(/\r?\n/);
  const top = rows.slice(0, SHOWN_ROWS).map(cellsOf);
  const price = forRevenue() ? "Price" : "Least price";
  if (ofStays()) {
    showTable(
      "prices",
      ["Night", price, "Rooms left", "Expected to sell"],
      top.map(([date, room, rate, left, full]) => [
        `${room}, ${describeDays(date)}`,
        rate ? exact(Number(rate)) : "not on sale",
        left,
        percent(Number(full)),
      ]),
    );
  } else {
    showTable(
      "prices",
      ["Item", price, "Units left", "Time"],
      top.map(([item, from, to, least, most, amount]) => [
        item,
        amount || "not on sale",
        least === most ? least : `${least} to ${most}`,
        `${from} to ${to}`,
      ]),
    );
  }
  const more =
    rows.length > SHOWN_ROWS
      ? ` The file has ${count(rows.length)} rows, of which these are the first.`
      : "";
  say("prices-key", key(prices) + more);
  showNotes("assumptions", prices.problems);
}

/** @param {string} line of CSV */
function cellsOf(line) {
  return [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
  );
}

/** @param {Prices} prices */
function key({ clock, guide, exact: hasEachChange }) {
  const how = ofStays()
    ? "There is a row for each night and kind of room, with the rooms that your bookings leave."
    : "Find the item, the time and the units that you have left.";
  if (!forRevenue()) {
    return `These are not prices to post: keep your own, and turn down a sale that would bring less than this. No shop should charge them, so none is offered. ${how}`;
  }
  if (ofStays()) {
    return `${how} These are the rates to post today. They move as days pass and rooms sell, so make them again from a new export each morning, or open a shop.`;
  }
  const differences = [
    !hasEachChange &&
      "each row has the price of the middle of its time, where a shop’s moves within it",
    guide && "the table assumes the usual stock of the other items, where a shop sees what is left",
    !clock &&
      !input("countdown").checked &&
      "a shop spreads these times over its own opening hours",
  ].filter(Boolean);
  return `${how} ${differences.length ? `A shop’s prices will differ somewhat: ${differences.join("; ")}.` : "A shop charges exactly these prices, and closes when the table ends."}`;
}
