/** @import { Amounts, ShopStatus } from "../common/protocol.js" */
import { dateAndTime } from "../common/dates.js";
import { find, input, named, row, show } from "../common/dom.js";
import { marketPath, ROOT } from "../common/http.js";
import { amountOf, count, counted, exact, rounded } from "../common/numbers.js";
import { read } from "../common/operator.js";
import { setRows, Table } from "../common/table.js";
import { poll, reporting } from "../common/poll.js";
import { drawBelief } from "./belief.js";
import { drawFigure, drawHead } from "./head.js";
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
  const get = (/** @type {string} */ route) => read(marketPath(id) + route);
  const alert = find("shop-alert");
  /** @type {ShopStatus | undefined} */
  let shop;
  /** @type {Amounts} */
  let prices = {};
  let underWay = Promise.resolve();
  const headings = ["Item", "Left", "Held", "Price now"];
  const table = new Table("shop-items", { noun: "items", headings, size: ITEM_ROWS }, draw);
  const orders = new ShopOrders(id, get, signal, () => refresh(true));
  input("prices-link").value = new URL(`${marketPath(id)}/prices`, ROOT).href;
  setUpShopControls(id, () => shop, refresh);
  void poll(REFRESH_MS, signal, refresh);

  /** One at a time, so that an older answer never replaces a newer one. */
  function refresh(evenIfSame = false) {
    return (underWay = underWay.then(() => reporting(signal, alert, () => load(evenIfSame))));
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

  function draw() {
    if (shop && !signal.aborted) {
      drawSummary(shop);
      drawItems(shop, prices, table);
    }
  }
}

/** @param {ShopStatus} shop */
function drawSummary(shop) {
  const plans = counted(shop.plans, "plan");
  const terms = `Shop ${shop.id} · priced by ${shop.mechanism} · ${plans} · ${hours(shop)}`;
  drawHead(shop.name, terms, shop.status === "closed");
  find("next-step").hidden = shop.status === "closed";
  drawFigure("steps", `${count(Math.min(shop.step, shop.steps))} of ${count(shop.steps)}`);
  drawFigure("sold", count(shop.sold));
  drawFigure("held", count(shop.holds));
  drawFigure("revenue", rounded(shop.revenue));
  drawBelief(shop.belief);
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
 * @param {Table} table
 */
function drawItems({ stock, held }, prices, table) {
  const items = Object.keys(stock);
  const shown = table.pager.positions(items.length).map((at) => items[at]);
  const rows = shown.map((item) => {
    const price = amountOf(prices, item);
    const missing = stock[item] === 0 ? "sold out" : "not on sale";
    const units = [stock[item], amountOf(held, item) ?? 0].map(count);
    return row(named(item), ...units, price === undefined ? missing : exact(price));
  });
  table.showPage(rows);
  setRows(
    find("item-names"),
    shown.map((item) => new Option(item, item)),
  );
}
