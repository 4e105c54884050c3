import { daysAfter } from "../common/dates.js";
import { el, find, input, named, row, say } from "../common/dom.js";
import { count, counted, rounded } from "../common/numbers.js";
import { ofStays } from "./fields.js";
import { period, showNotes } from "./words.js";

const TESTED_DAYS = 28;

/**
 * @typedef {object} Survey
 * @property {number} buyers
 * @property {number} [episodes]
 * @property {string} first
 * @property {string} last
 * @property {import("./words.js").Problem[]} problems
 * @property {{id: string, mostUnits: number, lowest: number, highest: number}[]} items
 */

/** @typedef {Record<"supply" | "floor" | "ceiling", HTMLInputElement>} ItemFields */

/** @type {Map<string, ItemFields>} */
let items = new Map();

/**
 * Asks for each item's supply and limits. What was typed for an item before stays.
 *
 * @param {Survey} survey
 */
export function showItems(survey) {
  const { buyers, episodes = 0, first, last } = survey;
  if (!ofStays() && episodes < 2) {
    throw new Error(
      `All the sales fall in one ${period()}. It takes at least two: one to learn from, and one to test on.`,
    );
  }
  say(
    "found",
    ofStays()
      ? `Found ${counted(buyers, "stay")}, with arrivals from ${first} to ${last}.`
      : `Found ${counted(buyers, "sale")} in ${counted(episodes, period())}, from ${first} to ${last}.`,
  );
  say(
    "units-hint",
    `Give the units that you can sell each ${period()}, or 0 for an item that you no longer sell. The lowest and highest prices may be left empty.`,
  );
  say("busiest", `Most sold in a ${period()}`);
  showNotes("reading-notes", survey.problems);
  items = new Map(survey.items.map(({ id }) => [id, items.get(id) ?? fieldsFor(id)]));
  find("items").replaceChildren(
    ...survey.items.map(({ id, mostUnits, lowest, highest }) =>
      row(
        named(id),
        `${rounded(lowest)} to ${rounded(highest)}`,
        count(mostUnits),
        ...Object.values(items.get(id) ?? {}),
      ),
    ),
  );
  if (ofStays()) {
    const from = daysAfter(last, 1 - TESTED_DAYS);
    input("test-from").value = from > first ? from : last;
    input("test-to").value = last;
  } else {
    say("holdout-unit", `${period()}s`);
    input("holdout").max = String(episodes - 1);
    input("holdout").value = String(Math.min(TESTED_DAYS, Math.ceil(episodes / 3)));
  }
}

/**
 * @param {string} item
 * @returns {ItemFields}
 */
function fieldsFor(item) {
  /** @type {(label: string, more: Partial<HTMLInputElement>) => HTMLInputElement} */
  const field = (label, more) =>
    el("input", { type: "number", min: "0", ariaLabel: `${label}: ${item}`, ...more });
  return {
    supply: field("Units you have", { required: true, max: "1000000" }),
    floor: field("Lowest price", { step: "any" }),
    ceiling: field("Highest price", { step: "any" }),
  };
}

/** The fields of a job that give the supply, the objective and the price rules. */
export function rules() {
  /** @param {keyof ItemFields} name */
  const byItem = (name) =>
    Object.fromEntries(
      [...items]
        .filter(([, own]) => own[name].value)
        .map(([id, own]) => [id, own[name].valueAsNumber]),
    );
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
  return {
    supply,
    floor: byItem("floor"),
    ceiling: byItem("ceiling"),
    objective: input("revenue").checked ? "revenue" : "welfare",
    tick: input("tick").valueAsNumber || undefined,
    ladder: rungs.map(Number),
  };
}

/** The fields of a backtest that say what is replayed. */
export function tested() {
  return ofStays()
    ? { from: input("test-from").value, to: input("test-to").value }
    : { holdout: input("holdout").valueAsNumber };
}
