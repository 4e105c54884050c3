/** @import { PriceReason } from "../common/protocol.js" */
import { exact, rounded } from "../common/numbers.js";

/** @type {Record<PriceReason["rule"], string>} */
const RULES = {
  worth: "The price is that, rounded.",
  demand: "This price earns the most over that from this step’s buyers.",
  floor: "The price is the least that the floor allows.",
  ceiling: "The price is the most that the ceiling allows.",
  ladder: "This is the best price of the ladder.",
  tick: "The price is that, moved to the tick.",
  least: "First come, first served: the price is always the least that is allowed.",
  given: "This price was given when the market opened, and never moves.",
  fixed: "This price never moves. It was chosen at the opening to do best over the whole market.",
  balanced: "This price never moves. It is half of what a seller with hindsight gets from a unit.",
  learned: "This is the forecast’s price, moved by what the sales until then said of the buyers.",
};

/**
 * Why a mechanism that draws no lottery posts a price, in words.
 *
 * @param {PriceReason} reason
 */
export function describeReason({ worth, floor, rule }) {
  if (worth === undefined) {
    const free = rule === "worth" || rule === "demand" || rule === "tick";
    return free
      ? "It weighs a sale now against the buyers who are forecast for the units left."
      : RULES[rule];
  }
  const added = floor > 0 && (rule === "worth" || rule === "tick");
  const onTop = added ? `, on top of its floor of ${exact(floor)}` : "";
  return `Kept for later, a unit is expected to bring ${rounded(worth)}${onTop}. ${RULES[rule]}`;
}

/**
 * What to say of an item for which the server gives no reason.
 *
 * @param {number} units in stock
 * @param {boolean} unlisted whether it is known not to have been on sale
 */
export function noReason(units, unlisted) {
  if (units === 0) {
    return "None was left.";
  }
  return unlisted
    ? "It was not on sale at this step."
    : "The mechanism weighs a sale now against the buyers to come. Its figures are not to be had.";
}
