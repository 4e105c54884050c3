/** @import { Dealt, Result, Values } from "./protocol.js" */
import { itemsOf, priceOf } from "../common/bundles.js";
import { act, el, find, named, row, say, show } from "../common/dom.js";
import { exact, signed } from "../common/numbers.js";
import { holdTaps } from "../common/taps.js";
import { optionsOf, reportedFor, valuesOf } from "./options.js";

/** @param {string[]} items */
const label = (items) => items.join(" + ");

/**
 * @param {string} view
 * @param {string} heading
 */
function open(view, heading) {
  show(view);
  holdTaps();
  say("heading", heading);
  document.title = `${heading} · Stoa`;
}

/**
 * @param {string} heading
 * @param {string} note
 */
export function showNote(heading, note) {
  open("note", heading);
  say("note", note);
}

/**
 * @param {Dealt} dealt
 * @param {(report: Values) => void} send
 */
export function showReportForm(dealt, send) {
  open("report", `Round ${dealt.round} of ${dealt.rounds}`);
  const options = optionsOf(dealt);
  const fields = options.map(({ items, value }) =>
    el("input", {
      type: "number",
      min: "0",
      max: "1e15",
      step: "any",
      inputMode: "decimal",
      required: true,
      value: String(value),
      ariaLabel: `Report for ${label(items)}`,
    }),
  );
  find("options").append(
    ...options.map(({ items, value }, at) => row(named(label(items)), exact(value), fields[at])),
  );
  act(find("report"), find("alert"), () =>
    send(valuesOf(options.map((option, at) => ({ ...option, value: fields[at].valueAsNumber })))),
  );
}

/** @param {boolean} sending */
export function showSending(sending) {
  find("report-fields", HTMLFieldSetElement).disabled = sending;
  find("send", HTMLButtonElement).disabled = sending;
  say("send", sending ? "Sending…" : "Send report");
}

/** @param {Result} result */
export function showResult(result) {
  const { report, surplus, lostByLying, prices } = result;
  const got = itemsOf(result);
  open(
    "result",
    got.length > 0 ? `You got ${label(got)} for ${exact(result.price)}` : "You got nothing",
  );
  say("when", `Round ${result.round} of ${result.rounds}`);
  say(
    "gain",
    surplus < 0
      ? `That is ${exact(-surplus)} more than it is worth to you.`
      : `You gained ${exact(surplus)}.`,
  );
  find("gain").className = surplus < 0 ? "loss" : surplus > 0 ? "gain" : "";
  const options = optionsOf(result);
  const cost = lostByLying > 0 ? exact(lostByLying) : "nothing";
  say(
    "lost",
    !report
      ? `No report came in time, which cost you ${cost}.`
      : lostByLying > 0 || options.some((option) => reportedFor(report, option) !== option.value)
        ? `Lying cost you ${cost}.`
        : "You told the truth. No other report would have gained more.",
  );
  find("lost").className = lostByLying > 0 ? "loss" : "";
  find("options").append(
    ...options.map((option) => {
      const price = priceOf(prices, option.items);
      return row(
        named(label(option.items)),
        exact(option.value),
        report ? exact(reportedFor(report, option)) : "none",
        price === undefined ? "not on sale" : exact(price),
      );
    }),
  );
  say("next", "The next round starts when the teacher says.");
}

/**
 * The totals are the server's, so they also count rounds whose results this browser missed.
 *
 * @param {Dealt | Result} latest
 * @param {Result[]} results
 */
export function showScore(latest, results) {
  find("score").hidden = latest.type === "dealt" && latest.round === 1;
  say("total", signed(latest.total));
  say("total-lost", exact(latest.totalLostByLying));
  find("history").replaceChildren(
    ...results.map((result) =>
      row(
        String(result.round),
        named(label(itemsOf(result)) || "nothing"),
        signed(result.surplus),
        exact(result.lostByLying),
      ),
    ),
  );
}
