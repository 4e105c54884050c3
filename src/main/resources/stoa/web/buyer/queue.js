/** @import { Info } from "../common/protocol.js" */
/** @import { StoredVisit } from "./stored-visits.js" */
import { say } from "../common/dom.js";
import { count, counted } from "../common/numbers.js";
import { Stored } from "../common/storage.js";
import { setTitle, showScreen } from "./screens.js";

/** The screen of a buyer who waits. */
export class QueueView {
  #stored;
  #graceMs;
  /** @type {Stored<{key: string, ahead: number, at: number}>} the place that was last heard */
  #place;

  /**
   * @param {Info} market
   * @param {StoredVisit} stored
   */
  constructor({ commitment, deadlineMs, start }, stored) {
    this.#stored = stored;
    this.#graceMs = deadlineMs;
    this.#place = new Stored("localStorage", `${commitment}:place:${stored.buyer}`);
    showScreen("queue", "Joining");
    say(
      "queue-advice",
      stored.seat
        ? `Keep this page open. Your offer will appear here when ${start ? "the market has been started and " : ""}your seat’s step comes.`
        : `Keep this page open. Your offer will appear here. If you lose the connection, your place is kept for ${this.#grace}.`,
    );
  }

  get #grace() {
    return counted(this.#graceMs / 1000, "second");
  }

  /**
   * @param {number} ahead
   * @param {boolean} reconnected
   */
  update(ahead, reconnected) {
    const { key, seat } = this.#stored;
    const last = this.#place.value;
    this.#place.value = { key, ahead, at: Date.now() };
    // The server takes a key that it has dropped for a new arrival, and does not say so.
    if (reconnected && !seat && last?.key === key && Date.now() - last.at > this.#graceMs) {
      const fate = ahead > last.ahead ? "you have lost" : "you may have lost";
      say("queue-note", `You were away for over ${this.#grace}, so ${fate} your earlier place.`);
    }
    say("queue-heading", ahead === 0 ? "You’re next" : "You’re in the queue");
    say("ahead", count(ahead));
    say("ahead-unit", `${seat ? "step" : "buyer"}${ahead === 1 ? "" : "s"} ahead of you`);
    setTitle(`${count(ahead)} ahead of you`);
  }
}
