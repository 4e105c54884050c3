/** @import { ShopStatus } from "../common/protocol.js" */
import { act, confirmed, find } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { count } from "../common/numbers.js";
import { ask } from "../common/operator.js";
import { order, setUpCloseAndDownloads } from "./controls.js";
import { readScenario } from "./upload.js";

const CLOSING = "Every hold ends, and the shop cannot be opened again.";

/**
 * What the operator can do to a shop: change its stock, plan again, advance and close.
 *
 * @param {string} id
 * @param {() => ShopStatus | undefined} status as last drawn
 * @param {() => Promise<void>} refresh
 */
export function setUpShopControls(id, status, refresh) {
  setUpCloseAndDownloads({ id }, CLOSING);
  act(find("next-step"), find("market-alert"), async () => {
    const shop = status();
    const question = {
      heading: "This is the last step",
      text: CLOSING,
      no: "Keep it open",
      yes: "Close it now",
    };
    if (shop && (shop.step < shop.steps || (await confirmed(question)))) {
      await order({ id }, "advance", { step: shop.step + 1 });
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
  const [item, units] = ["stock-item", "stock-change"].map((one) => find(one, HTMLInputElement));
  const note = find("restock-note");
  // The id lasts until the form changes, so pressing again after a lost answer counts once.
  let change = "";
  form.oninput = () => (change = "");
  act(form, find("restock-alert"), async () => {
    change ||= `dashboard-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
    note.textContent = "";
    const request = { id: change, item: item.value, change: units.valueAsNumber };
    const { stock } = await order({ id }, "stock", request);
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
  const file = find("season", HTMLInputElement);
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
