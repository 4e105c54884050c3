/** @import { Status } from "../common/protocol.js" */
/** @import { Item, Ledger } from "./ledger.js" */
import { find } from "../common/dom.js";
import { exact } from "../common/numbers.js";
import { describeItems } from "../common/stays.js";
import { labelled, Plot, RUNNING_TOTAL } from "../common/plot.js";

export const COLOURS = ["#3b72f0", "#e8890c", "#16a672", "#d6519b", "#8a63e0", "#22a9c9"];

/** Beyond this many steps a dot for each price would be a smear. */
const MOST_DOTTED = 400;

/** The prices posted for a few of the items. A gap is a step at which one was not on sale. */
export class PriceChart {
  #ledger;
  #plot;
  #dotted;
  #drawnTurns = -1;
  /** @type {Map<Item, string>} the items on show and their colours, the oldest first */
  #shown;

  /**
   * @param {Status} market
   * @param {Ledger} ledger
   * @param {AbortSignal} signal
   */
  constructor({ steps }, ledger, signal) {
    this.#ledger = ledger;
    this.#plot = new Plot(find("price-chart"), steps, signal);
    this.#dotted = steps <= MOST_DOTTED;
    const first = [...ledger.items.values()].slice(0, COLOURS.length);
    this.#shown = new Map(first.map((item, at) => [item, COLOURS[at]]));
    this.#setSeries();
  }

  /** @param {Item} item */
  colourOf(item) {
    return this.#shown.get(item);
  }

  /** @param {Item} item */
  toggle(item) {
    if (!this.#shown.delete(item)) {
      if (this.#shown.size === COLOURS.length) {
        this.#shown.delete([...this.#shown.keys()][0]);
      }
      const used = [...this.#shown.values()];
      this.#shown.set(item, COLOURS.filter((colour) => !used.includes(colour))[0]);
    }
    this.#setSeries();
    this.draw();
  }

  draw() {
    const { turns } = this.#ledger;
    if (turns.size !== this.#drawnTurns) {
      this.#drawnTurns = turns.size;
      const steps = [...turns.keys()];
      const lines = [...this.#shown.keys()].map((item) => {
        let next = 0;
        return steps.map((step) => (item.steps[next] === step ? item.prices[next++] : null));
      });
      this.#plot.setData([steps, ...lines]);
    }
  }

  #setSeries() {
    this.#drawnTurns = -1;
    this.#plot.setSeries(
      [...this.#shown].map(([item, stroke]) => ({
        label: describeItems([item.id]),
        stroke,
        width: this.#dotted ? 1.5 : 1,
        spanGaps: !this.#dotted,
        points: { show: this.#dotted, size: 5, fill: stroke },
        value: labelled(exact),
      })),
    );
  }
}

/** Revenue and welfare as they mount up, under the bound on expected welfare. */
export class TakingsChart {
  #market;
  #ledger;
  #plot;

  /**
   * @param {Status} market
   * @param {Ledger} ledger
   * @param {AbortSignal} signal
   */
  constructor(market, ledger, signal) {
    this.#market = market;
    this.#ledger = ledger;
    this.#plot = new Plot(find("takings-chart"), market.steps, signal);
    this.#plot.setSeries([
      { ...RUNNING_TOTAL, label: "Welfare", stroke: COLOURS[2], fill: `${COLOURS[2]}14` },
      { ...RUNNING_TOTAL, label: "Revenue", stroke: COLOURS[0], fill: `${COLOURS[0]}14` },
      { ...RUNNING_TOTAL, label: "LP bound", stroke: "#7d879b", width: 1, dash: [5, 5] },
    ]);
  }

  draw() {
    const { steps, upperBound } = this.#market;
    const { sales, step, revenue, welfare } = this.#ledger;
    const points = [{ step: 0, revenue: 0, welfare: 0 }, ...sales];
    // The totals run on to the present, and only the bound to the end.
    for (const last of [
      { step: step - 1, revenue, welfare },
      { step: steps, revenue: NaN, welfare: NaN },
    ]) {
      if (last.step > points[points.length - 1].step) {
        points.push(last);
      }
    }
    const known = (/** @type {number} */ amount) => (Number.isNaN(amount) ? null : amount);
    this.#plot.setData([
      points.map((point) => point.step),
      points.map((point) => (Number.isNaN(welfare) ? null : known(point.welfare))),
      points.map((point) => known(point.revenue)),
      points.map(() => upperBound),
    ]);
  }
}
