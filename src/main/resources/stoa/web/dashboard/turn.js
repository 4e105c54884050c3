/** @import { Status } from "../common/protocol.js" */
/** @import { LiveState } from "./live-state.js" */
/** @import { Ledger } from "./ledger.js" */
import { find, say } from "../common/dom.js";
import { count, duration } from "../common/numbers.js";

const MOST_NAMED = 5;

/** @param {string[]} names */
export function someOf(names) {
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
}

/**
 * Whose turn it is, who waits, and any clock that runs.
 *
 * @param {Status} market
 * @param {Ledger} ledger
 * @param {LiveState} live
 */
export function turnPanel(market, ledger, live) {
  function turn() {
    const { offer, step, offerOutlivedServer } = ledger;
    if (!offer) {
      return `Waiting for a buyer at step ${count(step)}`;
    }
    // A house bot ends with its server, and the log cannot tell who else has come back.
    const doing = offerOutlivedServer ? "has not answered since the restart" : "is choosing";
    return `Step ${count(offer.step)}: ${offer.buyer} ${doing}`;
  }

  function queue() {
    const names = [...ledger.queue.values()].map(({ buyer, outlivedServer }) =>
      outlivedServer ? `${buyer} (before the restart)` : buyer,
    );
    return names.length
      ? `${count(names.length)} in the queue: ${someOf(names)}`
      : "Nobody is in the queue";
  }

  function clock() {
    const { status, clockEndsAt } = live;
    if (status?.step !== ledger.step) {
      return "";
    }
    if (clockEndsAt === undefined) {
      const timed = market.admission === "seats" || market.stepMs;
      const waits = timed && market.start !== "manual" && !status.started;
      return waits ? "The clock starts with the first buyer" : "No clock is running";
    }
    const idle = market.admission === "seats" ? "The seat is lost" : "The step is skipped";
    return `${ledger.offer ? "The offer runs out" : idle} in ${duration(clockEndsAt - Date.now())}`;
  }

  function draw() {
    const held = market.start === "manual" && !ledger.started;
    say("turn", held ? "Waiting for you to press Start" : turn());
    find("turn").classList.toggle("live", !!ledger.offer);
    say("queue", queue());
    say("clock", clock());
    find("start").hidden = !held || ledger.closed;
  }

  return { draw };
}
