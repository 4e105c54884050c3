import { el, find } from "../common/dom.js";
import { ofStays } from "./fields.js";

/** @type {Record<string, string>} */
export const STAGES = {
  sending: "Sending your file…",
  waiting: "Waiting for the server…",
  opening: "Opening your file…",
  reading: "Reading the rows…",
  fitting: "Learning your demand…",
  planning: "Planning the stock…",
  replaying: "Trying the prices on your past customers…",
  pricing: "Working out the prices…",
  writing: "Writing the results…",
  shop: "Opening the shop…",
};

/** @type {Record<string, string>} the form's field for each option of a job */
const LABELS = {
  item: "What was sold",
  value: "Price paid",
  time: "When it was sold",
  booked: "When it was sold",
  episode: "Stock starts afresh",
  start: "First night",
  end: "Length of stay",
  nights: "Length of stay",
  countdown: "The time is a number of days ahead",
  perNight: "The price is per night",
  where: "Leave out rows where",
  sheet: "Sheet",
  zone: "Your time zone",
  supply: "Units you have",
  objective: "Aim",
  floor: "Lowest price",
  ceiling: "Highest price",
  tick: "Prices in steps of",
  ladder: "Only these prices",
  holdout: "Test on the last",
  from: "Arrivals from",
  to: "Arrivals until",
};

/**
 * @type {Record<string, (...said: string[]) => string>} by a problem's code, its words from its
 *   arguments, where the form's advice is more than a field's label
 */
const SENTENCES = {
  ambiguous_date: (cell) => `${cell} may have the day or the month first; choose under “Dates”`,
  ambiguous_number: (cell) => `${cell} may have decimals or thousands; choose under “Decimal mark”`,
  assumed_day_first: (cell) =>
    `read ${cell} with the day first; if that is wrong, choose under “Dates”`,
  assumed_thousands: (cell) =>
    `read ${cell} as thousands; if that is wrong, choose under “Decimal mark”`,
  unreadable_row: (cause) => `${cause}; mend it, or tick “Skip rows that cannot be read”`,
  repeated_rows: (repeats, all, line) =>
    `${repeats} of the ${all} rows repeat an earlier row exactly, the first on line ${line}; if they were exported twice, tick “Count identical rows once”`,
  cancelled_rows: (column, atLeast, rows) =>
    `column ${column} marks ${atLeast}${rows} of the rows as cancelled, and they count as demand; to leave them out, fill in “Leave out rows where”`,
  looks_like_stays: (column, part) =>
    `column ${column} looks like the ${part} of a stay; to sell every night, choose “a stay of one or more nights”`,
  no_dates: (column) =>
    `${column} has times but no dates; choose the column of dates under “Stock starts afresh”`,
  fit_too_large: () =>
    "there is too much to learn at once; use fewer items, fewer dates, or stock that starts afresh more often",
  drift: (_, what, tested, learned) =>
    `the time tested differs from the time learned from: the ${what} is ${tested} against ${learned}. Prices learned from more similar times would do better`,
};

/**
 * @typedef {object} Problem an error or a warning, which the server leaves to the page to word
 * @property {string} code
 * @property {string} [option]
 * @property {string[]} arguments
 * @property {{option?: string, text: string}[]} parts
 * @property {string} [file]
 * @property {number} line
 */

/** @param {Problem} problem */
export function worded({ code, arguments: said, parts, file, line }) {
  const text =
    SENTENCES[code]?.(...said) ??
    parts.map(({ option, text }) => (option ? `“${LABELS[option] ?? option}”` : text)).join("");
  return sentence(line ? `Line ${line} of ${file}: ${text}` : text);
}

/** @param {string} text */
export function sentence(text) {
  const first = text.split(" ", 1)[0].endsWith(":") ? text[0] : text[0].toUpperCase();
  return `${first}${text.slice(1)}${text.endsWith(".") ? "" : "."}`;
}

/**
 * @param {string} id a list
 * @param {Problem[]} problems
 */
export function showNotes(id, problems) {
  find(id).replaceChildren(...problems.map((problem) => el("li", {}, worded(problem))));
}

/** What a history's episodes are to the seller. */
export function period() {
  const chosen = find("episode", HTMLSelectElement).selectedOptions[0];
  return ofStays() ? "night" : (chosen?.dataset.period ?? "period");
}
