/** @import { Status } from "../common/protocol.js" */
/** @import { Tape } from "./tape.js" */
import { act, confirmed, download, find } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { count } from "../common/numbers.js";
import { call } from "../common/operator.js";

/**
 * The operator's buttons: bots, advance, close and the downloads.
 *
 * @param {Status} market
 * @param {Tape} tape
 */
export function setUpControls(market, tape) {
  const path = marketPath(market.id);
  const alert = find("market-alert");
  const number = (/** @type {string} */ id) => find(id, HTMLInputElement).valueAsNumber;

  // Bots know only the values that they are dealt, and hold no seats.
  const takesBots = market.deal && market.admission === "open";
  find("bots").hidden = !takesBots;
  find("no-bots").hidden = takesBots;
  const added = find("bots-note");
  act(find("bots"), find("bots-alert"), async () => {
    const bots = number("bot-count");
    await call(`${path}/bots`, {
      count: bots,
      strategy: find("strategy", HTMLSelectElement).value,
      thinkMs: Math.round(1000 * number("think")),
    });
    added.textContent = `Added ${count(bots)} ${bots === 1 ? "bot" : "bots"}.`;
  });

  const target = find("advance-to", HTMLInputElement);
  target.max = String(market.steps + 1);
  const advanced = find("advance-note");
  act(find("advance"), find("advance-alert"), async () => {
    const step =
      target.valueAsNumber || Math.min(tape.step + (tape.offer ? 2 : 1), market.steps + 1);
    const note =
      step <= tape.step
        ? "Reached already."
        : `To ${count(step)}${tape.offer ? ", after this offer" : ""}.`;
    await call(`${path}/advance`, { step });
    target.value = "";
    advanced.textContent = note;
  });

  act(find("close"), alert, async () => {
    const question = {
      heading: "Close this market?",
      text: "A standing offer is withdrawn, and the market cannot be opened again.",
      no: "Keep it open",
      yes: "Close it now",
    };
    if (await confirmed(question)) {
      await call(`${path}/close`, {});
    }
  });

  for (const [button, route, ending] of [
    ["download-log", "events", ".jsonl"],
    ["download-sales", "sales.csv", "-sales.csv"],
  ]) {
    act(find(button), alert, async () =>
      download(market.id + ending, await (await call(`${path}/${route}`)).blob()),
    );
  }
}
