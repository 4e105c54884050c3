/** @import { Catalog, Listing } from "../common/protocol.js" */
import { el, find, named, row, show } from "../common/dom.js";
import { showConnected } from "../common/alerts.js";
import { count, rounded } from "../common/numbers.js";
import { setUpCreation } from "./create.js";
import { ask, marketLink } from "../common/operator.js";
import { Pager, setRows } from "../common/pager.js";

const REFRESH_MS = 2000;

/**
 * The list of markets, beside the form for a new one.
 *
 * @param {AbortSignal} signal
 */
export function showHome(signal) {
  show("home");
  /** @type {Listing[]} */
  let markets = [];
  /** @type {Catalog | undefined} */
  let catalog;
  const pager = new Pager(find("markets-pager"), "markets", 15, draw);
  const offer = setUpCreation(signal);

  function draw() {
    find("no-markets").hidden = markets.length > 0;
    find("market-table").hidden = markets.length === 0;
    setRows(
      find("markets"),
      pager.positions(markets.length).map((at) => marketRow(markets[at])),
    );
  }

  async function refresh() {
    let reached = true;
    try {
      if (!catalog) {
        offer((catalog = /** @type {Catalog} */ (await ask("v1/catalog"))));
      }
      markets = (await ask("v1/markets?brief=true")).reverse();
    } catch {
      reached = false;
    }
    if (!signal.aborted) {
      showConnected(reached);
      if (reached) {
        draw();
      }
      setTimeout(() => signal.aborted || refresh(), REFRESH_MS);
    }
  }

  void refresh();
}

/** @param {Listing} market */
function marketRow(market) {
  const status = el("span", { className: `badge ${market.status}` }, market.status);
  const link = el("a", { href: marketLink(market.id) }, named(market.id));
  if ("message" in market) {
    status.title = market.message;
    return row(link, "", status, "", "", "");
  }
  return row(
    link,
    named(market.name),
    status,
    `${count(market.step - 1)} / ${count(market.steps)}`,
    count(market.sold),
    rounded(market.revenue),
  );
}
