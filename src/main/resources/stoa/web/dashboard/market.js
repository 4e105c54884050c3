/** @import { Status, Watched } from "../common/protocol.js" */
import { messageOf, showConnected } from "../common/alerts.js";
import { find, say, show } from "../common/dom.js";
import { marketPath, refused } from "../common/http.js";
import { Connection } from "../common/connection.js";
import { read, signOut, token } from "../common/operator.js";
import { poll } from "../common/poll.js";
import { MarketPage } from "./market-page.js";
import { LiveState } from "./live-state.js";
import { showShop } from "../shop/shop.js";
import { Ledger } from "./ledger.js";

const LEAST_PAUSE_MS = 150;
const CHECK_MS = 1000;
const MOST_SILENT_CHECKS = 5;

/**
 * Follows one market from its first event, and after a lost connection from the last one seen.
 *
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showMarket(id, signal) {
  show("loading");
  const ledger = new Ledger();
  const live = new LiveState(id, ledger);
  const ended = new AbortController();
  /** @type {Status | undefined} */
  let market;
  /** @type {MarketPage | undefined} */
  let page;
  let pauseMs = 0;
  let timer = 0;
  let connected = false;
  let silentChecks = 0;

  const connection = new Connection({
    path: () => `${marketPath(id)}/watch?from=${ledger.events + 1}`,
    greeting: () => ({ type: "auth", token: token.value }),
    receive,
    lost: () => (connected = false),
  });
  signal.addEventListener("abort", stop);
  void poll(CHECK_MS, ended.signal, check);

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
    if (message.type === "snapshot" && message.mode === "shop") {
      stop();
      showShop(id, signal);
      return;
    }
    connected = true;
    silentChecks = 0;
    if (message.type !== "snapshot") {
      ledger.apply(message);
    } else if (
      market &&
      (message.commitment !== market.commitment || message.events < ledger.events)
    ) {
      // The server now has other data under this id, so what was heard so far is void.
      location.reload();
    } else {
      market = message;
    }
    drawSoon();
  }

  function drawSoon() {
    timer ||= setTimeout(() => requestAnimationFrame(draw), pauseMs);
  }

  /** However fast events come, drawing takes at most about a tenth of the time. */
  function draw() {
    timer = 0;
    if (market && ledger.events > 0 && !signal.aborted) {
      const start = performance.now();
      page ??= new MarketPage(market, ledger, live, signal);
      page.draw(Math.min(1, ledger.events / market.events));
      pauseMs = Math.min(1000, Math.max(LEAST_PAUSE_MS, 10 * (performance.now() - start)));
    }
  }

  /**
   * A socket says nothing when the server freezes or the connection dies, and a browser does not
   * tell why one was refused. Asking for the status shows all three.
   */
  async function check() {
    if (connected && ledger.closed) {
      // A closed market sends nothing more, even when it is deleted and another takes its id.
      const now = await read(`${marketPath(id)}/info`).catch(() => market);
      return now?.commitment === market?.commitment || signal.aborted
        ? undefined
        : location.reload();
    }
    let failure;
    await live.refresh().catch((thrown) => (failure = thrown));
    if (ended.signal.aborted) {
      return;
    }
    if (refused(failure, "not_found") || refused(failure, "damaged")) {
      giveUp(messageOf(failure));
    } else if (connected) {
      silentChecks = (live.status?.events ?? 0) > ledger.events ? silentChecks + 1 : 0;
      if (refused(failure, "unreachable") || silentChecks > MOST_SILENT_CHECKS) {
        connection.reconnect();
      } else {
        showConnected(true);
        drawSoon();
      }
    }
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
    ended.abort();
    connection.close();
  }
}
