import { el, find, input, say } from "../common/dom.js";
import { count, counted, rounded } from "../common/numbers.js";
import { ofStays } from "./fields.js";
import { period, showNotes } from "./words.js";

/** @typedef {{mechanism: string, revenue: number, welfare: number, sold: number}} Takings */

/**
 * @typedef {object} Backtest
 * @property {"revenue" | "welfare"} objective
 * @property {number} episodes
 * @property {number} paid
 * @property {import("./words.js").Problem[]} problems
 * @property {Takings} [baseline]
 * @property {string} [tried] of stays, the mechanism whose prices move
 * @property {string} [advice] of stays, the way of pricing that did best
 * @property {number} [own] of stays, what the rates really charged took
 * @property {Takings} [worstCase] of stays, if nobody pays more than they did and nobody new comes
 * @property {(Takings & {difference?: number, differenceError?: number})[]} results
 */

/** @param {Backtest} test */
export function showBacktest(test) {
  const { objective, baseline, worstCase } = test;
  const stoa = test.results.find(({ mechanism }) => mechanism === test.tried) ?? test.results[0];
  const revenue = objective === "revenue";
  const figures = [
    ["With Stoa’s prices", rounded(stoa[objective])],
    ...(test.own === undefined
      ? []
      : [[revenue ? "With your own rates" : "Taking every booking", rounded(test.own)]]),
    ...(baseline ? [["With the best fixed prices", rounded(baseline[objective])]] : []),
    [ofStays() ? "Stays sold" : "Units sold", count(Math.round(stoa.sold))],
  ];
  find("figures").replaceChildren(
    ...figures.map(([label, figure]) => el("div", {}, el("dt", {}, label), el("dd", {}, figure))),
  );
  say("verdict", ofStays() ? verdictOnStays(test, stoa) : verdict(test));
  const span = ofStays()
    ? `the guests who arrived from ${input("test-from").value} to ${input("test-to").value}`
    : `the customers of your last ${counted(test.episodes, period())}`;
  say(
    "method",
    `Stoa learned from your earlier sales alone, and then tried its prices on ${span}. ` +
      (worstCase
        ? "Some guests are taken to accept a higher rate, and a lower one to bring more. No history can prove that."
        : revenue
          ? "A customer buys only if the price is no more than what they really paid."
          : "A booking is accepted at your own rate if that beats the price. The figures are your takings above any lowest prices."),
  );
  say(
    "paid",
    (ofStays()
      ? "Each figure is for the rooms that you gave. "
      : `Those customers really paid ${rounded(test.paid)}. `) +
      (worstCase
        ? `At worst, if nobody pays more than they did and nobody new comes, Stoa’s prices take ${rounded(worstCase[objective])}.`
        : revenue && ofStays()
          ? "The test lets nobody pay more than they did, which favours your own rates."
          : ofStays()
            ? "The test knows nothing of those you turned away."
            : revenue
              ? "Do not compare that with the figures above: the test never lets anyone pay more than they did, though some would have, and it sells only the units that you gave. Compare the two figures with each other."
              : "The test can only reach that if your stock serves them all, and it knows nothing of those you turned away."),
  );
  showNotes("warnings", test.problems);
}

/**
 * @param {Backtest} test
 * @param {Takings} stoa
 */
function verdictOnStays({ objective, advice, own = 0, baseline }, stoa) {
  const luck = "One test cannot tell that from luck, so try other dates too.";
  if (advice === stoa.mechanism) {
    return `Stoa’s prices would have taken ${rounded(stoa[objective] - own)} more than you did. ${luck}`;
  }
  return advice === baseline?.mechanism
    ? `Fixed prices did best in this test, so there is no need for prices that move. ${luck}`
    : `Keep your own rates: Stoa’s prices did no better in this test. ${luck}`;
}

/** @param {Backtest} test */
function verdict({ episodes, results: [{ difference, differenceError = 0 }] }) {
  if (difference === undefined) {
    return "This market is too large to compare with fixed prices.";
  }
  if (difference === 0) {
    return "Stoa’s prices would have taken the same as one fixed price for each item.";
  }
  const lead = `Stoa’s prices would have taken ${rounded(Math.abs(difference))} ${difference > 0 ? "more" : "less"} than one fixed price for each item`;
  if (episodes < 2) {
    return `${lead}. One test cannot tell that from luck, so try other dates too.`;
  }
  return (
    `${lead}, give or take ${rounded(differenceError)}. ` +
    (differenceError > Math.abs(difference)
      ? "That may be chance."
      : "That is unlikely to be chance.")
  );
}
