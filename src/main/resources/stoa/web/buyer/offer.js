/** @import { Info, Offer } from "../common/protocol.js" */
import { dealtNothing, priceOf, worth } from "../common/bundles.js";
import { find, say } from "../common/dom.js";
import { count, duration, exact, signed, surplus } from "../common/numbers.js";
import { describeItems, nightOf } from "../common/stays.js";
import { listChoices } from "./choices.js";
import { showScreen } from "./screens.js";

const HURRY_MS = 5000;

/** An offer on the screen, with its countdown. */
export class OfferView {
  #form;
  #endsAt = 0;
  /** @type {string[]} */
  #picked = [];

  /**
   * @param {Info} market
   * @param {Offer} offer
   * @param {(items: string[]) => void} answer
   */
  constructor(market, offer, answer) {
    showScreen("offer", "Your turn");
    this.step = offer.step;
    this.#form = find("offer", HTMLFormElement);
    const several = !!(market.bundles || offer.bundles);
    find("choices").append(...listChoices(offer, several, (items) => this.#pick(offer, items)));
    find("buy").hidden = Object.keys(offer.prices).length === 0;
    say("offer-step", `Step ${count(offer.step)}`);
    say("advice", advice(offer, several));

    const send = (/** @type {string[]} */ items) => {
      answer(items);
      this.showSending(items);
    };
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      if (this.#picked.length > 0) {
        send(this.#picked);
      }
    };
    find("pass").onclick = () => send([]);
    this.renew(offer);
    this.#countDown(market.deadlineMs);
  }

  /**
   * Takes the time left from an offer that was sent again, and keeps what the buyer has picked.
   *
   * @param {Offer} offer
   */
  renew(offer) {
    this.#endsAt = Date.now() + offer.deadlineMs;
  }

  /** @param {string[] | undefined} items the answer that is on its way, if one is */
  showSending(items) {
    find("controls", HTMLFieldSetElement).disabled = !!items;
    say("sending", items ? `Sending your ${items.length > 0 ? "purchase" : "pass"}…` : "");
  }

  /**
   * @param {Offer} offer
   * @param {string[]} items
   */
  #pick(offer, items) {
    this.#picked = items;
    const price = priceOf(offer.prices, items) ?? 0;
    const value = items.length > 1 ? worth(offer, items) : undefined;
    find("buy", HTMLButtonElement).disabled = items.length === 0;
    say("buy", items.length === 0 ? "Pick an item" : `Buy for ${exact(price)}`);
    const nights = items.length > 1 && items.every(nightOf);
    say("picked", nights ? describeItems(items) : "");
    say(
      "together",
      value === undefined
        ? ""
        : `Together worth ${exact(value)} to you. Surplus ${signed(surplus(value, price))}`,
    );
  }

  /** @param {number} wholeMs */
  #countDown(wholeMs) {
    if (this.#form.isConnected) {
      const leftMs = Math.max(0, this.#endsAt - Date.now());
      say("countdown", duration(leftMs));
      find("time-left", HTMLProgressElement).value = leftMs / wholeMs;
      this.#form.classList.toggle("hurry", leftMs <= HURRY_MS);
      setTimeout(() => this.#countDown(wholeMs), 200);
    }
  }
}

/**
 * @param {Offer} offer
 * @param {boolean} several
 */
function advice(offer, several) {
  if (Object.keys(offer.prices).length === 0) {
    return "Nothing is on sale at this step. Pass, and the market moves on.";
  }
  if (dealtNothing(offer)) {
    return "You were dealt no values this time: none of these is worth anything to you.";
  }
  const choice = several ? "Buy one item or several, or pass." : "Buy one item, or pass.";
  if (!offer.values) {
    return `${choice} These prices will not change.`;
  }
  const tie = offer.ties === "buy" ? " Here a buyer is expected to buy at a surplus of 0 too." : "";
  return `${choice} Your surplus is its worth to you less its price.${tie}`;
}
