/** @import { Status } from "../common/protocol.js" */
/** @import { Ledger } from "./ledger.js" */
import { act, confirmed, find, input, say } from "../common/dom.js";
import { count } from "../common/numbers.js";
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
  const end = market.steps + 1;
  /** What this page last asked for, and the step that the market was then at. */
  let asked = { step: 0, from: 0 };

  /** The first step that no offer and no earlier skip has settled. */
  const firstOpen = () => Math.max(ledger.step + (ledger.offer ? 1 : 0), ledger.advancingTo);

  act(find("advance"), find("advance-alert"), async () => {
    const step = Math.min(field.valueAsNumber || firstOpen() + 1, end);
    const question = questionBefore(step);
    if (!question || (await confirmed(question))) {
      const from = ledger.step;
      await command(market, "advance", { step });
      asked = { step, from };
      field.value = "";
      draw();
    }
  });

  /** @param {number} step */
  function questionBefore(step) {
    const loss = market.admission === "seats" && step > firstOpen() ? seatsLost(step) : "";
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

  /**
   * A holder may be offline or yet to come, so no seat is known to be unwanted.
   *
   * @param {number} step
   */
  function seatsLost(step) {
    const [first, last] = [firstOpen(), step - 1];
    const lost = (/** @type {number} */ seat) => seat >= first && seat <= last;
    const holders = [
      ...[...ledger.queue.values()].filter(({ seat = 0 }) => lost(seat)).map(({ buyer }) => buyer),
      ...[...ledger.away].filter(([seat]) => lost(seat)).map(([, buyer]) => `${buyer} (offline)`),
    ];
    const seats = first < last ? `Seats ${count(first)} to ${count(last)}` : `Seat ${count(first)}`;
    const who = holders.length
      ? `These have come, and will get no offer: ${someOf(holders)}.`
      : "No holder has come yet.";
    return `${seats} can then never be used. ${who}`;
  }

  /** A skip that waits is in the log, so it shows after a reload and in every tab. */
  function note() {
    const { step, offer, advancingTo } = ledger;
    if (offer && advancingTo > step) {
      const to = `${advancingTo === end ? "the end" : count(advancingTo)}, after this offer.`;
      return asked.from === step && asked.step < advancingTo
        ? `Already going to ${to}`
        : `To ${to}`;
    }
    if (asked.from === step && asked.step <= step) {
      return "Reached already.";
    }
    return asked.step === step ? `To ${count(step)}.` : "";
  }

  const draw = () => say("advance-note", note());
  return { draw };
}
