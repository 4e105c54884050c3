// Shows live prices, holds an item at checkout, and confirms or cancels the hold.

/** @typedef {{id: string, status: string, items: string[], price: number, expiresAt?: string}} Order */

const RETRY_MS = 1000;
const MOST_TRIES = 10;
const MONEY = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 8,
});
const REFUSALS = new Map([
  ["price_changed", "The price has just gone up. Have another look."],
  ["sold_out", "That one has just gone."],
  ["closed", "The shop is not open."],
  ["expired", "Your hold ran out, and you were not charged."],
]);

const part = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Map<string, {price: HTMLElement, buy: HTMLButtonElement}>} */
const rows = new Map();
/** @type {Map<string, number>} */
let prices = new Map();
/** @type {Order | undefined} */
let order;
let busy = false;

/**
 * Every route is safe to repeat, so a request that gets no answer is sent again.
 *
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 */
async function ask(method, path, body) {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const response = await fetch(path, { method, body: JSON.stringify(body) }).catch(() => {});
    if (response && response.status < 500) {
      const answer = await response.json();
      if (answer.error) {
        throw new Error(REFUSALS.get(answer.error.code) ?? answer.error.message);
      }
      return answer;
    }
    await new Promise((done) => setTimeout(done, RETRY_MS));
  }
  throw new Error("The shop cannot be reached. Reload the page in a moment.");
}

/** @param {() => Promise<Order>} request */
async function change(request) {
  busy = true;
  part("alert").textContent = "";
  draw();
  try {
    order = await request();
  } catch (failure) {
    part("alert").textContent = /** @type {Error} */ (failure).message;
  }
  busy = false;
  draw();
  part("summary").focus();
}

/** @param {string} item */
function hold(item) {
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  const id = `web-${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  // Kept before it is sent, so that a reload finds the order even if the answer was lost.
  sessionStorage.setItem("order", id);
  order = undefined;
  const limit = prices.get(item);
  return change(() => ask("PUT", `orders/${id}`, { item, limit }));
}

function draw() {
  const held = order?.status === "held";
  for (const [item, { price, buy }] of rows) {
    const amount = prices.get(item);
    price.textContent = amount === undefined ? "Not available" : MONEY.format(amount);
    buy.disabled = amount === undefined || held || busy;
  }
  part("checkout").hidden = !order;
  part("holding").hidden = !held;
  part("holding").inert = busy;
  if (order) {
    const what = `${order.items.join(" + ")} for ${MONEY.format(order.price)}`;
    part("summary").textContent =
      {
        held: `We are holding ${what}`,
        sold: `It’s yours: ${what}`,
        expired: "Your hold ran out",
      }[order.status] ?? "Your order is cancelled";
    const seconds = Math.ceil((Date.parse(order.expiresAt ?? "") - Date.now()) / 1000);
    part("countdown").textContent = `This price is yours for ${Math.max(0, seconds)} s more.`;
  }
}

/** The shop's clock ends a hold, not this browser's, so the page asks. */
async function watchHold() {
  const before = order;
  if (before?.status === "held") {
    const now = await ask("GET", `orders/${before.id}`).catch(() => before);
    if (order === before) {
      order = now;
    }
    draw();
  }
  setTimeout(watchHold, RETRY_MS);
}

function listen() {
  const socket = new WebSocket(new URL("prices", location.href.replace("http", "ws")));
  /** @type {(state: string, posted: object) => void} */
  const post = (state, posted) => {
    part("state").textContent = state;
    prices = new Map(Object.entries(posted));
    draw();
  };
  socket.onclose = () => {
    post("Reconnecting…", {});
    setTimeout(listen, RETRY_MS);
  };
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    if (message.type === "prices") {
      post("Prices are live.", message.prices);
    } else if (message.type === "closed") {
      socket.onclose = null;
      post("The shop has closed.", {});
    }
  };
}

/** @type {{name: string, items: string[]}} */
const info = await ask("GET", "info").catch((failure) => {
  part("alert").textContent = failure.message;
  return { name: "Storefront", items: [] };
});
document.title = part("name").textContent = info.name;
for (const item of info.items) {
  const name = Object.assign(document.createElement("h2"), { textContent: item });
  const price = document.createElement("span");
  const buy = Object.assign(document.createElement("button"), { textContent: "Buy" });
  buy.setAttribute("aria-label", `Buy ${item}`);
  buy.onclick = () => hold(item);
  part("items").appendChild(document.createElement("li")).append(name, price, buy);
  rows.set(item, { price, buy });
}
for (const action of ["confirm", "cancel"]) {
  part(action).onclick = () => change(() => ask("POST", `orders/${order?.id}/${action}`));
}
draw();
const kept = sessionStorage.getItem("order");
order = kept ? await ask("GET", `orders/${kept}`).catch(() => undefined) : undefined;
listen();
void watchHold();
