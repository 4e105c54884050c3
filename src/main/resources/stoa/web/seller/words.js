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

/** @type {Record<string, string>} the form's field for each option of the command line */
const FIELDS = {
  item: "What was sold",
  value: "Price paid",
  time: "When it was sold",
  booked: "When it was sold",
  episode: "Stock starts afresh",
  start: "First night",
  end: "Length of stay",
  nights: "Length of stay",
  countdown: "The time is a number of days ahead",
  "per-night": "The price is per night",
  where: "Leave out rows where",
  sheet: "Sheet",
  zone: "Your time zone",
  supply: "Units you have",
  floor: "Lowest price",
  ceiling: "Highest price",
  tick: "Prices in steps of",
  ladder: "Only these prices",
  holdout: "Test on the last",
  from: "Arrivals from",
  to: "Arrivals until",
};

/** @type {[RegExp, string][]} advice that needs more than a field's name */
const PHRASES = [
  [/add --skip-unreadable/g, "tick “Skip rows that cannot be read”"],
  [/add --drop-repeats/g, "tick “Count identical rows once”"],
  [/add --dates \w+( or --dates \w+)?/g, "choose under “Dates”"],
  [/add --decimal \w+( or --decimal \w+)?/g, "choose under “Decimal mark”"],
  [/add --where .*/g, "fill in “Leave out rows where”"],
  [/add --start .*/g, "choose “a stay of one or more nights”"],
  [/, or both columns with --time DATE\+TIME|, as in --time DATE\+TIME/g, ""],
  [/, or cut timestamps with --episode day/g, ""],
  [/as in --zone /g, "such as "],
  [/use --time with --countdown/g, "tick --countdown"],
  [/use --objective revenue/g, "choose the aim “Earn the most”"],
  [
    / Fit on episodes like these, or use --scale-\w+ if you expect the change\./g,
    " Prices learned from more similar times would do better.",
  ],
  [
    /The replayed episodes differ from the fitted ones/g,
    "The time tested differs from the time learned from",
  ],
  [
    /use shorter episodes(,| or) fewer --(types|windows)( or fewer items)?/g,
    "use fewer items, or stock that starts afresh more often",
  ],
  [/that forecast showed buyers/g, "shown to customers"],
  [/leaves nothing to fit on/g, "leaves nothing to learn from"],
  [/^request:\d+:\d+: (\w+: )?/g, ""],
  [
    /^the body is larger than the limit of 67108864 bytes/g,
    "the file is larger than the limit of 64 MB",
  ],
  [/^(.+?):(\d+): /g, "Connection $2 of $1: "],
  [/a later closesAt/g, "a later time under “Closes”"],
  [/closesAt must come after opensAt/g, "the shop must close after it opens"],
];

/**
 * The server's message, in the words of this page's form.
 *
 * @param {string} message
 */
export function plain(message) {
  const text = PHRASES.reduce((sofar, [pattern, words]) => sofar.replace(pattern, words), message)
    // What is in quotes is the seller's own text.
    .replace(/"[^"]*"|--([a-z-]+)/g, (whole, flag) =>
      Object.hasOwn(FIELDS, flag ?? "") ? `“${FIELDS[flag]}”` : whole,
    )
    .replace(/^[a-z](?![^ ]*:)/, (letter) => letter.toUpperCase());
  return text.endsWith(".") ? text : `${text}.`;
}

/**
 * @param {string} id a list
 * @param {string[]} notes the server's
 */
export function showNotes(id, notes) {
  find(id).replaceChildren(...notes.map((note) => el("li", {}, plain(note))));
}

/** What a history's episodes are to the seller. */
export function period() {
  const chosen = find("episode", HTMLSelectElement).selectedOptions[0];
  return ofStays() ? "night" : (chosen?.dataset.period ?? "period");
}
