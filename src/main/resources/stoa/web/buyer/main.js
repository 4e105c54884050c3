/** @import { Info } from "../common/protocol.js" */
import { say } from "../common/dom.js";
import { marketPath, refused, request } from "../common/http.js";
import { showConnected } from "../common/alerts.js";
import { Buyer, showNotice } from "./buyer.js";

const RETRY_MS = 2000;

async function start() {
  const id = decodeURIComponent(location.pathname.split("/").at(-1) ?? "");
  // A fragment is never sent, so a seat reaches no log and no Referer.
  const seat = new URLSearchParams(location.hash.slice(1)).get("seat") ?? undefined;
  /** @type {Info} */
  let market;
  try {
    market = await (await request(`${marketPath(id)}/info`)).json();
  } catch (failure) {
    if (refused(failure, "not_found")) {
      showConnected(true);
      showNotice("There is no such market", "Check the link that you were given.");
    } else {
      showConnected(false);
      setTimeout(start, RETRY_MS);
    }
    return;
  }
  showConnected(true);
  document.title = `${market.name} · Stoa`;
  say("market-name", market.name);
  if (market.admission === "open") {
    new Buyer(market, undefined).start();
  } else if (seat) {
    new Buyer(market, seat).start();
  } else {
    showNotice("You need a seat", "Ask whoever runs this market for your own link.");
  }
}

addEventListener("hashchange", () => location.reload());
await start();
