/** @import { Info } from "../common/protocol.js" */
import { showConnected } from "../common/alerts.js";
import { find, say } from "../common/dom.js";
import { refused } from "../common/http.js";
import { poll } from "../common/poll.js";
import { Buyer } from "./buyer.js";
import { askMarket } from "./market.js";
import { isDeadEnd, showDeadEnd, showNotice } from "./screens.js";
import { StoredVisits } from "./stored-visits.js";

const POLL_MS = 3000;

// A fragment is never sent, so a seat reaches no log and no Referer.
const fragment = new URLSearchParams(location.hash.slice(1));
const finished = new AbortController();
/** @type {Buyer | undefined} */
let buyer;

/**
 * Shows the first screen, and gives the buyer unless the link leads nowhere.
 *
 * @param {Info} market
 */
async function start(market) {
  say("who", market.name);
  say("commitment", market.commitment);
  find("proof").hidden = false;
  const seat = market.admission === "seats" ? (fragment.get("seat") ?? "") : undefined;
  if (seat === "") {
    showNotice("You need a seat", "Ask whoever runs this market for your own link.");
    return undefined;
  }
  const visits = new StoredVisits(market, seat);
  if (fragment.has("new") && !seat) {
    visits.become("");
    history.replaceState(null, "", location.pathname);
  }
  if (seat && visits.all.length === 0 && market.status === "open") {
    const { status } = await askMarket("seat", { seat });
    if (isDeadEnd(status)) {
      showDeadEnd(status);
      return undefined;
    }
  }
  const started = new Buyer(market, seat, visits);
  started.start();
  return started;
}

/** Starts the page, and then watches for the close whenever no visit would hear of it. */
async function refresh() {
  if (buyer && (!buyer.idle || document.hidden)) {
    return;
  }
  try {
    if (buyer) {
      await buyer.checkMarket();
    } else {
      buyer = await start(await askMarket("info"));
    }
    if (!buyer) {
      finished.abort();
    }
    showConnected(true);
  } catch (failure) {
    const gone = refused(failure, "not_found");
    if (gone || refused(failure, "damaged")) {
      finished.abort();
      showConnected(true);
      showNotice(
        gone ? "There is no such market" : "This market is damaged",
        gone ? "Check the link that you were given." : "Tell whoever runs it.",
      );
    } else if (buyer?.idle ?? true) {
      showConnected(false);
    }
  }
}

addEventListener("hashchange", () => location.reload());
void poll(POLL_MS, finished.signal, refresh);
