/** @import { Offer } from "../common/protocol.js" */
import { el, find, named, say, show } from "../common/dom.js";
import { amountOf, count, exact, signed, surplus } from "../common/numbers.js";

const HURRY_MS = 5000;

/** An offer on the screen, with its countdown. */
export class OfferView {
  #form;
  #controls;
  #endsAt = 0;

  /**
   * @param {Offer} offer
   * @param {number} wholeMs the time that an offer starts with
   * @param {(item: string | null) => boolean} answer false if it could not be sent
   */
  constructor(offer, wholeMs, answer) {
    show("offer");
    this.step = offer.step;
    this.#form = find("offer", HTMLFormElement);
    this.#controls = find("controls", HTMLFieldSetElement);
    const buy = find("buy", HTMLButtonElement);
    // Of a long list, what is worth something to this buyer comes first.
    const wanted = (/** @type {string} */ item) => Number(!!amountOf(offer.values, item));
    const items = Object.keys(offer.prices).sort((a, b) => wanted(b) - wanted(a));
    /** @type {string | undefined} */
    let picked;
    for (const item of items) {
      const pick = () => {
        picked = item;
        buy.disabled = false;
        buy.replaceChildren("Buy for ", exact(offer.prices[item]));
      };
      find("choices").append(choice(offer, item, pick));
    }
    buy.hidden = items.length === 0;
    say("offer-step", `Step ${count(offer.step)}`);
    say("advice", advice(offer));

    const send = (/** @type {string | null} */ item) => this.enable(!answer(item));
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      if (picked !== undefined) {
        send(picked);
      }
    };
    find("pass").onclick = () => send(null);
    this.renew(offer);
    this.#countDown(wholeMs);
  }

  /**
   * Takes the time left from an offer that was sent again, and keeps what the buyer has picked.
   *
   * @param {Offer} offer
   */
  renew(offer) {
    this.#endsAt = Date.now() + offer.deadlineMs;
    this.enable(true);
  }

  /** @param {boolean} enabled */
  enable(enabled) {
    this.#controls.disabled = !enabled;
  }

  /** @param {number} wholeMs */
  #countDown(wholeMs) {
    if (this.#form.isConnected) {
      const leftMs = Math.max(0, this.#endsAt - Date.now());
      say("countdown", duration(Math.ceil(leftMs / 1000)));
      find("time-left", HTMLProgressElement).value = leftMs / wholeMs;
      this.#form.classList.toggle("hurry", leftMs <= HURRY_MS);
      setTimeout(() => this.#countDown(wholeMs), 200);
    }
  }
}

/**
 * @param {Offer} offer
 * @param {string} item
 * @param {() => void} onchange
 */
function choice({ prices, values }, item, onchange) {
  const label = el(
    "label",
    { className: "choice" },
    el("input", { type: "radio", name: "item", onchange }),
    named(item),
    el("strong", { className: "price" }, exact(prices[item])),
  );
  if (values) {
    const value = amountOf(values, item) ?? 0;
    const gain = surplus(value, prices[item]);
    label.append(
      el("small", { className: "worth" }, `Worth ${exact(value)} to you`),
      el("small", { className: gain > 0 ? "surplus gain" : "surplus" }, `Surplus ${signed(gain)}`),
    );
  }
  return label;
}

/** @param {Offer} offer */
function advice({ prices, values }) {
  if (Object.keys(prices).length === 0) {
    return "Nothing is on sale at this step. Pass, and the market moves on.";
  }
  if (values && Object.keys(values).length === 0) {
    return "You were dealt no values this time: none of these is worth anything to you.";
  }
  return values
    ? "Buy one item, or pass. Your surplus is its worth to you less its price."
    : "Buy one item, or pass. These prices will not change.";
}

/** @param {number} seconds */
function duration(seconds) {
  const two = (/** @type {number} */ number) => String(number).padStart(2, "0");
  const minutes = Math.floor(seconds / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${start}:${two(seconds % 60)}`;
}
