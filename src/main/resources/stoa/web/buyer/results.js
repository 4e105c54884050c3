/** @import { Result } from "../common/protocol.js" */
/** @import { StoredVisit } from "./stored-visits.js" */
import { itemsOf, namedItems, worth } from "../common/bundles.js";
import { find, say } from "../common/dom.js";
import { exact, signed, surplus } from "../common/numbers.js";
import { showScreen } from "./screens.js";

const HEADINGS = {
  bought: "It’s yours",
  passed: "You passed",
  timeout: "Time ran out",
  closed: "The market closed",
};

/**
 * @param {StoredVisit} stored
 * @param {Result} result
 */
export function surplusOf(stored, result) {
  const value = worth(stored, itemsOf(result));
  return value === undefined ? undefined : surplus(value, result.price);
}

/**
 * @param {StoredVisit} stored
 * @param {Result} result
 * @param {{sawOffer: boolean, sent: string[] | undefined}} tab what this tab had to do with it
 */
export function showResult(stored, result, { sawOffer, sent }) {
  const items = itemsOf(result);
  const gain = items.length > 0 ? surplusOf(stored, result) : undefined;
  const lost = gain !== undefined && gain < 0;
  const answered = result.reason === "bought" || result.reason === "passed";
  const asSent = sent?.length === items.length && sent.every((item) => items.includes(item));
  const elsewhere = sawOffer && answered && !asSent;
  const outcome = lost ? "You bought at a loss" : HEADINGS[result.reason];
  const heading = elsewhere ? "Answered in another tab" : outcome;

  showScreen("result", heading);
  say("outcome", heading);
  const subject = elsewhere ? "There you" : "You";
  if (items.length > 0) {
    find("detail").append(`${subject} bought `, namedItems(items), ` for ${exact(result.price)}.`);
  } else {
    const late = sent && !answered ? "Your answer did not reach the market in time. " : "";
    say("detail", `${late}${subject} bought nothing and pay nothing.`);
  }
  if (gain !== undefined) {
    say("gain", `Surplus ${signed(gain)}`);
    find("gain").classList.toggle("gain", gain > 0);
    find("gain").classList.toggle("loss", lost);
  }
}

/**
 * Says under a result what comes next.
 *
 * @param {boolean} closed
 * @param {boolean} seated
 */
export function showNextStep(closed, seated) {
  find("again").hidden = closed || seated;
  const afterSeat =
    "That was this seat’s only turn. Come back to this link after the close for your receipt.";
  say(
    "next",
    closed ? "This market has closed. Your receipts are below." : seated ? afterSeat : "",
  );
}
