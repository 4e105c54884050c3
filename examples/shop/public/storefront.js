// Shows live prices, holds an item or a stay at checkout, and confirms, changes or cancels it.

/** @import { Order } from "./shop.js" */
import { ask, listen, MONEY, newId } from "./shop.js";
import { chosenItems, describe, nightOf, offerNights, quote, showStay } from "./stays.js";

const WATCH_MS = 1000;
const DOUBLE_CLICK_MS = 500;

const part = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Map<string, {price: HTMLElement, buy: HTMLButtonElement}>} */
const rows = new Map();
/** @type {Map<string, number>} */
let prices = new Map();
/** @type {Order | undefined} the one at the checkout, which the page's address names */
let order;
/** @type {{items: string[], limit: number} | undefined} the stay in the form, once it has a price */
let stay;
let quotes = 0;
let changing = false;
let busy = false;

/** @type {() => string[]} */
const references = () => JSON.parse(sessionStorage.getItem("orders") ?? "[]");

/** @param {() => Promise<Order>} request */
async function act(request) {
  busy = true;
  part("alert").textContent = "";
  draw();
  const pause = new Promise((done) => setTimeout(done, DOUBLE_CLICK_MS));
  try {
    order = await request();
    changing = false;
    sessionStorage.setItem("orders", JSON.stringify([...new Set([...references(), order.id])]));
  } catch (failure) {
    const { message, cause = "" } = /** @type {Error} */ (failure);
    Object.assign(part("alert"), { textContent: message }).dataset.code = String(cause);
    // Without a code the order may have been placed, and a reload finds it.
    if (cause) {
      history.replaceState(null, "", `#${order?.id ?? ""}`);
    }
  }
  draw();
  // The second half of a double click would land on whatever has taken the button's place.
  await pause;
  busy = false;
  draw();
  part("summary").focus();
  void priceStay();
}

/**
 * @param {string[]} items
 * @param {number | undefined} limit the price that the visitor saw
 */
function hold(items, limit) {
  const id = newId();
  history.replaceState(null, "", `#${id}`);
  part("alert").dataset.items = JSON.stringify(items);
  return act(() => ask("PUT", `orders/${id}`, { items, limit }));
}

function draw() {
  const held = order?.status === "held";
  const live = held || order?.status === "sold";
  changing &&= live;
  for (const [item, { price, buy }] of rows) {
    const amount = prices.get(item);
    price.textContent = amount === undefined ? "Not available" : MONEY.format(amount);
    buy.disabled = amount === undefined || held || busy;
  }
  part("book").textContent = changing ? "Change my stay" : "Book";
  part("book").toggleAttribute("disabled", !stay || (held && !changing) || busy);
  part("checkout").hidden = !order;
  part("countdown").hidden = part("confirm").hidden = part("cancel").hidden = !held;
  part("change").hidden = !live || part("stay").hidden;
  part("change").textContent = changing ? "Keep it as it is" : "Change";
  part("actions").inert = busy;
  if (order) {
    const what = `${describe(order.items)} for ${MONEY.format(order.price)}`;
    const text =
      {
        held: `We are holding ${what}`,
        sold: `It’s yours: ${what}`,
        expired: "Your hold ran out",
      }[order.status] ?? "Your order is cancelled";
    setText("summary", text);
    setText("reference", order.id);
    part("reference").setAttribute("href", `#${order.id}`);
    const seconds = Math.ceil((Date.parse(order.expiresAt ?? "") - Date.now()) / 1000);
    part("countdown").textContent = `This price is yours for ${Math.max(0, seconds)} s more.`;
  }
  const earlier = references().filter((id) => id !== order?.id);
  part("earlier").hidden = earlier.length === 0;
  if (part("references").textContent !== earlier.join("")) {
    const link = (/** @type {string} */ id) =>
      Object.assign(document.createElement("a"), { href: `#${id}`, textContent: id });
    part("references").replaceChildren(...earlier.map(link));
  }
}

/**
 * Leaves a text alone if it is the same, so that a visitor can select and copy it.
 *
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  if (part(id).textContent !== text) {
    part(id).textContent = text;
  }
}

async function priceStay() {
  if (part("stay").hidden) {
    return;
  }
  const mine = ++quotes;
  let priced, text;
  try {
    const items = chosenItems();
    const limit = await quote(items, changing ? order : undefined);
    priced = limit === undefined ? undefined : { items, limit };
    const own =
      /held|sold/.test(order?.status ?? "") && describe(order?.items ?? []) === describe(items);
    const absence = own ? "no more besides yours" : "not available";
    text = `${describe(items)}: ${limit === undefined ? absence : MONEY.format(limit)}`;
  } catch (failure) {
    text = /** @type {Error} */ (failure).message;
  }
  if (mine === quotes) {
    stay = priced;
    setText("total", text);
    draw();
  }
}

/** A hold runs out by the shop's clock, and the shop may cancel a sale, so the page asks. */
async function watchOrder() {
  const before = order;
  if (before?.status === "held" || before?.status === "sold") {
    const now = await ask("GET", `orders/${before.id}`).catch(() => before);
    if (order === before) {
      order = now;
    }
    draw();
  }
  setTimeout(watchOrder, WATCH_MS);
}

/** @param {string} item */
function addRow(item) {
  const name = Object.assign(document.createElement("h2"), { textContent: item });
  const price = document.createElement("span");
  const buy = Object.assign(document.createElement("button"), { textContent: "Buy" });
  buy.setAttribute("aria-label", `Buy ${item}`);
  buy.onclick = () => hold([item], prices.get(item));
  part("items").appendChild(document.createElement("li")).append(name, price, buy);
  rows.set(item, { price, buy });
}

/** @param {string[]} items */
function offer(items) {
  items.filter((item) => !nightOf(item) && !rows.has(item)).forEach(addRow);
  part("stay").hidden &&= !items.some(nightOf);
}

/**
 * @param {string} state
 * @param {Map<string, number>} posted
 */
function showPrices(state, posted) {
  const { code, items = "[]" } = part("alert").dataset;
  // "Just gone" is untrue once the unit is back.
  if (
    code === "sold_out" &&
    JSON.parse(items).every((/** @type {string} */ id) => posted.has(id))
  ) {
    part("alert").textContent = "";
  }
  part("state").textContent = state;
  prices = posted;
  offer([...prices.keys()]);
  offerNights([...prices.keys()]);
  draw();
  void priceStay();
}

function followLink() {
  const id = location.hash.slice(1);
  return id && id !== order?.id && act(() => ask("GET", `orders/${encodeURIComponent(id)}`));
}

for (const action of ["confirm", "cancel"]) {
  part(action).onclick = () => act(() => ask("POST", `orders/${order?.id}/${action}`));
}
part("change").onclick = ({ detail }) => {
  if (order && detail < 2) {
    changing = !changing;
    showStay(order);
    part("arrival").focus();
    part("stay").dispatchEvent(new Event("input"));
  }
};
part("stay").oninput = () => {
  stay = undefined;
  draw();
  void priceStay();
};
part("stay").onsubmit = (event) => {
  event.preventDefault();
  if (stay && changing) {
    const change = { id: newId(), ...stay };
    part("alert").dataset.items = JSON.stringify(stay.items);
    void act(() => ask("POST", `orders/${order?.id}/change`, change));
  } else if (stay) {
    void hold(stay.items, stay.limit);
  }
};
addEventListener("hashchange", followLink);

/** @type {{name: string, items: string[]}} */
const info = await ask("GET", "info").catch((failure) => {
  part("alert").textContent = failure.message;
  return { name: "Storefront", items: [] };
});
document.title = part("name").textContent = info.name;
offer(info.items);
draw();
listen(showPrices);
await followLink();
void watchOrder();
