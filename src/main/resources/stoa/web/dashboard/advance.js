/** @import { Status } from "../common/protocol.js" */
/** @import { Ledger } from "./ledger.js" */
import { act, confirmed, find, input } from "../common/dom.js";
import { count, counted } from "../common/numbers.js";
import { command } from "./controls.js";
import { someOf } from "./turn.js";

/**
 * The form that skips steps at which nobody comes.
 *
 * @param {Status} market
 * @param {Ledger} ledger
 */
export function advancePanel(market, ledger) {
  const field = input("advance-to");
  const note = find("advance-note");
  const end = market.steps + 1;

  act(find("advance"), find("advance-alert"), async () => {
    const next = Math.max(ledger.step + (ledger.offer ? 1 : 0), ledger.advancingTo) + 1;
    const step = Math.min(field.valueAsNumber || next, end);
    const question = questionBefore(step);
    if (question && !(await confirmed(question))) {
      return;
    }
    const reached = step <= ledger.step;
    /** @type {Status} */
    const { advancingTo } = await command(market, "advance", { step });
    field.value = "";
    if (advancingTo === undefined) {
      note.textContent = reached ? "Reached already." : `To ${count(step)}.`;
    } else {
      const to = `${advancingTo === end ? "the end" : count(advancingTo)}, after this offer.`;
      note.textContent = advancingTo > step ? `Already going to ${to}` : `To ${to}`;
    }
  });

  /** @param {number} step */
  function questionBefore(step) {
    const dropped = [...ledger.queue.values()]
      .filter(({ seat }) => seat !== undefined && seat >= ledger.advancingTo && seat < step)
      .map(({ buyer }) => buyer);
    const loss = dropped.length
      ? `${counted(dropped.length, "waiting seat holder")} will get no offer: ${someOf(dropped)}.`
      : "";
    if (step === end) {
      const text = `That closes the market, and it cannot be opened again. ${loss}`;
      return {
        heading: "Skip past the last step?",
        text,
        no: "Keep it open",
        yes: "Skip and close",
      };
    }
    return loss
      ? { heading: `Skip to step ${count(step)}?`, text: loss, no: "Wait", yes: "Skip them" }
      : undefined;
  }

  let shownAt = ledger.step;
  return {
    /** A note about an offer's end is void once the market has moved on. */
    draw() {
      if (ledger.step !== shownAt && note.textContent?.endsWith("offer.")) {
        note.textContent = "";
      }
      shownAt = ledger.step;
    },
  };
}
