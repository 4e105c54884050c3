import { el, input, say, select, showOnly } from "../common/dom.js";
import { ofStays, showTable } from "./fields.js";
import { filters, offerFilter } from "./filter.js";

/**
 * @typedef {object} Preview
 * @property {string[]} headings
 * @property {string[][]} rows
 * @property {Record<string, string[]>} roles the likely columns for each, the likeliest first
 * @property {string[]} nightly the columns that look like the rate for one night
 * @property {string[]} cancelDays those that hold the day of cancelling
 * @property {import("./filter.js").Tally[]} tallies
 */

/**
 * Shows the top of a file, and fills the form with the guesses.
 *
 * @param {string} name
 * @param {Preview} preview
 */
export function showColumns(name, { headings, rows, roles, nightly, cancelDays, tallies }) {
  say("file-name", name);
  showTable("sample", headings, rows);
  const columns = headings.filter(Boolean);
  /** @type {(label?: string, prefix?: string, all?: string[]) => HTMLOptionElement[]} */
  const options = (label = "", prefix = "", all = columns) =>
    all.map((column) => new Option(label + column, prefix + column));
  /** @type {(id: string, choices: HTMLOptionElement[], guess?: string, blank?: string) => void} */
  const offer = (id, choices, guess, blank = "Choose a column") => {
    select(id).replaceChildren(new Option(blank, ""), ...choices);
    select(id).value = guess ?? "";
  };

  // Week nights and weekend nights add up; other columns are rival measures.
  const parts = roles.nights.length > 1 && roles.nights.every((column) => /week/i.test(column));
  const sums = parts ? [roles.nights.join("+")] : [];
  const nights = sums[0] ?? roles.nights[0];
  const length = roles.end[0] ? `end:${roles.end[0]}` : nights && `nights:${nights}`;
  // A ride also has a start and an end, but no day of booking.
  const stays = Boolean(roles.start[0] && length && (nights || roles.booked[0]));
  const time = stays
    ? (roles.booked[0] ?? roles.time[0])
    : [roles.time, roles.booked, roles.start, roles.episode].flat()[0];
  const periods = ["day", "week"].map((period) => {
    const option = el("option", { value: period }, `Each ${period}`);
    option.dataset.period = period;
    return option;
  });

  offer("item", options(), roles.item[0], "All of one kind");
  offer("value", options(), roles.value[0]);
  offer("time", options(), time, "Not in the file");
  offer(
    "episode",
    [...periods, ...options("With each value of ")],
    roles.episode.find((column) => column !== time) ?? "day",
  );
  offer("start", options(), roles.start[0]);
  offer(
    "length",
    [...options("Leaves on: ", "end:"), ...options("Nights: ", "nights:", [...sums, ...columns])],
    length,
  );
  offer("rooms", options(), roles.rooms[0], "One in each row");
  offer("booking", options(), undefined, "Each row is a booking");
  offer("cancelled", options(), cancelDays[0], "Not in the file");
  offerFilter(columns, tallies, stays && cancelDays.length > 0);
  input("where-values").value = "";
  input("countdown").checked = /lead|ahead|before/i.test(time ?? "");
  select("value").onchange = () =>
    (input("per-night").checked = nightly.includes(select("value").value));
  input("per-night").checked = nightly.includes(roles.value[0]);
  input(stays ? "stays" : "sales").checked = true;
  showKindOfRows();
}

export function showKindOfRows() {
  showOnly(
    "for",
    ...(ofStays() ? ["stays", select("cancelled").value && "cancellations"] : ["sales"]),
  );
  select("time").required = !ofStays();
}

/** The fields of a job that say how to open the file. */
export function opening() {
  return {
    sheet: input("sheet").value.trim() || undefined,
    encoding: select("encoding").value || undefined,
  };
}

/** The fields of a job that say how to read the file. */
export function reading() {
  /** @param {string} id */
  const chosen = (id) => select(id).value || undefined;
  const countdown = input("countdown").checked && Boolean(chosen("time"));

  const [, measure, length] = select("length").value.match(/^(\w+):(.*)/s) ?? [];
  return {
    ...opening(),
    item: chosen("item"),
    value: chosen("value"),
    countdown,
    [ofStays() && !countdown ? "booked" : "time"]: chosen("time"),
    ...(ofStays()
      ? {
          start: chosen("start"),
          [measure]: length,
          perNight: input("per-night").checked,
          rooms: chosen("rooms"),
          booking: chosen("booking"),
          cancelled: chosen("cancelled"),
        }
      : { episode: chosen("episode") }),
    where: filters(),
    dates: chosen("dates"),
    dateFormat: input("date-format").value.trim() || undefined,
    decimal: chosen("decimal"),
    zone: input("zone").value.trim() || undefined,
    skipUnreadable: input("skip-unreadable").checked,
    dropRepeats: input("drop-repeats").checked,
  };
}
