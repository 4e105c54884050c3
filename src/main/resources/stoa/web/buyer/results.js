/** @import { Info, Result } from "../common/protocol.js" */
/** @import { Ticket } from "./visit.js" */
import { act, download, el, find, named, row, say, show } from "../common/dom.js";
import { marketPath, request } from "../common/http.js";
import { amountOf, count, exact, signed, surplus } from "../common/numbers.js";

const HEADINGS = {
  bought: "It’s yours",
  passed: "You passed",
  timeout: "Time ran out",
  closed: "The market closed",
};

/**
 * @param {Ticket} ticket
 * @param {Result} result
 */
export function showResult(ticket, result) {
  show("result");
  say("outcome", HEADINGS[result.reason]);
  if (result.item === null) {
    say("detail", "You bought nothing and pay nothing.");
    return;
  }
  find("detail").append("You bought ", named(result.item), ` for ${exact(result.price)}.`);
  const gain = surplusOf(ticket, result);
  if (gain !== undefined) {
    say("gain", `Surplus ${signed(gain)}`);
    find("gain").classList.toggle("gain", gain > 0);
  }
}

/**
 * Lists a buyer's finished visits, each with its receipt.
 *
 * @param {Info} market
 * @param {Ticket[]} tickets
 */
export function showHistory(market, tickets) {
  const rows = tickets.flatMap((ticket) => {
    const { result, key } = ticket;
    if (!result) {
      return [];
    }
    const receipt = el("button", { className: "link" }, "Receipt");
    act(receipt, find("receipt-alert"), async () => {
      const body = JSON.stringify({ key });
      const answer = await request(`${marketPath(market.id)}/receipt`, { method: "POST", body });
      download(`${market.id}-receipt-${result.step}.json`, await answer.blob());
    });
    const gain = surplusOf(ticket, result);
    return row(
      count(result.step),
      result.item === null ? "–" : named(result.item),
      exact(result.price),
      gain === undefined ? "–" : signed(gain),
      receipt,
    );
  });
  find("visits").replaceChildren(...rows);
  find("history").hidden = rows.length === 0;
}

/**
 * @param {Ticket} ticket
 * @param {Result} result
 */
function surplusOf({ values }, { item, price }) {
  return values && (item === null ? 0 : surplus(amountOf(values, item) ?? 0, price));
}
