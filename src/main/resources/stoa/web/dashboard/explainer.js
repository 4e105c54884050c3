/** @import { Explanation, Offered, Status } from "../common/protocol.js" */
/** @import { Tape, Turn } from "./tape.js" */
import { showFailure } from "../common/alerts.js";
import { find, say } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { exact } from "../common/numbers.js";
import { LotteryTable } from "./lottery.js";
import { ask } from "../common/operator.js";

/** Steps through a market, fetching for each step the shadow's chances and the lottery. */
export class Explainer {
  #market;
  #tape;
  #table;
  #panel = find("explainer");
  #slider = find("step-slider", HTMLInputElement);
  #field = find("step-number", HTMLInputElement);
  #step = 1;
  /** The step that the table shows, or was last fetched for. */
  #fetched = 0;
  #fetching = false;

  /**
   * @param {Status} market
   * @param {Tape} tape
   */
  constructor(market, tape) {
    this.#market = market;
    this.#tape = tape;
    this.#table = new LotteryTable([...tape.items.keys()]);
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
      say("step-story", story(this.#tape.turns.get(this.#step)));
      void this.#fetch();
    }
  }

  #lastStep() {
    return this.#tape.step - (this.#tape.offer ? 0 : 1);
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
    const turn = this.#tape.turns.get(step);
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
    return `${turn.buyer} bought ${turn.sale.items.join(" + ")} for ${exact(turn.sale.price)}.`;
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
