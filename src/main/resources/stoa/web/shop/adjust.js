/** @import { Selection } from "./selection.js" */
import { messageOf } from "../common/alerts.js";
import { amountIn } from "../common/amounts.js";
import { act, find, input } from "../common/dom.js";
import { randomId } from "../common/http.js";
import { count, exact } from "../common/numbers.js";
import { describeItems } from "../common/stays.js";
import { command } from "../dashboard/controls.js";

/**
 * The buttons that pin, close and release the chosen items, and change their stock.
 *
 * @param {{id: string}} shop
 * @param {Selection} selection
 * @param {() => Promise<void>} refresh
 */
export function setUpAdjusting(shop, selection, refresh) {
  const note = find("adjust-note");
  const units = input("units");
  /** A request keeps its id until it is answered, so pressing again after an outage counts once. */
  let unanswered = { id: "", request: "" };

  /**
   * @param {string} control
   * @param {string} route
   * @param {(items: string[]) => [object, string]} prepare gives the body, and what it has done
   */
  function adjust(control, route, prepare) {
    act(find(control), find("adjust-alert"), async () => {
      note.textContent = "";
      const { items, words } = selection;
      if (items.length === 0) {
        throw new Error("First choose what to change.");
      }
      const [body, done] = prepare(items);
      const request = JSON.stringify(body);
      if (request !== unanswered.request) {
        unanswered = { id: `dashboard-${randomId()}`, request };
      }
      await command(shop, route, { id: unanswered.id, ...body }).catch((failure) => {
        failure.message = inWords(messageOf(failure), items);
        throw failure;
      });
      unanswered = { id: "", request: "" };
      note.textContent = `${done}: ${words}.`;
      selection.settle();
      await refresh();
    });
  }

  adjust("pin", "overrides", (items) => {
    const price = amountIn(input("pinned-price")) ?? 0;
    return [{ items, price }, `Pinned at ${exact(price)}`];
  });
  adjust("take-off-sale", "overrides", (items) => [{ items, closed: true }, "Closed"]);
  adjust("release", "overrides", (items) => [{ items }, "Priced by Stoa again"]);
  for (const [button, sign, done] of /** @type {const} */ ([
    ["sold-elsewhere", -1, "sold elsewhere"],
    ["add-units", 1, "added"],
  ])) {
    adjust(button, "stock", (items) => {
      if (!units.reportValidity()) {
        throw new Error("Give a whole number of units, 1 or more.");
      }
      const changes = items.map((item) => ({ item, change: sign * units.valueAsNumber }));
      return [{ changes }, `${count(units.valueAsNumber)} ${done}`];
    });
  }
}

/**
 * A refusal without its place in the request, and with nights by their names.
 *
 * @param {string} message
 * @param {string[]} items
 */
function inWords(message, items) {
  const cause = items
    .reduce((text, id) => text.replaceAll(`"${id}"`, () => `“${describeItems([id])}”`), message)
    .replace(/^request:\d+:\d+: (\S+: )?/, "");
  return cause.replace(/^./, (first) => first.toUpperCase());
}
