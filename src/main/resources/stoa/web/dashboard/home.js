/** @import { Catalog } from "../common/protocol.js" */
import { find, show } from "../common/dom.js";
import { read } from "../common/operator.js";
import { poll, reporting } from "../common/poll.js";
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
  const alert = find("load-alert");

  void poll(REFRESH_MS, signal, () =>
    reporting(signal, alert, async () => {
      if (!catalog) {
        offer((catalog = /** @type {Catalog} */ (await read("v1/catalog"))));
      }
      const markets = await read("v1/markets?brief=true");
      signal.throwIfAborted();
      list.show(markets);
    }),
  );
}
