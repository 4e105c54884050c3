/** @import { Status } from "../common/protocol.js" */
/** @import { LiveState } from "./live-state.js" */
import { act, confirmed, download, find, say } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { counted } from "../common/numbers.js";
import { ask, call } from "../common/operator.js";

const ORDER_PATIENCE_MS = 30_000;

/**
 * Tells a market to do something.
 *
 * @param {{id: string}} market
 * @param {string} route
 * @param {object} [body] without one, the route is deleted
 */
export function order({ id }, route, body) {
  const method = body ? "POST" : "DELETE";
  return ask(`${marketPath(id)}/${route}`, body, { method, patienceMs: ORDER_PATIENCE_MS });
}

/**
 * The buttons at the top of a market's page: start, close and the downloads.
 *
 * @param {Status} market
 */
export function setUpControls(market) {
  act(find("start"), find("market-alert"), () => order(market, "start", {}));
  setUpCloseAndDownloads(
    market,
    "A standing offer is withdrawn, and the market cannot be opened again.",
  );
}

/**
 * @param {{id: string}} market
 * @param {string} text what closing it does
 */
export function setUpCloseAndDownloads(market, text) {
  const alert = find("market-alert");
  act(find("close"), alert, async () => {
    const question = {
      heading: "Close this market?",
      text,
      no: "Keep it open",
      yes: "Close it now",
    };
    if (await confirmed(question)) {
      await order(market, "close", {});
    }
  });

  for (const [button, route, ending] of [
    ["download-log", "events", ".jsonl"],
    ["download-sales", "sales.csv", "-sales.csv"],
  ]) {
    act(find(button), alert, async () =>
      download(market.id + ending, await (await call(`${marketPath(market.id)}/${route}`)).blob()),
    );
  }
}

/**
 * Adds, counts and stops the house bots.
 *
 * @param {Status} market
 * @param {LiveState} live
 */
export function botsPanel(market, live) {
  const number = (/** @type {string} */ id) => find(id, HTMLInputElement).valueAsNumber;
  // Bots know only the values that they are dealt, and hold no seats.
  const takesBots = market.deal && market.admission === "open";
  find("bots").hidden = !takesBots;
  find("no-bots").hidden = takesBots;
  act(find("bots"), find("bots-alert"), () =>
    order(market, "bots", {
      count: number("bot-count"),
      strategy: find("strategy", HTMLSelectElement).value,
      thinkMs: Math.round(1000 * number("think")),
    }),
  );
  act(find("stop-bots"), find("bots-alert"), () => order(market, "bots"));

  return {
    draw() {
      say("bots-note", takesBots ? `${counted(live.bots, "bot")} running` : "");
      find("stop-bots").hidden = live.bots === 0;
    },
  };
}
