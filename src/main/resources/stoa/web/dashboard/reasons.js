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
};

/**
 * Why a mechanism that draws no lottery posts a price, in words.
 *
 * @param {PriceReason} reason
 */
export function describeReason({ worth, floor, rule }) {
  if (worth === undefined) {
    const free = rule === "worth" || rule === "demand" || rule === "tick";
    return free ? "The mechanism’s own price for this step and stock." : RULES[rule];
  }
  const added = floor > 0 && (rule === "worth" || rule === "tick");
  const onTop = added ? `, on top of its floor of ${exact(floor)}` : "";
  return `Kept for later, a unit is expected to bring ${rounded(worth)}${onTop}. ${RULES[rule]}`;
}
