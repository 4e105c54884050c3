/** @import { ShopStatus } from "../common/protocol.js" */
/** @import { ShopState } from "./state.js" */
import { daysAfter } from "../common/dates.js";
import { act, confirmed, download, find, input } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { ask, call } from "../common/operator.js";
import { describeDays } from "../common/stays.js";
import { command } from "../dashboard/controls.js";
import { setUpHead } from "../dashboard/head.js";
import { readScenario } from "../dashboard/upload.js";
import { FIGURES, onTheClock } from "./summary.js";

const CLOSING = "Every hold ends, and the shop cannot be opened again.";

/**
 * What the operator can do to a whole shop: advance, plan again, download its rates, and close.
 *
 * @param {ShopState} state
 * @param {() => Promise<void>} refresh
 */
export function setUpShopControls(state, refresh) {
  const { id } = state;
  const alert = find("market-alert");
  setUpHead(state, { noun: "shop", closing: CLOSING }, FIGURES);
  act(find("next-step"), alert, async () => {
    const shop = state.status;
    const question = shop && questionBeforeNextStep(shop);
    if (shop && (!question || (await confirmed(question)))) {
      await command(state, "advance", { step: shop.step + 1 });
      await refresh();
    }
  });
  find("download-rates").hidden = false;
  act(find("download-rates"), alert, async () =>
    download(`${id}-rates.csv`, await (await call(`${marketPath(id)}/rates.csv`)).blob()),
  );
  setUpReplanning(id, refresh);
}

/** @param {ShopStatus} shop */
function questionBeforeNextStep({ step, steps, onSaleFrom, nextOnSaleFrom, stepEndsAt, zone }) {
  if (step >= steps) {
    return {
      heading: "This is the last step",
      text: CLOSING,
      no: "Keep it open",
      yes: "Close it now",
    };
  }
  const losses = [];
  if (onSaleFrom && onSaleFrom !== nextOnSaleFrom) {
    const days = nextOnSaleFrom
      ? describeDays(onSaleFrom, daysAfter(nextOnSaleFrom, -1))
      : `${describeDays(onSaleFrom)} and after`;
    losses.push(`The rooms for ${days} go off sale for good.`);
  }
  if (stepEndsAt) {
    losses.push(`The clock would move the shop on by itself at ${onTheClock(stepEndsAt, zone)}.`);
  }
  const text = [...losses, "A step cannot be taken back."].join(" ");
  return losses.length > 0 && { heading: "Move on now?", text, no: "Stay", yes: "Move on" };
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
