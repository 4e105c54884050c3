/** @import { Status } from "../common/protocol.js" */
/** @import { LiveState } from "./live-state.js" */
/** @import { Tape } from "./tape.js" */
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
 * @param {Tape} tape
 * @param {LiveState} live
 */
export function turnPanel(market, tape, live) {
  function turn() {
    const { offer, step, offerOutlivedServer } = tape;
    if (!offer) {
      return `Waiting for a buyer at step ${count(step)}`;
    }
    // A house bot ends with its server, and the log cannot tell who else has come back.
    const doing = offerOutlivedServer ? "has not answered since the restart" : "is choosing";
    return `Step ${count(offer.step)}: ${offer.buyer} ${doing}`;
  }

  function queue() {
    const names = [...tape.queue.values()].map(({ buyer, outlivedServer }) =>
      outlivedServer ? `${buyer} (before the restart)` : buyer,
    );
    return names.length
      ? `${count(names.length)} in the queue: ${someOf(names)}`
      : "Nobody is in the queue";
  }

  function clock() {
    const { status, clockEndsAt } = live;
    if (status?.step !== tape.step) {
      return "";
    }
    if (clockEndsAt === undefined) {
      const timed = market.admission === "seats" || market.stepMs;
      const waits = timed && market.start !== "manual" && !status.started;
      return waits ? "The clock starts with the first buyer" : "No clock is running";
    }
    const idle = market.admission === "seats" ? "The seat is lost" : "The step is skipped";
    return `${tape.offer ? "The offer runs out" : idle} in ${duration(clockEndsAt - Date.now())}`;
  }

  function draw() {
    const held = market.start === "manual" && !tape.started;
    say("turn", held ? "Waiting for you to press Start" : turn());
    find("turn").classList.toggle("live", !!tape.offer);
    say("queue", queue());
    say("clock", clock());
    find("start").hidden = !held || tape.closed;
  }

  return { draw };
}
