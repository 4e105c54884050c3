/** @import { Status } from "../common/protocol.js" */
/** @import { LiveState } from "./live-state.js" */
import { amountIn } from "../common/amounts.js";
import { act, find, input, say, select } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { counted } from "../common/numbers.js";
import { ask } from "../common/operator.js";

const COMMAND_PATIENCE_MS = 30_000;

/**
 * Tells a market to do something.
 *
 * @param {{id: string}} market
 * @param {string} route
 * @param {object} [body] without one, the route is deleted
 */
export function command({ id }, route, body) {
  const method = body ? "POST" : "DELETE";
  return ask(`${marketPath(id)}/${route}`, body, { method, patienceMs: COMMAND_PATIENCE_MS });
}

/**
 * Adds, counts and stops the house bots.
 *
 * @param {Status} market
 * @param {LiveState} live
 */
export function botsPanel(market, live) {
  // Bots know only the values that they are dealt, and hold no seats.
  const takesBots = market.deal && market.admission === "open";
  find("bots").hidden = !takesBots;
  find("no-bots").hidden = takesBots;
  act(find("bots"), find("bots-alert"), () =>
    command(market, "bots", {
      count: input("bot-count").valueAsNumber,
      strategy: select("strategy").value,
      thinkMs: Math.round(1000 * (amountIn(input("think")) ?? 0)),
    }),
  );
  act(find("stop-bots"), find("bots-alert"), () => command(market, "bots"));

  return {
    draw() {
      say("bots-note", takesBots ? `${counted(live.bots, "bot")} running` : "");
      find("stop-bots").hidden = live.bots === 0;
    },
  };
}
