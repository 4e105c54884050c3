/** @import { Info, Notice, Offer, Result, Trouble } from "../common/protocol.js" */
/** @import { StoredVisit, StoredVisits } from "./stored-visits.js" */
import { act, confirmed, find, say } from "../common/dom.js";
import { refused } from "../common/http.js";
import { counted } from "../common/numbers.js";
import { showHistory, showOthers } from "./history.js";
import { lookAgain } from "./market.js";
import { OfferView } from "./offer.js";
import { QueueView } from "./queue.js";
import { showNextStep, showResult } from "./results.js";
import { isDeadEnd, showClosed, showDeadEnd, showGone, showScreen } from "./screens.js";
import { Visit } from "./visit.js";

/** What to say of an error after which the visit goes on, by its code. */
const SETBACKS = new Map([
  ["queue_full", "The queue is full. This page keeps trying."],
  ["unavailable", "The market cannot answer just now. This page keeps trying."],
  // A Leave that crossed the offer. The offer says all that is needed.
  ["out_of_turn", ""],
]);

const GIVE_UP_OFFER = {
  heading: "Give up your offer?",
  text: "That counts as a pass, and these prices will not come back.",
  no: "Keep it",
  yes: "Give it up",
};
const GIVE_UP_PLACE = {
  ...GIVE_UP_OFFER,
  heading: "Give up your place?",
  text: "You would join again at the back of the queue.",
};

/** Takes one person from the name form to the queue, the offer and the result. */
export class Buyer {
  #market;
  #seat;
  #visits;
  #closed;
  /** @type {Visit | undefined} */
  #visit;
  /** @type {QueueView | OfferView | "name" | "result" | undefined} what is on the screen */
  #view;

  /**
   * @param {Info} market
   * @param {string | undefined} seat
   * @param {StoredVisits} visits
   */
  constructor(market, seat, visits) {
    this.#market = market;
    this.#seat = seat;
    this.#visits = visits;
    this.#closed = market.status === "closed";
    act(find("someone-else"), find("alert"), () => this.#become(""));
  }

  start() {
    const latest = this.#visits.all.at(-1);
    if (latest?.result) {
      this.#showResult(latest, latest.result, undefined);
    } else if (latest && !latest.left) {
      this.#attend(latest);
    } else {
      this.#askName(latest?.buyer ?? "");
    }
  }

  /** Whether the page has no connection on which it would hear of the close. */
  get idle() {
    return !this.#closed && (this.#view === "name" || this.#view === "result");
  }

  /** Asks whether the market has closed or gone, which no connection would tell. */
  async checkMarket() {
    try {
      if ((await lookAgain(this.#market)).status === "closed") {
        this.#noteClosed();
      }
    } catch (failure) {
      if (!refused(failure, "deleted") && !refused(failure, "replaced")) {
        throw failure;
      }
      this.#noteGone(refused(failure, "replaced"));
    }
  }

  /** @param {boolean} replaced whether another market has its id */
  #noteGone(replaced) {
    this.#endVisit();
    this.#view = undefined;
    showGone(replaced);
  }

  #noteClosed() {
    this.#closed = true;
    if (this.#view === "result") {
      showNextStep(true, !!this.#seat);
      this.#showVisits();
    } else if (this.#view === "name") {
      this.#askName("");
    }
  }

  #showVisits() {
    const { all, others } = this.#visits;
    showHistory(this.#market, all);
    say("buyer-name", all.at(-1)?.buyer ?? "");
    find("identity").hidden = all.length === 0 || !!this.#seat || this.#closed;
    showOthers(others, (buyer) => this.#become(buyer));
  }

  /**
   * Hands the tab to another buyer. A visit under way is given up, so that nobody waits for it.
   *
   * @param {string} buyer "" for a new one
   */
  async #become(buyer) {
    const [view, visit] = [this.#view, this.#visit];
    if (visit && !visit.answer) {
      const offered = view instanceof OfferView;
      if (!(await confirmed(offered ? GIVE_UP_OFFER : GIVE_UP_PLACE))) {
        return;
      }
      if (offered) {
        visit.choose(view.step, []);
      } else {
        visit.leave();
        this.#visits.drop(visit.stored);
      }
    }
    this.#endVisit();
    this.#visits.become(buyer);
    this.start();
  }

  /** @param {string} suggestion */
  #askName(suggestion) {
    this.#showVisits();
    if (this.#closed) {
      this.#view = undefined;
      showClosed();
      return;
    }
    this.#view = "name";
    showScreen("join", "");
    const name = find("name", HTMLInputElement);
    name.value = suggestion;
    say("allowed", counted(this.#market.deadlineMs / 1000, "second"));
    act(find("join"), find("alert"), () => this.#attend(this.#visits.take(name.value.trim())));
  }

  /** @param {StoredVisit} stored */
  #attend(stored) {
    this.#view = new QueueView(this.#market, stored);
    this.#showVisits();
    /** @type {Visit} */
    const visit = (this.#visit = new Visit(
      this.#market,
      stored,
      (notice) => this.#hear(visit, stored, notice),
      () => this.#lost(visit),
    ));
    find("leave").onclick = () => {
      say("leave", "Leaving…");
      if (!visit.leave()) {
        this.#walkAway(stored);
      }
    };
  }

  /** @param {Visit} visit */
  #lost(visit) {
    if (visit.leaving) {
      this.#walkAway(visit.stored);
    } else {
      // A browser does not say why a socket was refused, and the banner tells of any other cause.
      this.checkMarket().catch(() => {});
    }
  }

  /**
   * Leaves without a connection. The server passes over a buyer who is not there, and then drops
   * the place. Until then a seat answers only to this key, so the key is kept.
   *
   * @param {StoredVisit} stored
   */
  #walkAway(stored) {
    this.#endVisit();
    if (this.#seat) {
      this.#visits.keep({ ...stored, left: true });
    } else {
      this.#visits.drop(stored);
    }
    this.#askName(stored.buyer);
  }

  #endVisit() {
    this.#visit?.end();
    this.#visit = undefined;
  }

  /**
   * @param {Visit} visit
   * @param {StoredVisit} stored
   * @param {Notice} notice
   */
  #hear(visit, stored, notice) {
    switch (notice.type) {
      case "waiting":
        say("alert", "");
        if (!this.#visits.all.some(({ key, left }) => key === stored.key && !left)) {
          // The buyer has left in another tab, and this one's asking has queued the key again.
          visit.leave();
        } else if (this.#view instanceof QueueView) {
          this.#view.update(notice.ahead, visit.reconnected);
        }
        break;
      case "offer":
        this.#showOffer(visit, stored, notice);
        break;
      case "result":
        this.#endVisit();
        this.#closed ||= notice.reason === "closed";
        this.#visits.keep({ ...stored, result: notice });
        // Another tab may have seen the values, when this one never saw the offer.
        this.#showResult(
          this.#visits.all.find(({ key }) => key === stored.key) ?? stored,
          notice,
          visit.answer?.items,
        );
        break;
      case "closed":
      case "left":
        this.#closed ||= notice.type === "closed";
        this.#abandon(stored);
        this.#askName(stored.buyer);
        break;
      case "error":
        this.#cope(visit, stored, notice);
    }
  }

  /**
   * @param {Visit} visit
   * @param {StoredVisit} stored
   * @param {Offer} offer
   */
  #showOffer(visit, stored, offer) {
    if (this.#view instanceof OfferView) {
      this.#view.renew(offer);
      if (find("alert").textContent === SETBACKS.get("unavailable")) {
        say("alert", "");
      }
    } else {
      this.#visits.keep({ ...stored, values: offer.values, bundles: offer.bundles });
      this.#view = new OfferView(this.#market, offer, (items) => visit.choose(offer.step, items));
    }
    this.#view.showSending(visit.answer?.items);
  }

  /**
   * @param {StoredVisit} stored
   * @param {Result} result
   * @param {string[] | undefined} sent
   */
  #showResult(stored, result, sent) {
    showResult(stored, result, { sawOffer: this.#view instanceof OfferView, sent });
    this.#view = "result";
    showNextStep(this.#closed, !!this.#seat);
    this.#showVisits();
    act(find("again"), find("alert"), () => this.#attend(this.#visits.take(stored.buyer)));
  }

  /**
   * @param {Visit} visit
   * @param {StoredVisit} stored
   * @param {Trouble} trouble
   */
  #cope(visit, stored, { code, message }) {
    if (code === "other_market") {
      this.#noteGone(true);
    } else if (isDeadEnd(code)) {
      this.#abandon(stored);
      showDeadEnd(code);
    } else if (this.#view instanceof OfferView) {
      this.#view.showSending(visit.answer?.items);
      say("alert", SETBACKS.get(code) ?? `The market refused that answer: ${causeIn(message)}.`);
    } else if (code === "bad_message") {
      this.#abandon(stored);
      this.#askName(stored.buyer);
      say("alert", `That name cannot be used: ${causeIn(message)}.`);
    } else if (visit.leaving && code !== "out_of_turn") {
      this.#walkAway(stored);
    } else {
      say("alert", SETBACKS.get(code) ?? "The market refused this page. It keeps trying.");
    }
  }

  /** @param {StoredVisit} stored */
  #abandon(stored) {
    this.#endVisit();
    this.#view = undefined;
    this.#visits.drop(stored);
  }
}

/**
 * An error without its place in a message that the buyer never saw.
 *
 * @param {string} message
 */
function causeIn(message) {
  return message.replace(/^message:\d+:\d+: (\w+: )?/, "");
}
