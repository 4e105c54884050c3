/** @import { Factor, Status } from "../common/protocol.js" */
import { percent } from "../common/numbers.js";
import { addFigure, drawFigure } from "./head.js";

/**
 * Shows what `adaptive` has learned from its sales. No other mechanism has a belief.
 *
 * @param {Status["belief"]} belief
 */
export function drawBelief(belief) {
  if (belief) {
    drawFactor("believed-demand", "Believed demand", belief.demand);
    drawFactor("believed-values", "Believed values", belief.values);
  }
}

/**
 * @param {string} id
 * @param {string} heading
 * @param {Factor} factor
 */
function drawFactor(id, heading, { mean, low, high }) {
  if (!document.getElementById(id)) {
    addFigure(id, heading);
  }
  drawFigure(id, percent(mean), `of the scenario’s; likely ${percent(low)} to ${percent(high)}`);
}
