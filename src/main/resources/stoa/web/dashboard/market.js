/** @import { Status, Watched } from "../common/protocol.js" */
import { find, say, show } from "../common/dom.js";
import { marketPath, refused, request } from "../common/http.js";
import { Line } from "../common/line.js";
import { Board } from "./board.js";
import { signOut, token } from "../common/operator.js";
import { Tape } from "./tape.js";

const LEAST_PAUSE_MS = 150;

/**
 * Follows one market from its first event, and after a lost connection from the last one seen.
 *
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showMarket(id, signal) {
  show("loading");
  const tape = new Tape();
  /** @type {Status | undefined} */
  let market;
  /** @type {Board | undefined} */
  let board;
  let pauseMs = 0;
  let timer = 0;

  const line = new Line({
    path: () => `${marketPath(id)}/watch?from=${tape.events + 1}`,
    greeting: () => ({ type: "auth", token: token.value }),
    receive,
    lost: checkExists,
  });
  signal.addEventListener("abort", stop);

  /** @param {Watched} message */
  function receive(message) {
    if (message.type === "error") {
      if (message.code === "unauthorized") {
        signOut();
      } else if (message.code !== "unavailable") {
        giveUp(message.message);
      }
      return;
    }
    if (message.type !== "snapshot") {
      tape.apply(message);
    } else if (
      market &&
      (message.commitment !== market.commitment || message.events < tape.events)
    ) {
      // The server now has other data under this id, so what was heard so far is void.
      location.reload();
    } else {
      market = message;
    }
    timer ||= setTimeout(() => requestAnimationFrame(draw), pauseMs);
  }

  /** However fast events come, drawing takes at most about a tenth of the time. */
  function draw() {
    timer = 0;
    if (market && tape.events > 0 && !signal.aborted) {
      const start = performance.now();
      board ??= new Board(market, tape, signal);
      board.draw(Math.min(1, tape.events / market.events));
      pauseMs = Math.min(1000, Math.max(LEAST_PAUSE_MS, 10 * (performance.now() - start)));
    }
  }

  /** A browser does not tell why a WebSocket was refused. */
  function checkExists() {
    request(`${marketPath(id)}/info`).catch((failure) => {
      if (!signal.aborted && (refused(failure, "not_found") || refused(failure, "damaged"))) {
        giveUp(failure.message);
      }
    });
  }

  /** @param {string} why */
  function giveUp(why) {
    stop();
    show("loading");
    find("loading").hidden = true;
    say("market-alert", why);
  }

  function stop() {
    market = undefined;
    line.close();
  }
}
