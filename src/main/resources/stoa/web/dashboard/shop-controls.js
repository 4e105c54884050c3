/** @import { ShopStatus } from "../common/protocol.js" */
import { act, confirmed, find, input } from "../common/dom.js";
import { marketPath, randomId } from "../common/http.js";
import { count } from "../common/numbers.js";
import { ask } from "../common/operator.js";
import { command } from "./controls.js";
import { setUpHead } from "./head.js";
import { readScenario } from "./upload.js";

const CLOSING = "Every hold ends, and the shop cannot be opened again.";
const FIGURES = { steps: "Step", sold: "Orders sold", held: "Orders held", revenue: "Revenue" };

/**
 * What the operator can do to a shop: change its stock, plan again, advance and close.
 *
 * @param {string} id
 * @param {() => ShopStatus | undefined} status as last drawn
 * @param {() => Promise<void>} refresh
 */
export function setUpShopControls(id, status, refresh) {
  setUpHead({ id }, { noun: "shop", closing: CLOSING }, FIGURES);
  act(find("next-step"), find("market-alert"), async () => {
    const shop = status();
    const question = {
      heading: "This is the last step",
      text: CLOSING,
      no: "Keep it open",
      yes: "Close it now",
    };
    if (shop && (shop.step < shop.steps || (await confirmed(question)))) {
      await command({ id }, "advance", { step: shop.step + 1 });
      await refresh();
    }
  });
  setUpStock(id, refresh);
  setUpReplanning(id, refresh);
}

/**
 * @param {string} id
 * @param {() => Promise<void>} refresh
 */
function setUpStock(id, refresh) {
  const form = find("restock", HTMLFormElement);
  const [item, units] = ["stock-item", "stock-change"].map(input);
  const note = find("restock-note");
  // The id lasts until the form changes, so pressing again after a lost answer counts once.
  let change = "";
  form.oninput = () => (change = "");
  act(form, find("restock-alert"), async () => {
    change ||= `dashboard-${randomId()}`;
    note.textContent = "";
    const request = { id: change, item: item.value, change: units.valueAsNumber };
    const { stock } = await command({ id }, "stock", request);
    note.textContent = `${count(stock)} in stock`;
    change = units.value = "";
    await refresh();
  });
}

/**
 * @param {string} id
 * @param {() => Promise<void>} refresh
 */
function setUpReplanning(id, refresh) {
  const file = input("season");
  const note = find("replan-note");
  act(find("replan"), find("replan-alert"), async () => {
    note.textContent = "Planning…";
    try {
      const chosen = file.files?.[0];
      const read = chosen && (await readScenario(chosen, new AbortController().signal));
      const { plans } = await ask(`${marketPath(id)}/replan`, { scenario: read?.scenario });
      note.textContent = [`Plan ${plans} is in force.`, read?.warnings[0] ?? ""].join(" ");
      file.value = "";
    } catch (failure) {
      note.textContent = "";
      throw failure;
    }
    await refresh();
  });
}
