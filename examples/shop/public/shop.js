// Calls to the back end, and the live prices.

/**
 * @typedef {object} Order
 * @property {string} id
 * @property {string} status
 * @property {string[]} items
 * @property {number} price
 * @property {number[]} [prices] one for each of the items
 * @property {string} [expiresAt]
 */

const RETRY_MS = 1000;
const MOST_TRIES = 10;
const REFUSALS = new Map([
  ["price_changed", "The price has just gone up. Have another look."],
  ["sold_out", "That one has just gone."],
  ["closed", "The shop is not open."],
  ["expired", "Your hold ran out, and you were not charged."],
  ["cancelled", "This order has been cancelled."],
  ["not_found", "There is no such order."],
]);

export const MONEY = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 8,
});

/** A secret id for an order or a change, which makes its request safe to repeat. */
export function newId() {
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  return `web-${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * Every route is safe to repeat, so a request that gets no answer is sent again.
 *
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 * @throws {Error} whose `cause` is the shop's code, if the shop refused
 */
export async function ask(method, path, body) {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const response = await fetch(path, { method, body: JSON.stringify(body) }).catch(() => {});
    if (response && response.status < 500) {
      const { error, ...answer } = await response.json();
      if (error) {
        throw new Error(REFUSALS.get(error.code) ?? error.message, { cause: error.code });
      }
      return answer;
    }
    await new Promise((done) => setTimeout(done, RETRY_MS));
  }
  throw new Error("The shop cannot be reached. Reload the page in a moment.");
}

/** @param {(state: string, prices: Map<string, number>) => void} post */
export function listen(post) {
  const socket = new WebSocket(new URL("prices", location.href.replace("http", "ws")));
  socket.onclose = () => {
    post("Reconnecting…", new Map());
    setTimeout(listen, RETRY_MS, post);
  };
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    if (message.type === "prices") {
      post("Prices are live.", new Map(Object.entries(message.prices)));
    } else if (message.type === "closed") {
      socket.onclose = null;
      post("The shop has closed.", new Map());
    }
  };
}
