/** @import { Catalog } from "../common/protocol.js" */
import { showConnected } from "../common/alerts.js";
import { show } from "../common/dom.js";
import { ask } from "../common/operator.js";
import { poll, POLL_PATIENCE_MS } from "../common/poll.js";
import { setUpCreation } from "./create.js";
import { MarketList } from "./market-list.js";

const REFRESH_MS = 2000;

/**
 * The list of markets, beside the form for a new one.
 *
 * @param {AbortSignal} signal
 */
export function showHome(signal) {
  show("home");
  /** @type {Catalog | undefined} */
  let catalog;
  const list = new MarketList(signal);
  const offer = setUpCreation(signal);
  const get = (/** @type {string} */ path) =>
    ask(path, undefined, { patienceMs: POLL_PATIENCE_MS });

  void poll(REFRESH_MS, signal, async () => {
    let markets;
    try {
      if (!catalog) {
        offer((catalog = /** @type {Catalog} */ (await get("v1/catalog"))));
      }
      markets = await get("v1/markets?brief=true");
    } catch {
      // The banner says so.
    }
    if (!signal.aborted) {
      showConnected(!!markets);
      if (markets) {
        list.show(markets);
      }
    }
  });
}
