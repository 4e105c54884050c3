/** @import { Status } from "../common/protocol.js" */
/** @import { LiveState } from "./live-state.js" */
/** @import { Tape } from "./tape.js" */
import { find, say, show } from "../common/dom.js";
import { count, percent, rounded } from "../common/numbers.js";
import { advancePanel } from "./advance.js";
import { PriceChart, TakingsChart } from "./charts.js";
import { botsPanel, setUpControls } from "./controls.js";
import { Explainer } from "./explainer.js";
import { setUpInvitation } from "./invitation.js";
import { salesPanel, stockPanel } from "./panels.js";
import { turnPanel } from "./turn.js";

/** Everything on a market's page. */
export class Board {
  #market;
  #tape;
  #parts;

  /**
   * @param {Status} market
   * @param {Tape} tape
   * @param {LiveState} live
   * @param {AbortSignal} signal
   */
  constructor(market, tape, live, signal) {
    show("market");
    this.#market = market;
    this.#tape = tape;
    document.title = `${market.name} · Stoa`;
    say("market-name", market.name);
    say("terms", describe(market));
    setUpInvitation(market);
    setUpControls(market);
    const prices = new PriceChart(market, tape, signal);
    const explainer = new Explainer(market, tape);
    this.#parts = [
      prices,
      new TakingsChart(market, tape, signal),
      explainer,
      turnPanel(market, tape, live),
      botsPanel(market, live),
      advancePanel(market, tape),
      stockPanel(tape, live, prices),
      salesPanel(tape, (step) => explainer.visit(step)),
    ];
  }

  /** @param {number} loaded the share of the market's past that has been read */
  draw(loaded) {
    const closed = this.#tape.closed || this.#market.status === "closed";
    const status = closed ? "closed" : "open";
    say("status", status);
    find("status").className = `badge ${status}`;
    say("catching-up", loaded < 1 ? `Reading the log: ${percent(loaded)}` : "");
    for (const part of find("main").querySelectorAll(".while-open")) {
      part.toggleAttribute("hidden", closed);
    }
    this.#drawFigures();
    this.#parts.forEach((part) => part.draw());
  }

  #drawFigures() {
    const { steps, upperBound, deal } = this.#market;
    const { step, sales, items, revenue, welfare, sold, floors } = this.#tape;
    const supply = [...items.values()].reduce((sum, item) => sum + item.supply, 0);
    const bound = `the LP bound, ${rounded(upperBound)}`;
    const known = !Number.isNaN(welfare) && (deal || sales.length > 0);
    figure("steps", count(step - 1), `of ${count(steps)}`, (step - 1) / steps);
    figure("sold", count(sold), `of ${count(supply)} units`, sold / supply);
    figure(
      "revenue",
      rounded(revenue),
      sales.length ? `${rounded(revenue / sales.length)} a sale` : "No sales yet",
    );
    const net =
      floors > 0
        ? `Values of ${rounded(welfare + floors)} less floors of ${rounded(floors)}. `
        : "";
    if (known) {
      figure(
        "welfare",
        rounded(welfare),
        `${net}${percent(welfare / upperBound || 0)} of ${bound}`,
        welfare / upperBound,
      );
    } else {
      figure("welfare", "–", `Values are private; ${bound}`);
    }
  }
}

/**
 * @param {string} id
 * @param {string} value
 * @param {string} note
 * @param {number} [share]
 */
function figure(id, value, note, share) {
  say(id, value);
  say(`${id}-note`, note);
  const bar = find(`${id}-bar`, HTMLProgressElement);
  bar.hidden = share === undefined;
  bar.value = Number.isFinite(share) ? Number(share) : 0;
}

/** @param {Status} market */
function describe({ id, mechanism, admission, deal, deadlineMs }) {
  return [
    id,
    mechanism,
    admission === "seats" ? "admission by seat" : "open admission",
    deal ? "values are dealt" : "buyers bring their values",
    `${count(deadlineMs / 1000)} s to answer`,
  ].join(" · ");
}
