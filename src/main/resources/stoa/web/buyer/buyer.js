/** @import { Info, Notice, Trouble } from "../common/protocol.js" */
/** @import { Ticket } from "./visit.js" */
import { act, find, say, show } from "../common/dom.js";
import { count } from "../common/numbers.js";
import { OfferView } from "./offer.js";
import { showHistory, showResult } from "./results.js";
import { newKey, ticketsFor, Visit } from "./visit.js";

/** What to say when a visit cannot go on, by error code. */
const DEAD_ENDS = new Map([
  ["bad_seat", "This is not a seat of this market. Check that you have the whole link."],
  ["seat_taken", "This seat has been used in another browser."],
  ["seat_expired", "This seat’s turn has passed."],
  ["key_conflict", "This visit belongs to another buyer."],
]);

/**
 * @param {string} heading
 * @param {string} text
 */
export function showNotice(heading, text) {
  show("notice");
  say("notice-heading", heading);
  say("notice-text", text);
}

/** Takes one person from the name form to the queue, the offer and the result. */
export class Buyer {
  #market;
  #seat;
  #kept;
  /** @type {OfferView | undefined} */
  #offer;

  /**
   * @param {Info} market
   * @param {string | undefined} seat
   */
  constructor(market, seat) {
    this.#market = market;
    this.#seat = seat;
    this.#kept = ticketsFor(market, seat);
  }

  start() {
    const latest = this.#tickets.at(-1);
    if (latest) {
      this.#attend(latest);
    } else if (this.#market.status === "closed") {
      this.#showClosed();
    } else {
      this.#askName("");
    }
    showHistory(this.#market, this.#tickets);
  }

  get #tickets() {
    return this.#kept.value ?? [];
  }

  /** @param {string} suggestion */
  #askName(suggestion) {
    show("join");
    const name = find("name", HTMLInputElement);
    name.value = suggestion;
    say("allowed", `${count(this.#market.deadlineMs / 1000)} seconds`);
    act(find("join"), find("alert"), () => this.#join(name.value.trim()));
  }

  /** @param {string} buyer */
  #join(buyer) {
    // Another tab may have taken up the same seat since this one was opened.
    this.#kept = ticketsFor(this.#market, this.#seat);
    const ticket = (this.#seat && this.#tickets[0]) || { buyer, key: newKey(), seat: this.#seat };
    this.#keep(ticket);
    this.#attend(ticket);
  }

  /** @param {Ticket} ticket */
  #keep(ticket) {
    this.#kept.value = [...this.#tickets.filter(({ key }) => key !== ticket.key), ticket];
  }

  /** @param {Ticket} ticket */
  #attend(ticket) {
    show("queue");
    this.#offer = undefined;
    const visit = new Visit(
      this.#market,
      ticket,
      (notice) => this.#hear(visit, ticket, notice),
      () => this.#offer?.enable(false),
    );
    act(find("leave"), find("alert"), () => void visit.leave());
  }

  /**
   * @param {Visit} visit
   * @param {Ticket} ticket
   * @param {Notice} notice
   */
  #hear(visit, ticket, notice) {
    say("alert", "");
    switch (notice.type) {
      case "waiting":
        say("queue-heading", notice.ahead === 0 ? "You’re next" : "You’re in the queue");
        say("ahead", count(notice.ahead));
        say(
          "ahead-unit",
          `${this.#seat ? "step" : "buyer"}${notice.ahead === 1 ? "" : "s"} ahead of you`,
        );
        break;
      case "offer":
        if (this.#offer?.step === notice.step) {
          this.#offer.renew(notice);
        } else {
          this.#keep(Object.assign(ticket, { values: notice.values }));
          this.#offer = new OfferView(notice, this.#market.deadlineMs, (item) =>
            visit.choose(notice.step, item),
          );
        }
        break;
      case "result":
        visit.end();
        this.#keep(Object.assign(ticket, { result: notice }));
        showResult(ticket, notice);
        showHistory(this.#market, this.#tickets);
        find("again").hidden = !!this.#seat || notice.reason === "closed";
        act(find("again"), find("alert"), () => this.#join(ticket.buyer));
        break;
      case "left":
        this.#abandon(visit);
        this.#askName(ticket.buyer);
        break;
      case "closed":
        visit.end();
        this.#showClosed();
        break;
      case "error":
        this.#cope(visit, ticket, notice);
    }
  }

  /**
   * @param {Visit} visit
   * @param {Ticket} ticket
   * @param {Trouble} trouble
   */
  #cope(visit, ticket, { code, message }) {
    const deadEnd = DEAD_ENDS.get(code);
    if (deadEnd) {
      this.#abandon(visit);
      showNotice("You cannot join", deadEnd);
      return;
    }
    if (code === "bad_message" && !this.#offer) {
      this.#abandon(visit);
      this.#askName(ticket.buyer);
    } else {
      visit.askAgain();
    }
    say(
      "alert",
      code === "superseded" ? "This visit was open in another tab. Try again." : message,
    );
  }

  /** @param {Visit} visit */
  #abandon(visit) {
    visit.end();
    this.#kept.value = this.#tickets.filter(({ result }) => result);
  }

  #showClosed() {
    showNotice("This market has closed", "There is nothing more to buy here.");
  }
}
