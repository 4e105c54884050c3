/** @import { Explanation, Offered, Status } from "../common/protocol.js" */
/** @import { Ledger, Turn } from "./ledger.js" */
import { showFailure } from "../common/alerts.js";
import { find, input, say } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { exact } from "../common/numbers.js";
import { describeItems } from "../common/stays.js";
import { LotteryTable } from "./lottery.js";
import { ask } from "../common/operator.js";

/** Steps through a market, fetching for each step the shadow's chances and the lottery. */
export class Explainer {
  #market;
  #ledger;
  #table;
  #panel = find("explainer");
  #slider = input("step-slider");
  #field = input("step-number");
  #step = 1;
  /** The step that the table shows, or was last fetched for. */
  #fetched = 0;
  #fetching = false;

  /**
   * @param {Status} market
   * @param {Ledger} ledger
   */
  constructor(market, ledger) {
    this.#market = market;
    this.#ledger = ledger;
    this.#table = new LotteryTable([...ledger.items.keys()]);
    this.#slider.oninput = () => this.#choose(this.#slider.valueAsNumber);
    this.#field.onchange = () => this.#choose(this.#field.valueAsNumber || 1);
    find("step-back").onclick = () => this.#choose(this.#step - 1);
    find("step-on").onclick = () => this.#choose(this.#step + 1);
  }

  /** @param {number} step */
  visit(step) {
    this.#choose(step);
    this.#slider.focus({ preventScroll: true });
    this.#panel.scrollIntoView({ block: "nearest" });
  }

  draw() {
    const last = this.#lastStep();
    find("stepper").hidden = last === 0;
    this.#slider.max = this.#field.max = String(last);
    if (last > 0) {
      say("step-story", story(this.#ledger.turns.get(this.#step)));
      void this.#fetch();
    }
  }

  #lastStep() {
    return this.#ledger.step - (this.#ledger.offer ? 0 : 1);
  }

  /** @param {number} step */
  #choose(step) {
    this.#step = Math.max(1, Math.min(Math.round(step), this.#lastStep()));
    this.#slider.max = String(this.#lastStep());
    this.#slider.value = this.#field.value = String(this.#step);
    this.draw();
  }

  /** One step at a time, so that dragging the slider does not flood the server. */
  async #fetch() {
    if (this.#fetching || this.#fetched === this.#step) {
      return;
    }
    const step = (this.#fetched = this.#step);
    const path = marketPath(this.#market.id);
    const turn = this.#ledger.turns.get(step);
    this.#fetching = true;
    this.#panel.ariaBusy = "true";
    /** @type {[Explanation, Offered | undefined] | undefined} */
    let facts;
    let trouble;
    try {
      facts = await Promise.all([
        ask(`${path}/steps/${step}`),
        turn && ask(`${path}/events?from=${turn.event}&limit=1`),
      ]);
    } catch (failure) {
      trouble = failure;
      this.#fetched = 0;
    }
    this.#fetching = false;
    if (!this.#panel.isConnected) {
      return;
    }
    if (step !== this.#step) {
      this.#fetched = 0;
      return void this.#fetch();
    }
    this.#panel.ariaBusy = "false";
    showFailure(find("step-alert"), trouble);
    find("lottery-box").hidden = !facts;
    if (facts) {
      this.#table.show(...facts);
    }
  }
}

/** @param {Turn | undefined} turn */
function story(turn) {
  if (!turn) {
    return "Nobody came, so no prices were drawn.";
  }
  if (turn.sale) {
    return `${turn.buyer} bought ${describeItems(turn.sale.items)} for ${exact(turn.sale.price)}.`;
  }
  if (turn.nobody && turn.reason) {
    return `The scenario had nobody come at this step, so ${turn.buyer} was dealt no values.`;
  }
  switch (turn.reason) {
    case "passed":
      return `${turn.buyer} passed.`;
    case "timeout":
      return `${turn.buyer} ran out of time.`;
    case "closed":
      return `The market closed before ${turn.buyer} answered.`;
    default:
      return `${turn.buyer} is choosing.`;
  }
}
