import { daysAfter, today } from "./dates.js";

/** A date nearer than this can only be the next of its name, so it needs no year. */
const YEARLESS_DAYS = 330;
const MONTH = new Intl.DateTimeFormat("en-GB", { month: "long", timeZone: "UTC" });

/**
 * @typedef {{room: string, date: string}} Night the date is such as 2025-07-05
 * @typedef {{room: string, from: string, nights: number, rooms: number}} Stay
 */

/**
 * The night that an item's id names, as `double@2025-07-05` does.
 *
 * @param {string} id
 * @returns {Night | undefined}
 */
export function nightOf(id) {
  const [, room, date] = /^(.+)@(\d{4}-\d\d-\d\d)$/s.exec(id) ?? [];
  return Number.isFinite(Date.parse(date)) && daysAfter(date, 0) === date
    ? { room, date }
    : undefined;
}

/**
 * Items in words. Nights in a row are a stay, from arrival to departure: "double, 5 to 12 July,
 * 7 nights". A lone night is "double, 5 July", and a repeated stay or item starts with "2 × ".
 *
 * @param {string[]} items
 */
export function describeItems(items) {
  /** @type {Map<string, number>} */
  const units = new Map();
  items.forEach((id) => units.set(id, (units.get(id) ?? 0) + 1));
  const times = (/** @type {number} */ count) => (count > 1 ? `${count} × ` : "");
  const others = [...units].filter(([id]) => !nightOf(id)).map(([id, count]) => times(count) + id);
  const stays = staysIn(units).map(({ room, from, nights, rooms }) => {
    const dates = nights > 1 ? describeDays(from, daysAfter(from, nights)) : describeDays(from);
    return `${times(rooms)}${room}, ${dates}${nights > 1 ? `, ${nights} nights` : ""}`;
  });
  return [...stays, ...others].join(" + ");
}

/**
 * A day, or the days from one to another: "5 July", "5 to 12 July", "28 July to 3 August".
 *
 * @param {string} first
 * @param {string} [last]
 */
export function describeDays(first, last = first) {
  const day = (/** @type {string} */ date) => Number(date.slice(8));
  const dayAndMonth = (/** @type {string} */ date) =>
    `${day(date)} ${MONTH.format(new Date(date))}`;
  const year = last > daysAfter(today(), YEARLESS_DAYS) ? ` ${last.slice(0, 4)}` : "";
  const start = first.slice(0, 7) === last.slice(0, 7) ? day(first) : dayAndMonth(first);
  return `${first === last ? "" : `${start} to `}${dayAndMonth(last)}${year}`;
}

/**
 * Covers some nights with the longest stays, by room and then by date.
 *
 * @param {Map<string, number>} units by item
 */
function staysIn(units) {
  const left = new Map(units);
  /** @type {Stay[]} */
  const stays = [];
  for (const id of [...left.keys()].sort()) {
    const night = nightOf(id);
    while (night && left.get(id)) {
      const run = [];
      for (let next = id; left.get(next);) {
        run.push(next);
        next = `${night.room}@${daysAfter(night.date, run.length)}`;
      }
      const rooms = Math.min(...run.map((each) => left.get(each) ?? 0));
      run.forEach((each) => left.set(each, (left.get(each) ?? 0) - rooms));
      stays.push({ room: night.room, from: night.date, nights: run.length, rooms });
    }
  }
  return stays;
}
