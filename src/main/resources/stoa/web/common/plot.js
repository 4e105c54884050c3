import { count, rounded } from "./numbers.js";
import uPlot from "../vendor/uplot.js";

const HEIGHT = 190;
const GREY = "#7d879b";
const GRID = { stroke: "#7d879b26", width: 1 };
const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });
const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((ten) => [ten, 2 * ten, 5 * ten]);

/** The look of a series that rises in steps. */
export const RUNNING_TOTAL = {
  width: 2,
  points: { show: false },
  paths: uPlot.paths.stepped?.({ align: 1 }),
  value: labelled(rounded),
};

/** A chart of amounts by step, as wide as its box. */
export class Plot {
  #box;
  #steps;
  /** @type {uPlot | undefined} */
  #chart;

  /**
   * @param {HTMLElement} box
   * @param {number} steps
   * @param {AbortSignal} signal
   */
  constructor(box, steps, signal) {
    this.#box = box;
    this.#steps = steps;
    const observer = new ResizeObserver(() => this.#chart?.setSize(this.#size()));
    observer.observe(box);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      this.#chart?.destroy();
    });
  }

  /** @param {uPlot.Series[]} series */
  setSeries(series) {
    const font = `11px ${getComputedStyle(this.#box).fontFamily}`;
    /** @type {uPlot.Axis} */
    const axis = {
      stroke: GREY,
      font,
      grid: GRID,
      ticks: { show: false },
      values: (_, ticks) => ticks.map(SHORT.format),
    };
    /** @type {uPlot.Options} */
    const options = {
      ...this.#size(),
      padding: [8, 16, 0, 0],
      cursor: { y: false, drag: { x: false } },
      scales: {
        x: { time: false, range: [0, Math.max(1, this.#steps)] },
        y: { range: (_, least, most) => [0, most > 0 ? 1.08 * most : 1] },
      },
      axes: [
        { ...axis, size: 28, incrs: WHOLE_STEPS, grid: { show: false } },
        { ...axis, size: 44 },
      ],
      series: [{ label: "Step", value: labelled(count) }, ...series],
    };
    this.#chart?.destroy();
    this.#chart = new uPlot(options, [[], ...series.map(() => [])], this.#box);
  }

  /** @param {uPlot.AlignedData} data */
  setData(data) {
    this.#chart?.setData(data);
  }

  #size() {
    return { width: this.#box.clientWidth, height: HEIGHT };
  }
}

/**
 * How the legend shows the amount under the pointer.
 *
 * @param {(amount: number) => string} format
 * @returns {(chart: uPlot, amount: number | null) => string}
 */
export function labelled(format) {
  return (_, amount) => (amount === null || amount === undefined ? "" : format(amount));
}
