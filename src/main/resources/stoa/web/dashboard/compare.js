/** @import { FullStatus } from "../common/protocol.js" */
import { showConnected, showFailure } from "../common/alerts.js";
import { itemsOf } from "../common/bundles.js";
import { el, find, named, row, say, show } from "../common/dom.js";
import { marketPath, refused } from "../common/http.js";
import { count, dateAndTime, exact, percent, rounded, signed, surplus } from "../common/numbers.js";
import { ask, marketLink } from "../common/operator.js";
import { Pager, setRows } from "../common/pager.js";
import { labelled, Plot } from "../common/plot.js";
import { poll, POLL_PATIENCE_MS } from "../common/poll.js";
import uPlot from "../vendor/uplot.js";
import { COLOURS } from "./charts.js";

const REFRESH_MS = 3000;
const SALE_ROWS = 12;

/** @type {[string, (market: FullStatus) => string][]} */
const FACTS = [
  ["Scenario", ({ name }) => name],
  ["Opened", ({ openedAt }) => (openedAt ? dateAndTime(openedAt).join(" ") : "")],
  ["Status", ({ status }) => status],
  ["Mechanism", ({ mechanism }) => mechanism],
  ["Seed", ({ seed }) => seed ?? "none"],
  ["Steps done", ({ step, steps }) => `${count(step - 1)} of ${count(steps)}`],
];

/** @type {[string, (market: FullStatus) => number | undefined, (amount: number) => string][]} */
const FIGURES = [
  ["Sold", ({ sold }) => sold, count],
  ["Revenue", ({ revenue }) => revenue, rounded],
  ["Welfare", ({ welfare }) => welfare, rounded],
  ["LP bound", ({ upperBound }) => upperBound, rounded],
  ["Share of the bound", ({ welfare, upperBound }) => welfare && welfare / upperBound, percent],
];

/**
 * Two markets side by side, as in `#compare=A&with=B`.
 *
 * @param {string} first
 * @param {AbortSignal} signal
 * @param {URLSearchParams} fragment
 */
export function showComparison(first, signal, fragment) {
  show("compare");
  document.title = "Comparison · Stoa";
  const ids = [first, fragment.get("with") ?? first];
  for (const head of ["figures-head", "compared-sales-head"]) {
    const links = ids.map((id) => el("th", {}, el("a", { href: marketLink(id) }, named(id))));
    find(head).children[0].after(...links);
  }
  /** @type {FullStatus[]} */
  let markets = [];
  /** @type {Plot | undefined} */
  let plot;
  const pager = new Pager(find("compared-pager"), "steps", SALE_ROWS, () =>
    drawSales(markets, pager),
  );

  void poll(REFRESH_MS, signal, async () => {
    if (markets.length > 0 && markets.every(({ status }) => status === "closed")) {
      return;
    }
    let failure;
    const options = { patienceMs: POLL_PATIENCE_MS };
    try {
      const found = await Promise.all(ids.map((id) => ask(marketPath(id), undefined, options)));
      if (found.some(({ mode }) => mode === "shop")) {
        throw new Error(
          "Only markets of turns can be compared step by step, and a shop is not one.",
        );
      }
      markets = found;
    } catch (thrown) {
      failure = thrown;
    }
    if (signal.aborted) {
      return;
    }
    showConnected(!refused(failure, "unreachable"));
    showFailure(find("compare-alert"), failure);
    find("comparison").hidden = markets.length === 0;
    if (!failure) {
      drawFigures(markets);
      drawSales(markets, pager);
      plot ??= revenuePlot(markets, signal);
      plot.setData(revenueByStep(markets));
    }
  });
}

/** @param {FullStatus[]} markets */
function drawFigures([a, b]) {
  const figures = FIGURES.map(([label, of, format]) => {
    const [x, y] = [of(a), of(b)];
    const shown = [x, y].map((amount) => (amount === undefined ? "unknown" : format(amount)));
    const change = x === undefined || y === undefined ? undefined : surplus(y, x);
    const sign = signed(change ?? 0).replace(/\d.*/, "");
    return row(label, ...shown, change === undefined ? "" : sign + format(Math.abs(change)));
  });
  const facts = FACTS.map(([label, of]) => row(label, named(of(a)), named(of(b)), ""));
  setRows(find("compared-figures"), [...facts, ...figures]);
  const sameDraws = a.deal && b.deal && a.seed !== undefined && a.seed === b.seed;
  say(
    "compare-note",
    sameDraws
      ? "With the same seed and the same scenario, each step deals the same values in both."
      : "These were not dealt values from one seed, so part of any difference is luck.",
  );
}

/** @param {FullStatus[]} markets */
function stepsWithSales(markets) {
  const steps = new Set(markets.flatMap(({ sales }) => sales.map(({ step }) => step)));
  return [...steps].sort((a, b) => a - b);
}

/**
 * @param {FullStatus[]} markets
 * @param {Pager} pager
 */
function drawSales(markets, pager) {
  const steps = stepsWithSales(markets);
  const rows = pager.positions(steps.length).map((at) => {
    const cells = markets.map(({ sales }) => {
      const sold = sales.filter(({ step }) => step === steps[at]);
      const texts = sold.map((sale) => `${itemsOf(sale).join(" + ")} for ${exact(sale.price)}`);
      return named(texts.join(", ") || "no sale");
    });
    return row(count(steps[at]), ...cells);
  });
  setRows(find("compared-sales"), rows);
}

/**
 * @param {FullStatus[]} markets
 * @param {AbortSignal} signal
 */
function revenuePlot(markets, signal) {
  const steps = Math.max(...markets.map((market) => market.steps));
  const plot = new Plot(find("compared-chart"), steps, signal);
  const line = { width: 2, points: { show: false }, value: labelled(rounded) };
  const paths = uPlot.paths.stepped?.({ align: 1 });
  plot.setSeries(markets.map(({ id }, at) => ({ ...line, paths, label: id, stroke: COLOURS[at] })));
  return plot;
}

/**
 * @param {FullStatus[]} markets
 * @returns {uPlot.AlignedData}
 */
function revenueByStep(markets) {
  const ends = markets.map(({ step }) => step - 1);
  const steps = [...new Set([0, ...stepsWithSales(markets), ...ends])].sort((a, b) => a - b);
  const lines = markets.map(({ sales }) => {
    let next = 0;
    let revenue = 0;
    return steps.map((step) => {
      while (next < sales.length && sales[next].step <= step) {
        revenue += sales[next++].price;
      }
      return revenue;
    });
  });
  return [steps, ...lines];
}
