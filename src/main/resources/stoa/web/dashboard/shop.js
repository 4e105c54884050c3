/** @import { Amounts, ShopStatus } from "../common/protocol.js" */
import { messageOf, showConnected, showFailure } from "../common/alerts.js";
import { find, named, row, say, show } from "../common/dom.js";
import { marketPath, refused, ROOT } from "../common/http.js";
import { amountOf, count, counted, dateAndTime, exact, rounded } from "../common/numbers.js";
import { ask } from "../common/operator.js";
import { Pager, setRows } from "../common/pager.js";
import { poll, POLL_PATIENCE_MS } from "../common/poll.js";
import { setUpShopControls } from "./shop-controls.js";
import { ShopOrders } from "./shop-orders.js";

const REFRESH_MS = 1000;
const ITEM_ROWS = 12;

/**
 * One shop: its prices, stock, holds and orders. A shop's log may be long, so this asks for the
 * state whenever the log has grown, and does not follow the events.
 *
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showShop(id, signal) {
  show("shop");
  const get = (/** @type {string} */ route) =>
    ask(marketPath(id) + route, undefined, { patienceMs: POLL_PATIENCE_MS });
  /** @type {ShopStatus | undefined} */
  let shop;
  /** @type {Amounts} */
  let prices = {};
  let underWay = Promise.resolve();
  const pager = new Pager(find("stock-pager"), "items", ITEM_ROWS, draw);
  const orders = new ShopOrders(id, get, signal, () => refresh(true));
  find("prices-link", HTMLInputElement).value = new URL(`${marketPath(id)}/prices`, ROOT).href;
  setUpShopControls(id, () => shop, refresh);
  void poll(REFRESH_MS, signal, refresh);

  /** One at a time, so that an older answer never replaces a newer one. */
  function refresh(evenIfSame = false) {
    return (underWay = underWay.then(() => load(evenIfSame)).then(() => report(), report));
  }

  /** @param {boolean} evenIfSame */
  async function load(evenIfSame) {
    if (!evenIfSame && shop && (await get("?brief=true")).events === shop.events) {
      return;
    }
    /** @type {[ShopStatus, {prices: Amounts}]} */
    const [status, posted] = [await get(""), await get("/prices")];
    await orders.load(status);
    [shop, prices] = [status, posted.prices];
    draw();
  }

  /** @param {unknown} [failure] */
  function report(failure) {
    if (!signal.aborted) {
      const away = refused(failure, "unreachable");
      showConnected(!away);
      showFailure(find("shop-alert"), failure && !away ? messageOf(failure) : undefined);
    }
  }

  function draw() {
    if (shop && !signal.aborted) {
      drawHead(shop);
      drawItems(shop, prices, pager);
    }
  }
}

/** @param {ShopStatus} shop */
function drawHead(shop) {
  document.title = `${shop.name} · Stoa`;
  say("market-name", shop.name);
  say("status", shop.status);
  find("status").className = `badge ${shop.status}`;
  const plans = counted(shop.plans, "plan");
  say("terms", `Shop ${shop.id} · priced by ${shop.mechanism} · ${plans} · ${hours(shop)}`);
  say("steps", `${count(Math.min(shop.step, shop.steps))} of ${count(shop.steps)}`);
  say("sold", count(shop.sold));
  say("held", count(shop.holds));
  say("revenue", rounded(shop.revenue));
  for (const part of find("main").querySelectorAll(".while-open")) {
    /** @type {HTMLElement} */ (part).hidden = shop.status === "closed";
  }
}

/** @param {ShopStatus} shop */
function hours({ opensAt, closesAt, date, zone }) {
  if (opensAt && closesAt) {
    return `from ${dateAndTime(opensAt).join(" ")} to ${dateAndTime(closesAt).join(" ")}, your time`;
  }
  return date ? `by the calendar for ${date} in ${zone}` : "moved on by hand";
}

/**
 * @param {ShopStatus} shop
 * @param {Amounts} prices
 * @param {Pager} pager
 */
function drawItems({ stock, held }, prices, pager) {
  const items = Object.keys(stock);
  const shown = pager.positions(items.length).map((at) => items[at]);
  const rows = shown.map((item) => {
    const price = amountOf(prices, item);
    const missing = stock[item] === 0 ? "sold out" : "not on sale";
    const units = [stock[item], amountOf(held, item) ?? 0].map(count);
    return row(named(item), ...units, price === undefined ? missing : exact(price));
  });
  setRows(find("shop-items"), rows);
  setRows(
    find("item-names"),
    shown.map((item) => new Option(item, item)),
  );
}
