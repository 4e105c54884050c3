/** @import { Pace, ShopStatus } from "../common/protocol.js" */
import { dateAndTime } from "../common/dates.js";
import { find, say } from "../common/dom.js";
import { count, counted, rounded } from "../common/numbers.js";
import { describeDays, describeItems } from "../common/stays.js";
import { drawBelief } from "../dashboard/belief.js";
import { drawFigure, drawHead } from "../dashboard/head.js";

const A_MONDAY = Date.UTC(2024, 0, 1);
const MOST_NAMED = 10;

export const FIGURES = {
  steps: "This step",
  sold: "Orders sold",
  revenue: "Revenue",
  pace: "Pace",
};

/**
 * The top of a shop's page.
 *
 * @param {ShopStatus} shop
 * @param {Pace | undefined} pace
 */
export function drawSummary(shop, pace) {
  const closed = shop.status === "closed";
  const pricing = `priced by ${shop.mechanism} for ${shop.objective}`;
  const terms = [`Shop ${shop.id}`, pricing, counted(shop.plans, "plan"), hours(shop)];
  drawHead(shop.name, terms.join(" · "), closed);
  find("next-step").hidden = closed;
  const step = `Step ${count(Math.min(shop.step, shop.steps))} of ${count(shop.steps)}`;
  const time = closed ? "" : timeOfStep(shop);
  drawFigure("steps", time || step, time && step, (shop.step - 1) / shop.steps);
  drawFigure("sold", count(shop.sold), `and ${count(shop.holds)} held`);
  drawFigure(
    "revenue",
    rounded(shop.revenue),
    pace && `${rounded(pace.projected.money - pace.sold.money)} more is projected`,
  );
  drawBelief(shop.belief);
  say("oversold", closed ? "" : oversold(Object.keys(shop.oversold ?? {})));
  if (pace) {
    const [sold, expected] = [pace.sold.money, pace.expected.money];
    const lead = Math.round(sold - expected);
    drawFigure(
      "pace",
      lead === 0 ? "On pace" : `${count(Math.abs(lead))} ${lead > 0 ? "ahead" : "behind"}`,
      `${rounded(sold)} taken, and ${rounded(expected)} expected by now`,
    );
  } else {
    drawFigure("pace", "–");
  }
}

/** @param {string[]} items */
function oversold(items) {
  const named = items.slice(0, MOST_NAMED).map((item) => describeItems([item]));
  const more = items.length > MOST_NAMED ? `, and ${count(items.length - MOST_NAMED)} more` : "";
  return items.length > 0
    ? `These may be oversold, and are off sale: ${named.join("; ")}${more}.`
    : "";
}

/**
 * An instant as the shop's own clock shows it, with the day unless that is today.
 *
 * @param {string} instant
 * @param {string | undefined} zone
 */
export function onTheClock(instant, zone) {
  const [date, time] = dateAndTime(instant, zone);
  return date === dateAndTime(Date.now(), zone)[0] ? time : `${describeDays(date)}, ${time}`;
}

/**
 * When the step ends by the clock. A shop that is moved by hand has only its scenario's own time.
 *
 * @param {ShopStatus} shop
 */
function timeOfStep({ stepEndsAt, zone, time, clock, onSaleFrom }) {
  if (stepEndsAt) {
    return `Until ${onTheClock(stepEndsAt, zone)}`;
  }
  if (time === undefined) {
    return "";
  }
  if (clock) {
    const weekday = clock === "week" ? "long" : undefined;
    const at = new Date(A_MONDAY + 1000 * time);
    return at.toLocaleString("en-GB", {
      weekday,
      hour: "2-digit",
      minute: "2-digit",
      timeZone: "UTC",
    });
  }
  if (onSaleFrom) {
    return time > 0 ? `${counted(Math.ceil(time), "day")} to go` : describeDays(onSaleFrom);
  }
  return `Time ${count(time)}`;
}

/** @param {ShopStatus} shop */
function hours({ opensAt, closesAt, date, zone }) {
  if (opensAt && closesAt) {
    const [from, to] = [opensAt, closesAt].map((instant) => dateAndTime(instant, zone).join(" "));
    return `from ${from} to ${to}${zone ? ` in ${zone}` : ", your time"}`;
  }
  return date ? `by the calendar in ${zone}` : "moved on by hand";
}
