// The form that books a stay, for a shop whose items are nights such as `double@2025-07-05`.

/** @import { Order } from "./shop.js" */
import { ask } from "./shop.js";

const DAY_MS = 86_400_000;
const MOST_NIGHTS = 30;
const DAYS = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "long", timeZone: "UTC" });

const field = (/** @type {string} */ id) =>
  /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {(day: string, days: number) => string} */
const after = (day, days) => new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);

/** @param {string} item */
export function nightOf(item) {
  const [, room, date] = /^(.+)@(\d{4}-\d\d-\d\d)$/s.exec(item) ?? [];
  return Date.parse(date) ? { room, date } : undefined;
}

/**
 * The stay that some items make up, if they are nights. This page orders no two stays together.
 *
 * @param {string[]} items
 */
function stayOf(items) {
  const nights = new Set(items).size;
  const first = nightOf([...items].sort()[0] ?? "");
  return (
    first && { ...first, until: after(first.date, nights), nights, rooms: items.length / nights }
  );
}

/**
 * An order's items in words, such as "double, 5 to 12 July, 7 nights".
 *
 * @param {string[]} items
 */
export function describe(items) {
  const stay = stayOf(items);
  if (!stay) {
    return items.join(" + ");
  }
  const { room, date, until, nights, rooms } = stay;
  const dates = DAYS.formatRange(new Date(date), new Date(until)).replace(/\s*–\s*/, " to ");
  return `${rooms > 1 ? `${rooms} × ` : ""}${room}, ${dates}, ${nights} night${nights > 1 ? "s" : ""}`;
}

/**
 * Offers the rooms and dates that are on sale. A shop adds nights as the days pass.
 *
 * @param {string[]} items
 */
export function offerNights(items) {
  const nights = items.flatMap((item) => nightOf(item) ?? []);
  const offered = [...field("room").children].map((option) => option.textContent);
  const rooms = new Set(nights.map(({ room }) => room).filter((room) => !offered.includes(room)));
  field("room").append(...[...rooms].map((room) => new Option(room, room)));
  const [first] = nights.map(({ date }) => date).sort();
  if (first && !field("arrival").value) {
    [field("arrival").value, field("departure").value] = [first, after(first, 1)];
  }
}

/** @param {Order} order whose stay the form then shows */
export function showStay({ items }) {
  const stay = stayOf(items);
  if (stay) {
    field("room").value = stay.room;
    [field("arrival").value, field("departure").value] = [stay.date, stay.until];
    field("rooms").valueAsNumber = stay.rooms;
  }
}

/** The items of the stay in the form: each night once for each room. */
export function chosenItems() {
  const [room, arrival, departure] = ["room", "arrival", "departure"].map((id) => field(id).value);
  const nights = (Date.parse(departure) - Date.parse(arrival)) / DAY_MS;
  if (!(nights >= 1 && nights <= MOST_NIGHTS) || !field("rooms").validity.valid) {
    throw new Error(`Choose 1 to ${MOST_NIGHTS} nights, and 1 to ${field("rooms").max} rooms.`);
  }
  const once = Array.from({ length: nights }, (_, night) => `${room}@${after(arrival, night)}`);
  return once.flatMap((item) => Array(field("rooms").valueAsNumber).fill(item));
}

/**
 * The most that some items would cost now. A second room may cost more than the first, so the shop
 * is asked. In a change, the units that stay keep their price.
 *
 * @param {string[]} items
 * @param {Order} [changed]
 * @returns {Promise<number | undefined>} nothing unless all can be had
 */
export async function quote(items, changed) {
  const added = [...items];
  let kept = 0;
  const units = (changed?.items ?? []).map((item, at) => ({
    item,
    price: changed?.prices?.[at] ?? 0,
  }));
  for (const { item, price } of units.sort((a, b) => b.price - a.price)) {
    if (added.includes(item)) {
      added.splice(added.indexOf(item), 1);
      kept += price;
    }
  }
  const { total } = added.length > 0 ? await ask("POST", "total", { items: added }) : { total: 0 };
  return total === undefined ? undefined : Number((kept + total).toFixed(8));
}
