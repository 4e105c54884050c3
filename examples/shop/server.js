// A storefront's back end. It keeps an `orders` key, and lets a visitor do only what a
// customer may: see the prices, hold an item or a stay, and confirm, change or cancel that order.
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { pipeline } from "node:stream";

const HOLD_MS = 1000 * Number(process.env.HOLD_SECONDS ?? 300);
const MOST_BODY_BYTES = 16_384;
const PATIENCE_MS = 10_000;

/** The page makes up an order's id, and whoever knows it owns the order. */
const ORDER = /^\/orders\/(web-[0-9a-f]{32})(\/confirm|\/change|\/cancel)?$/;

const [link = "", port = "3000"] = process.argv.slice(2);
const key = (process.env.STOA_KEY ?? process.env.STOA_TOKEN)?.trim();
if (!/^https?:\/\/.+\/prices$/.test(link) || !key) {
  console.error("Usage: STOA_KEY=… node server.js URL [PORT], with the URL of a shop's prices.");
  process.exit(2);
}
const shop = link.replace(/\/prices$/, "");

const FILES = new Map(
  [
    ["/", "index.html", "text/html"],
    ["/storefront.js", "storefront.js", "text/javascript"],
    ["/shop.js", "shop.js", "text/javascript"],
    ["/stays.js", "stays.js", "text/javascript"],
    ["/storefront.css", "storefront.css", "text/css"],
  ].map(([path, file, type]) => [
    path,
    { status: 200, type, body: readFileSync(new URL(`public/${file}`, import.meta.url), "utf8") },
  ]),
);

/** @typedef {{id?: unknown, item?: unknown, items?: unknown, limit?: unknown}} Wish */
/** @typedef {{status: number, body: string, type?: string}} Answer */

/** @type {(status: number, code: string, message: string) => Answer} */
const refusal = (status, code, message) => ({
  status,
  body: JSON.stringify({ error: { code, message } }),
});

/**
 * Calls one of the shop's routes with the key: a POST if there is a body.
 *
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<Answer>}
 */
async function stoa(route, body) {
  const response = await fetch(shop + route, {
    method: body ? "POST" : "GET",
    headers: { Authorization: `Bearer ${key}` },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  return { status: response.status, body: await response.text() };
}

/**
 * @param {http.IncomingMessage} request
 * @returns {Promise<Wish | undefined>} nothing if it is not small JSON
 */
async function readBody(request) {
  if (!(Number(request.headers["content-length"]) <= MOST_BODY_BYTES)) {
    return undefined;
  }
  let text = "";
  for await (const part of request.setEncoding("utf8")) {
    text += part;
  }
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * @param {http.IncomingMessage} request
 * @param {(wish: Wish) => Promise<Answer>} serve
 */
async function withWish(request, serve) {
  const wish = await readBody(request);
  return wish ? serve(wish) : refusal(400, "bad_request", "send the items and a limit, as JSON");
}

/**
 * What some items cost together, without the prices of all the others.
 *
 * @param {string[]} items
 * @returns {Promise<Answer>}
 */
async function total(items) {
  const { status, body } = await stoa(
    `/prices?${new URLSearchParams(items.map((id) => ["item", id]))}`,
  );
  // The shop refuses a night that it does not have, which a visitor may well ask for.
  return status < 500
    ? { status: 200, body: JSON.stringify({ total: JSON.parse(body).total }) }
    : { status, body };
}

/**
 * @param {http.IncomingMessage} request
 * @returns {Promise<Answer>}
 */
async function answer(request) {
  const path = (request.url ?? "").split("?")[0];
  const [, id, action] = ORDER.exec(path) ?? [];
  if (request.method === "PUT" && id && !action) {
    // The limit is the price that the visitor saw. A forged one gains nothing: Stoa sets the price.
    return withWish(request, ({ item, items = [item], limit }) =>
      stoa("/orders", { id, items, limit, holdMs: HOLD_MS }),
    );
  }
  if (request.method === "POST" && action === "/change") {
    // A real shop charges or refunds the difference.
    return withWish(request, ({ id: change, items, limit }) =>
      stoa(`/orders/${id}/change`, { id: change, items, limit }),
    );
  }
  if (request.method === "POST" && path === "/total") {
    return withWish(request, ({ items }) => total([items].flat().map(String)));
  }
  if (request.method === "POST" && action) {
    // A real shop authorises the order's price with its payment provider before it confirms, and
    // captures the payment once Stoa has answered "sold". It refunds a sale that is cancelled.
    return stoa(`/orders/${id}${action}`, {});
  }
  if (request.method === "GET" && id && !action) {
    return stoa(`/orders/${id}`);
  }
  if (request.method === "GET" && path === "/info") {
    return stoa("/info");
  }
  return FILES.get(path) ?? refusal(404, "not_found", "there is no such page");
}

const server = http.createServer(async (request, response) => {
  const { status, body, type } = await answer(request).catch(() =>
    refusal(503, "unavailable", "the shop cannot be reached"),
  );
  response.writeHead(status, {
    "Content-Type": `${type ?? "application/json"}; charset=utf-8`,
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
  });
  response.end(body);
});

// Passes the public stream of prices through, so that visitors never need to reach Stoa itself.
server.on("upgrade", (request, visitor) => {
  const headers = Object.fromEntries(
    Object.entries(request.headers).filter(([name]) =>
      /^(connection|upgrade|sec-websocket-(key|version))$/.test(name),
    ),
  );
  const upstream = (link.startsWith("https") ? https : http).get(link, { headers });
  const hangUp = () => [visitor, upstream].forEach((side) => side.destroy());
  visitor.on("error", hangUp);
  upstream.on("error", hangUp).on("response", hangUp);
  upstream.on("upgrade", (response, stream, start) => {
    visitor.write(
      "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n" +
        `Sec-WebSocket-Accept: ${response.headers["sec-websocket-accept"]}\r\n\r\n`,
    );
    visitor.write(start);
    pipeline(stream, visitor, hangUp);
    pipeline(visitor, stream, hangUp);
  });
});

// The prices show that the shop is there, and a missing order that the key may ask for orders.
for (const [route, expected] of Object.entries({ "/prices": 200, "/orders/web-none": 404 })) {
  const check = await stoa(route).catch(() => refusal(503, "unavailable", "no answer"));
  if (check.status !== expected) {
    console.error(`Cannot use the shop at ${shop}: ${check.body.trim()}`);
    process.exit(1);
  }
}
server.listen(Number(port), "127.0.0.1", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The storefront is at http://127.0.0.1:${address.port}/`);
});
