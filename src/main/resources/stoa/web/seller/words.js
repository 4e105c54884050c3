import { el, find, select } from "../common/dom.js";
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

/** @type {Record<string, string>} the form's field for each option of a job, or for one value */
const LABELS = {
  sheet: "Sheet",
  encoding: "Encoding",
  item: "What was sold",
  value: "Price paid",
  time: "When it was sold",
  booked: "When it was sold",
  episode: "Stock starts afresh",
  start: "First night",
  end: "Length of stay",
  nights: "Length of stay",
  rooms: "Number of rooms",
  booking: "Booking code",
  cancelled: "Day of cancelling",
  countdown: "The time is a number of days ahead",
  perNight: "The price is per night",
  where: "Leave out rows by",
  dates: "Dates",
  dateFormat: "Form of dates",
  decimal: "Decimal mark",
  zone: "Your time zone",
  skipUnreadable: "Skip rows that cannot be read",
  dropRepeats: "Count identical rows once",
  supply: "Units you have",
  floor: "Lowest price",
  ceiling: "Highest price",
  rank: "Keep this order of price",
  objective: "Aim",
  "objective=revenue": "Earn the most from the prices that I post",
  elasticity: "Are the amounts prices that you set?",
  tick: "Prices in steps of",
  ladder: "Only these prices",
  overbook: "Cost of turning a guest away",
  scaleDemand: "Customers to expect",
  scaleValues: "What they will pay",
  holdout: "Test on the last",
  from: "Arrivals from",
  to: "Arrivals until",
  asOf: "Count bookings made before",
};

/**
 * @typedef {object} Problem an error or a warning, which the server leaves to the page to word
 * @property {string} code
 * @property {string[]} arguments
 * @property {{option?: string, text: string}[]} parts
 * @property {string} [file]
 * @property {number} line
 */

/**
 * @type {Record<string, (said: string[], parts: Problem["parts"]) => string>} by a problem's code,
 *   its words, where the form's advice is more than a field's label
 */
const SENTENCES = {
  ambiguous_date: ([cell]) => `${cell} may have the day or the month first; choose under “Dates”`,
  ambiguous_number: ([cell]) =>
    `${cell} may have decimals or thousands; choose under “Decimal mark”`,
  assumed_day_first: ([cell]) =>
    `read ${cell} with the day first; if that is wrong, choose under “Dates”`,
  assumed_thousands: ([cell]) =>
    `read ${cell} as thousands; if that is wrong, choose under “Decimal mark”`,
  unreadable_row: (_, parts) =>
    `${joined(parts.slice(0, -2))}; mend it, or tick “${LABELS.skipUnreadable}”`,
  repeated_rows: ([repeats, all, line]) =>
    `${repeats} of the ${all} rows repeat an earlier row exactly, the first on line ${line}; if they were exported twice, tick “${LABELS.dropRepeats}”`,
  cancelled_rows: ([column, atLeast, rows]) =>
    `column ${column} marks ${atLeast}${rows} of the rows as cancelled, and they count as demand; choose it under “${LABELS.where}”`,
  looks_like_stays: ([column, part]) =>
    `column ${column} looks like the ${part} of a stay; to sell every night, choose “a stay of one or more nights”`,
  unused_item: ([column]) =>
    `all rows count as one kind; if they are not, choose ${column} under “${LABELS.item}”`,
  unused_rooms: ([column]) =>
    `each row counts as one room; if column ${column} says how many, choose it under “${LABELS.rooms}”`,
  unused_booking: ([column]) =>
    `rows share a code in column ${column}; if they are payments for one stay, choose it under “${LABELS.booking}”`,
  extras: ([column]) =>
    `column ${column} tells the rows of one booking apart; to leave out extras, choose it under “${LABELS.where}”`,
  rate_as_total: ([column]) =>
    `column ${column} looks like a nightly rate; if it is, tick “${LABELS.perNight}”`,
  total_as_rate: ([column]) =>
    `column ${column} looks like a whole stay’s price; if it is, untick “${LABELS.perNight}”`,
  no_dates: ([column]) =>
    `${column} has times but no dates; choose the column of dates under “${LABELS.episode}”`,
  fit_too_large: () =>
    "there is too much to learn at once; use fewer items, fewer dates, or stock that starts afresh more often",
  drift: ([, what, tested, learned]) =>
    `the time tested differs from the time learned from: the ${what} is ${tested} against ${learned}. If you expect that to last, say so under “More rules”`,
};

/** @param {Problem["parts"]} parts */
function joined(parts) {
  return parts
    .map(({ option, text }) =>
      option ? `“${LABELS[`${option}=${text}`] ?? LABELS[option] ?? option}”` : text,
    )
    .join("");
}

/** @param {Problem} problem */
export function worded({ code, arguments: said, parts, file, line }) {
  const text = SENTENCES[code]?.(said, parts) ?? joined(parts);
  return sentence(line ? `Line ${line} of ${file}: ${text}` : file ? `${file}: ${text}` : text);
}

/** @param {string} text which may start with the name of a file, and that keeps its case */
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
  return ofStays() ? "night" : (select("episode").selectedOptions[0]?.dataset.period ?? "period");
}
