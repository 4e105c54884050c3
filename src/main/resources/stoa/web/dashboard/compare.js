/** @import uPlot from "../vendor/uplot.js" */
/** @import { FullStatus, Scenario } from "../common/protocol.js" */
import { itemsOf } from "../common/bundles.js";
import { dateAndTime } from "../common/dates.js";
import { el, find, named, row, say, show } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { count, exact, percent, rounded, signed, surplus } from "../common/numbers.js";
import { ask, marketLink, read } from "../common/operator.js";
import { describeItems } from "../common/stays.js";
import { Table } from "../common/table.js";
import { Plot, RUNNING_TOTAL } from "../common/plot.js";
import { poll, reporting } from "../common/poll.js";
import { COLOURS } from "./charts.js";

const REFRESH_MS = 3000;
const SALE_ROWS = 12;

/** @type {[string, (market: FullStatus) => string][]} */
const FACTS = [
  ["Scenario", ({ name }) => name],
  ["Opened", ({ openedAt }) => (openedAt ? dateAndTime(openedAt).join(" ") : "")],
  ["Status", ({ status }) => status],
  ["Mechanism", ({ mechanism }) => mechanism],
  ["Objective", ({ objective }) => objective ?? "unknown"],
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
  const links = () => ids.map((id) => el("a", { href: marketLink(id) }, named(id)));
  /** @type {FullStatus[]} */
  let markets = [];
  /** @type {Plot | undefined} */
  let plot;
  let note = "";
  const alert = find("compare-alert");
  const headings = ["Market", ...links(), "Difference"];
  const figures = new Table("compared-figures", { noun: "results", headings });
  const layout = { noun: "steps", headings: ["Step", ...links()], size: SALE_ROWS };
  const sales = new Table("compared-sales", layout, () => drawSales(markets, sales));

  async function load() {
    const found = await Promise.all(ids.map((id) => read(marketPath(id))));
    note ||= await aboutLuck(found);
    signal.throwIfAborted();
    if (found.some(({ mode }) => mode === "shop")) {
      throw new Error("Only markets of turns can be compared step by step, and a shop is not one.");
    }
    markets = found;
    find("comparison").hidden = false;
    say("compare-note", note);
    drawFigures(markets, figures);
    drawSales(markets, sales);
    plot ??= revenuePlot(markets, signal);
    plot.setData(revenueByStep(markets));
  }

  const settled = () => markets.length > 0 && markets.every(({ status }) => status === "closed");
  void poll(REFRESH_MS, signal, () => (settled() ? undefined : reporting(signal, alert, load)));
}

/**
 * @param {FullStatus[]} markets
 * @param {Table} table
 */
function drawFigures([a, b], table) {
  const figures = FIGURES.map(([label, of, format]) => {
    const [x, y] = [of(a), of(b)];
    const shown = [x, y].map((amount) => (amount === undefined ? "unknown" : format(amount)));
    const change = x === undefined || y === undefined ? undefined : surplus(y, x);
    const sign = signed(change ?? 0).replace(/\d.*/, "");
    return row(label, ...shown, change === undefined ? "" : sign + format(Math.abs(change)));
  });
  const facts = FACTS.map(([label, of]) => row(label, named(of(a)), named(of(b)), ""));
  table.showPage([...facts, ...figures]);
}

/**
 * Says whether both had the same buyers. Scenarios may share a name, so their logs are compared.
 *
 * @param {FullStatus[]} markets
 */
async function aboutLuck([a, b]) {
  if (!a.deal || !b.deal || a.seed === undefined || a.seed !== b.seed) {
    return "These were not dealt values from one seed, so part of any difference is luck.";
  }
  /** @type {Scenario[]} */
  const [x, y] = await Promise.all(
    [a, b].map(async ({ id }) => (await ask(`${marketPath(id)}/events?limit=1`)).terms.scenario),
  );
  const same = (/** @type {unknown} */ one, /** @type {unknown} */ other) =>
    JSON.stringify(one) === JSON.stringify(other);
  if (!same(x.buyers, y.buyers)) {
    return "The seed is the same, but the scenarios differ, and so do the values that were dealt.";
  }
  return same(x, y)
    ? "With the same seed and the same scenario, each step deals the same values in both."
    : "The scenarios differ, but not in their buyers, so each step deals the same values in both.";
}

/** @param {FullStatus[]} markets */
function stepsWithSales(markets) {
  const steps = new Set(markets.flatMap(({ sales }) => sales.map(({ step }) => step)));
  return [...steps].sort((a, b) => a - b);
}

/**
 * @param {FullStatus[]} markets
 * @param {Table} table
 */
function drawSales(markets, table) {
  table.show(stepsWithSales(markets), (at) => {
    const cells = markets.map(({ sales }) => {
      const sold = sales.filter(({ step }) => step === at);
      const texts = sold.map((sale) => `${describeItems(itemsOf(sale))} for ${exact(sale.price)}`);
      return named(texts.join(", ") || "no sale");
    });
    return row(count(at), ...cells);
  });
}

/**
 * @param {FullStatus[]} markets
 * @param {AbortSignal} signal
 */
function revenuePlot(markets, signal) {
  const steps = Math.max(...markets.map((market) => market.steps));
  const plot = new Plot(find("compared-chart"), steps, signal);
  plot.setSeries(
    markets.map(({ id }, at) => ({ ...RUNNING_TOTAL, label: id, stroke: COLOURS[at] })),
  );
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
