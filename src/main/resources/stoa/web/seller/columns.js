import { el, input, say, select, showOnly } from "../common/dom.js";
import { ofStays, showTable } from "./fields.js";

/**
 * @typedef {object} Preview
 * @property {string[]} headings
 * @property {string[][]} rows
 * @property {Record<string, string[]>} roles the likely columns for each, the likeliest first
 */

/**
 * Shows the top of a file, and fills the form with the guesses.
 *
 * @param {string} name
 * @param {Preview} preview
 */
export function showColumns(name, { headings, rows, roles }) {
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

  offer("item", options(), roles.item[0]);
  offer("value", options(), roles.value[0]);
  offer("time", options(), time);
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
  offer("where-column", options(), roles.status[0], "Keep all rows");
  input("where-values").value = "";
  input("countdown").checked = /lead|ahead|before/i.test(time ?? "");
  input("per-night").checked = /adr|nightly|per.?night|daily/i.test(roles.value[0] ?? "");
  input(stays ? "stays" : "sales").checked = true;
  showKindOfRows();
}

export function showKindOfRows() {
  showOnly("for", ofStays() ? "stays" : "sales");
}

/** The fields of a job that say how to read the file. */
export function reading() {
  const countdown = input("countdown").checked;
  const [column, values] = [select("where-column").value, input("where-values").value.trim()];
  if (values && !column) {
    throw new Error("Choose the column under “Leave out rows where”.");
  }
  const [, measure, length] = select("length").value.match(/^(\w+):(.*)/s) ?? [];
  return {
    sheet: input("sheet").value.trim() || undefined,
    item: select("item").value,
    value: select("value").value,
    countdown,
    [ofStays() && !countdown ? "booked" : "time"]: select("time").value,
    ...(ofStays()
      ? { start: select("start").value, [measure]: length, perNight: input("per-night").checked }
      : { episode: select("episode").value }),
    where: values ? [`${column}!=${values}`] : [],
    dates: select("dates").value || undefined,
    decimal: select("decimal").value || undefined,
    zone: input("zone").value.trim() || undefined,
    skipUnreadable: input("skip-unreadable").checked,
    dropRepeats: input("drop-repeats").checked,
  };
}
