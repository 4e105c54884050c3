/** @import { Info, Result } from "../common/protocol.js" */
/** @import { StoredVisit } from "./stored-visits.js" */
import { itemsOf, namedItems } from "../common/bundles.js";
import { act, download, el, find, named, row, say } from "../common/dom.js";
import { marketPath, refused, request } from "../common/http.js";
import { count, exact, signed, total } from "../common/numbers.js";
import { lookAgain } from "./market.js";
import { surplusOf } from "./results.js";

const MOST_UNBROKEN = 9;

/**
 * Lists a buyer's finished visits, each with its receipt, and what they come to.
 *
 * @param {Info} market
 * @param {StoredVisit[]} all
 */
export function showHistory(market, all) {
  const visits = all.flatMap((stored) => {
    const { key, result } = stored;
    return result ? [{ key, result, gain: surplusOf(stored, result) }] : [];
  });
  find("visits").replaceChildren(
    ...visits.map(({ key, result, gain }) =>
      row(
        count(result.step),
        el(
          "div",
          {},
          result.item === null ? "nothing" : namedItems(itemsOf(result)),
          receiptButton(market, key, result),
        ),
        figure(exact(result.price)),
        gain === undefined ? "" : figure(signed(gain)),
      ),
    ),
  );
  const paid = total(visits.map(({ result }) => result.price));
  const gained = total(visits.map(({ gain }) => gain ?? 0));
  find("total-paid").replaceChildren(figure(exact(paid)));
  find("total-surplus").replaceChildren(market.deal ? figure(signed(gained)) : "");
  say("surplus-heading", market.deal ? "Surplus" : "");
  say("receipt-alert", "");
  find("history").hidden = visits.length === 0;
}

/**
 * Lists the other buyers of this browser, whose visits and receipts a press brings back.
 *
 * @param {string[]} buyers
 * @param {(buyer: string) => Promise<void>} become
 */
export function showOthers(buyers, become) {
  const buttons = buyers.map((buyer) => {
    const button = el(
      "button",
      { className: "link", ariaLabel: `Go back to ${buyer}` },
      named(buyer),
    );
    act(button, find("alert"), () => become(buyer));
    return button;
  });
  find("others").replaceChildren("Go back to the visits and receipts of ", ...buttons);
  find("others").hidden = buyers.length === 0;
}

/**
 * @param {Info} market
 * @param {string} key
 * @param {Result} result
 */
function receiptButton(market, key, { step }) {
  const { id } = market;
  const button = el("button", { className: "link" }, "Receipt");
  act(button, find("receipt-alert"), async () => {
    await lookAgain(market);
    const body = JSON.stringify({ key });
    const answer = await request(`${marketPath(id)}/receipt`, { method: "POST", body }).catch(
      (failure) => {
        throw refused(failure, "still_open")
          ? new Error("You can have a receipt once the market has closed.")
          : failure;
      },
    );
    download(`${id}-receipt-${step}.json`, await answer.blob());
  });
  return button;
}

/**
 * An amount that breaks across lines only if it is too long for a phone.
 *
 * @param {string} text
 */
function figure(text) {
  return el("span", { className: text.length > MOST_UNBROKEN ? "long" : "" }, text);
}
