/** @import { Status } from "../common/protocol.js" */
/** @import { LiveState } from "./live-state.js" */
/** @import { Ledger } from "./ledger.js" */
import { act, find, say, show } from "../common/dom.js";
import { count, percent, rounded } from "../common/numbers.js";
import { advancePanel } from "./advance.js";
import { drawBelief } from "./belief.js";
import { PriceChart, TakingsChart } from "./charts.js";
import { botsPanel, command } from "./controls.js";
import { Explainer } from "./explainer.js";
import { drawFigure, drawHead, setUpHead } from "./head.js";
import { setUpInvitation } from "./invitation.js";
import { salesPanel, stockPanel } from "./panels.js";
import { turnPanel } from "./turn.js";

const CLOSING = "A standing offer is withdrawn, and the market cannot be opened again.";
const FIGURES = { steps: "Steps done", sold: "Sold", revenue: "Revenue", welfare: "Welfare" };

/** Everything on a market's page. */
export class MarketPage {
  #market;
  #ledger;
  #parts;

  /**
   * @param {Status} market
   * @param {Ledger} ledger
   * @param {LiveState} live
   * @param {AbortSignal} signal
   */
  constructor(market, ledger, live, signal) {
    show("market");
    this.#market = market;
    this.#ledger = ledger;
    setUpHead(market, { noun: "market", closing: CLOSING }, FIGURES);
    act(find("start"), find("market-alert"), () => command(market, "start", {}));
    setUpInvitation(market);
    const prices = new PriceChart(market, ledger, signal);
    const explainer = new Explainer(market, ledger);
    this.#parts = [
      prices,
      new TakingsChart(market, ledger, signal),
      explainer,
      turnPanel(market, ledger, live),
      botsPanel(market, live),
      advancePanel(market, ledger),
      stockPanel(ledger, live, prices),
      salesPanel(ledger, (step) => explainer.visit(step)),
      { draw: () => drawBelief((live.status ?? market).belief) },
    ];
  }

  /** @param {number} loaded the share of the market's past that has been read */
  draw(loaded) {
    const closed = this.#ledger.closed || this.#market.status === "closed";
    drawHead(this.#market.name, describe(this.#market, this.#ledger), closed);
    say("catching-up", loaded < 1 ? `Reading the log: ${percent(loaded)}` : "");
    this.#drawFigures();
    this.#parts.forEach((part) => part.draw());
  }

  #drawFigures() {
    const { steps, upperBound, deal } = this.#market;
    const { step, sales, items, revenue, welfare, sold, floors } = this.#ledger;
    const supply = [...items.values()].reduce((sum, item) => sum + item.supply, 0);
    const bound = `the LP bound, ${rounded(upperBound)}`;
    const known = !Number.isNaN(welfare) && (deal || sales.length > 0);
    drawFigure("steps", count(step - 1), `of ${count(steps)}`, (step - 1) / steps);
    drawFigure("sold", count(sold), `of ${count(supply)} units`, sold / supply);
    drawFigure(
      "revenue",
      rounded(revenue),
      sales.length ? `${rounded(revenue / sales.length)} a sale` : "No sales yet",
    );
    const net =
      floors > 0
        ? `Values of ${rounded(welfare + floors)} less floors of ${rounded(floors)}. `
        : "";
    if (known) {
      drawFigure(
        "welfare",
        rounded(welfare),
        `${net}${percent(welfare / upperBound || 0)} of ${bound}`,
        welfare / upperBound,
      );
    } else {
      drawFigure("welfare", "–", `Values are private; ${bound}`);
    }
  }
}

/**
 * @param {Status} market
 * @param {Ledger} ledger
 */
function describe({ id, mechanism, admission, deal, deadlineMs }, { objective }) {
  return [
    id,
    `priced by ${mechanism} for ${objective}`,
    admission === "seats" ? "admission by seat" : "open admission",
    deal ? "values are dealt" : "buyers bring their values",
    `${count(deadlineMs / 1000)} s to answer`,
  ].join(" · ");
}
