// A Stoa buyer that takes the item or bundle of highest surplus, until the market closes.
import { randomUUID } from "node:crypto";
import WebSocket from "ws";

/**
 * Your strategy: the items to buy, or none to pass.
 *
 * @param {Map<string, number>} prices
 * @param {Map<string, number>} values
 * @param {{ items: string[], value: number }[]} bundles
 */
function choose(prices, values, bundles) {
  const singles = [...values].map(([item, value]) => ({ items: [item], value }));
  /** @type {string[]} */
  let best = [];
  let most = 0;
  for (const { items, value } of [...singles, ...bundles]) {
    const surplus = value - items.reduce((sum, item) => sum + (prices.get(item) ?? Infinity), 0);
    if (surplus > most) {
      [best, most] = [items, surplus];
    }
  }
  return best;
}

const [link, buyer = "javascript-bot"] = process.argv.slice(2);
if (!/^(http|ws)s?:\/\//.test(link)) {
  quit("Usage: node bot.js URL [NAME], where URL is the market's join link or WebSocket address.");
}
const url = link.replace(/^http(.*)\/join\/([^/]+)$/, "ws$1/v1/markets/$2/buyer");

// The key names one visit. Arriving again with it gives the same offer or the same result,
// so it changes only once a result is in hand.
let key = randomUUID();

function connect() {
  const socket = new WebSocket(url, { handshakeTimeout: 10_000 });
  const send = (/** @type {object} */ message) => socket.send(JSON.stringify(message));
  const arrive = () => send({ type: "arrive", buyer, key });
  socket.on("open", arrive);
  socket.on("close", () => setTimeout(connect, 1000));
  socket.on("error", ({ message }) =>
    /response: 4/.test(message)
      ? quit(`no market at ${url}: ${message}`)
      : console.error(`reconnecting: ${message}`),
  );
  socket.on("message", (text) => {
    const message = JSON.parse(String(text));
    if (message.type === "offer") {
      const { step, prices, values = {}, bundles = [] } = message;
      const items = choose(
        new Map(Object.entries(prices)),
        new Map(Object.entries(values)),
        bundles,
      );
      send({ type: "choose", step, items });
    } else if (message.type === "result") {
      console.log(String(text));
      key = randomUUID();
      arrive();
    } else if (message.type === "closed") {
      socket.removeAllListeners("close").close();
    } else if (["unavailable", "queue_full"].includes(message.code)) {
      socket.close();
    } else if (message.type === "error") {
      quit(`refused: ${message.message}`);
    }
  });
}

/** @param {string} why */
function quit(why) {
  console.error(why);
  process.exit(1);
}

connect();
