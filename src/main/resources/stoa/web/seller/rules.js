import { amountIn } from "../common/amounts.js";
import { daysAfter, today } from "../common/dates.js";
import { el, find, input, named, row, say } from "../common/dom.js";
import { count, counted, rounded } from "../common/numbers.js";
import { forRevenue, ofStays } from "./fields.js";
import { period, showNotes } from "./words.js";

const TESTED_DAYS = 28;
const LEAST_TESTED_DAYS = 2;
const PRICED_DAYS = 90;
const STALE_DAYS = 7;

/**
 * @typedef {object} Survey
 * @property {number} buyers
 * @property {number} [episodes]
 * @property {string} first
 * @property {string} last
 * @property {string} lastBooked of stays
 * @property {import("./words.js").Problem[]} problems
 * @property {{id: string, mostUnits: number, lowest: number, mean: number, highest: number}[]} items
 */

/** @typedef {Record<"supply" | "floor" | "ceiling", HTMLInputElement>} ItemFields */

/** @type {Map<string, ItemFields>} */
let items = new Map();

/** @type {string[]} from the cheapest up */
let rank = [];

/**
 * Asks for each item's supply and limits. What was typed for an item before stays.
 *
 * @param {Survey} survey
 */
export function showItems(survey) {
  const { buyers, episodes = 0, first, last } = survey;
  if (ofStays()) {
    offerDates(survey);
  } else {
    offerHoldout(episodes);
  }
  say(
    "found",
    ofStays()
      ? `Found ${counted(buyers, "stay")}, with arrivals from ${first} to ${last}.`
      : `Found ${counted(buyers, "sale")} in ${counted(episodes, period())}, from ${first} to ${last}.`,
  );
  say(
    "units-hint",
    ofStays()
      ? "Give all the rooms that you have, booked or not, or 0 for a kind that you no longer sell. Where you leave the lowest or highest price empty, it is taken from the rates that you have charged."
      : `Give the units that you can sell each ${period()}, or 0 for an item that you no longer sell. The lowest and highest prices may be left empty.`,
  );
  say("busiest", `Most sold in a ${period()}`);
  showNotes("reading-notes", survey.problems);
  items = new Map(survey.items.map((item) => [item.id, items.get(item.id) ?? fieldsFor(item.id)]));
  find("items").replaceChildren(
    ...survey.items.map(({ id, mostUnits, lowest, highest }) => {
      const { supply, floor, ceiling } = /** @type {ItemFields} */ (items.get(id));
      const line = row(
        named(id),
        supply,
        count(mostUnits),
        floor,
        ceiling,
        `${rounded(lowest)} to ${rounded(highest)}`,
      );
      // A phone shows each item as a card, with the headings beside their cells.
      [...line.cells].forEach(
        (cell, at) => (cell.dataset.label = find("item-headings").children[at].textContent ?? ""),
      );
      return line;
    }),
  );
  rank = [...survey.items].sort((a, b) => a.mean - b.mean).map(({ id }) => id);
  say("rank-order", rank.join(", "));
  find("ranking").hidden = !ofStays() || rank.length < 2;
}

/** @param {number} episodes */
function offerHoldout(episodes) {
  if (episodes < 2) {
    throw new Error(
      `All the sales fall in one ${period()}. It takes at least two: one to learn from, and one to test on.`,
    );
  }
  say("holdout-unit", `${period()}s`);
  input("holdout").max = String(episodes - 1);
  input("holdout").value = String(Math.min(TESTED_DAYS, Math.ceil(episodes / 3)));
}

/** @param {Survey} survey */
function offerDates({ first, last, lastBooked }) {
  // Arrivals after the export was made were still being booked, so they cannot be tested on.
  const [end] = [last, lastBooked, daysAfter(today(), -1)].sort();
  const days = 1 + (Date.parse(end) - Date.parse(first)) / 86_400_000;
  const testedDays = Math.min(TESTED_DAYS, Math.ceil(days / 3));
  if (testedDays < LEAST_TESTED_DAYS) {
    throw new Error(
      "The file has too few days of past arrivals to learn from and test on. Export a longer time.",
    );
  }
  input("test-from").value = daysAfter(end, 1 - testedDays);
  input("test-to").value = end;
  input("test-to").max = daysAfter(today(), -1);

  // Bookings made today are on hand only as of tomorrow.
  const asOf = daysAfter(today(), lastBooked < today() ? 0 : 1);
  input("as-of").value = input("sell-from").value = asOf;
  input("sell-to").value = daysAfter(asOf, PRICED_DAYS - 1);
  say(
    "books-hint",
    lastBooked < daysAfter(today(), -STALE_DAYS)
      ? `The file’s latest booking was made on ${lastBooked}. Rooms booked since then would go on sale again, so use today’s export.`
      : "The file’s bookings for these nights keep their rooms, and only the rest go on sale.",
  );
}

/**
 * @param {string} item
 * @returns {ItemFields}
 */
function fieldsFor(item) {
  /** @type {(label: string, more: Partial<HTMLInputElement>) => HTMLInputElement} */
  const field = (label, more) =>
    el("input", { name: `${label}: ${item}`, ariaLabel: `${label}: ${item}`, ...more });
  return {
    supply: field("Units you have", { type: "number", required: true, min: "0", max: "1000000" }),
    floor: field("Lowest price", { inputMode: "decimal" }),
    ceiling: field("Highest price", { inputMode: "decimal" }),
  };
}

/** The fields of a job that give the supply, the objective and the price rules. */
export function rules() {
  /** @param {keyof ItemFields} name */
  const byItem = (name) =>
    Object.fromEntries([...items].map(([id, own]) => [id, amountIn(own[name])]));
  const supply = byItem("supply");
  if (!Object.values(supply).some(Boolean)) {
    throw new Error("Give at least one unit under “Units you have”.");
  }
  // 19,50 and 1,000 would each pass for two prices.
  const rungs = input("ladder")
    .value.split(/,\s+|,$|[;\s]+/)
    .filter(Boolean);
  if (!rungs.every((rung) => /^\d+(\.\d+)?$/.test(rung))) {
    throw new Error(
      "Write “Only these prices” with spaces between them and a point for decimals, as in 10, 15, 19.50.",
    );
  }
  /** @param {string} id */
  const factor = (id) => (amountIn(input(id)) ?? 100) / 100;
  return {
    supply,
    floor: byItem("floor"),
    ceiling: byItem("ceiling"),
    objective: forRevenue() ? "revenue" : "welfare",
    tick: amountIn(input("tick")),
    ladder: rungs.map(Number),
    scaleDemand: factor("scale-demand"),
    scaleValues: factor("scale-values"),
    ...(ofStays() && {
      elasticity: input("set-prices").checked ? undefined : "none",
      overbook: input("overbook").disabled ? undefined : amountIn(input("overbook")),
      rank: input("rank").checked && rank.length > 1 ? rank.filter((id) => supply[id]) : [],
    }),
  };
}

/** The fields of a backtest that say what is replayed. */
export function tested() {
  return ofStays()
    ? { from: input("test-from").value, to: input("test-to").value }
    : { holdout: input("holdout").valueAsNumber };
}

/** The fields of a job for prices that say which nights are sold. */
export function season() {
  return ofStays()
    ? { asOf: input("as-of").value, from: input("sell-from").value, to: input("sell-to").value }
    : {};
}
