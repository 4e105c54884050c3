/** @import { Dealt, Outcome, Result, Score, Values } from "./protocol.js" */
import { showFailure } from "../common/alerts.js";
import { amountIn } from "../common/amounts.js";
import { itemsOf, namedItems, priceOf } from "../common/bundles.js";
import { act, el, find, input, row, say, show } from "../common/dom.js";
import { counted, duration, exact, signed } from "../common/numbers.js";
import { describeItems } from "../common/stays.js";
import { setRows } from "../common/table.js";
import { holdTaps } from "../common/taps.js";
import { lostToLies, optionsOf, reportedFor, valuesOf } from "./options.js";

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
 * @param {string | undefined} why what was wrong with the last name
 * @param {(name: string) => unknown} joined
 */
export function askName(why, joined) {
  show("name");
  say("who", "");
  find("score").hidden = true;
  showFailure(find("alert"), why);
  act(find("join"), find("alert"), () => {
    const name = input("name").value.trim();
    if (!name) {
      throw new Error("Enter a name.");
    }
    joined(name);
  });
}

/** @param {() => void} comeBack */
export function showLeft(comeBack) {
  open("left", "You have left");
  find("come-back").onclick = comeBack;
}

/**
 * @param {Dealt} dealt
 * @param {string[] | undefined} typed what the fields held before a reload
 * @param {{edited: (typed: string[]) => void, sent: (report: Values) => void}} listener
 */
export function showReportForm(dealt, typed, { edited, sent }) {
  open("report", `Round ${dealt.round} of ${dealt.rounds}`);
  const options = optionsOf(dealt);
  const fields = options.map(({ items, value }, at) =>
    el("input", {
      inputMode: "decimal",
      autocomplete: "off",
      required: true,
      value: typed?.[at] ?? String(value),
      ariaLabel: `Report for ${describeItems(items)}`,
    }),
  );
  find("options").append(
    ...options.map(({ items, value }, at) => row(namedItems(items), exact(value), fields[at])),
  );
  for (const type of ["input", "focusin"]) {
    find("report-fields").addEventListener(type, () => edited(fields.map(({ value }) => value)));
  }
  act(find("report"), find("alert"), () =>
    sent(valuesOf(options.map((option, at) => ({ ...option, value: amountIn(fields[at]) ?? 0 })))),
  );
}

/** @param {boolean} sending */
export function showSending(sending) {
  find("report-fields", HTMLFieldSetElement).disabled = sending;
  find("send", HTMLButtonElement).disabled = sending;
  say("send", sending ? "Sending…" : "Send report");
}

/**
 * Says what the open round waits for, and how long.
 *
 * @param {Dealt} dealt
 * @param {number} agoMs since it came
 */
export function showWait({ reported, excused, awaited, deadlineMs, endsInMs }, agoMs) {
  const left = duration(endsInMs - agoMs);
  if (!reported) {
    say("clock", left);
    find("excused").hidden = !excused;
  } else if (endsInMs < deadlineMs) {
    say("note", `Those still to report are away. The round runs in ${left} unless they come back.`);
  } else {
    say("note", `Waiting for ${counted(awaited, "more report")}, for ${left} at most.`);
  }
}

/**
 * @param {Result} result
 * @param {() => void} present tells the game that a player who sent no report is there
 */
export function showResult(result, present) {
  const { report, surplus, lostByLying, prices } = result;
  const got = itemsOf(result);
  open(
    "result",
    got.length > 0 ? `You got ${describeItems(got)} for ${exact(result.price)}` : "You got nothing",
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
      ? `The round ran without a report from you, which cost you ${cost}.`
      : lostByLying > 0 || options.some((option) => reportedFor(report, option) !== option.value)
        ? `Lying cost you ${cost}.`
        : "You told the truth. No other report would have gained more.",
  );
  find("lost").className = lostByLying > 0 ? "loss" : "";
  find("options").append(
    ...options.map((option) => {
      const price = priceOf(prices, option.items);
      return row(
        namedItems(option.items),
        exact(option.value),
        report ? exact(reportedFor(report, option)) : "none",
        price === undefined ? "off sale" : exact(price),
      );
    }),
  );
  say("next", "The next round starts when the teacher says.");
  const button = find("present");
  button.hidden = !!report;
  button.onclick = () => {
    button.hidden = true;
    present();
  };
}

/**
 * @param {Score} score
 * @param {Outcome[]} results
 */
export function showScore({ total, totalLostByLying, totalLostBySilence }, results) {
  find("score").hidden = results.length === 0;
  say("total", signed(total));
  say("total-lost", exact(lostToLies(totalLostByLying, totalLostBySilence)));
  say("total-silence", exact(totalLostBySilence));
  setRows(
    find("history"),
    results
      .sort((a, b) => a.round - b.round)
      .map((result) =>
        row(
          String(result.round),
          itemsOf(result).length > 0
            ? namedItems(itemsOf(result))
            : result.reported
              ? "nothing"
              : "no report",
          signed(result.surplus),
          exact(result.lostByLying),
        ),
      ),
  );
}
