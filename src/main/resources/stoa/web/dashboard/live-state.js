/** @import { Preview, Status } from "../common/protocol.js" */
/** @import { Ledger } from "./ledger.js" */
import { marketPath } from "../common/http.js";
import { call, read } from "../common/operator.js";
import { POLL_PATIENCE_MS } from "../common/poll.js";

/** The Date header is in whole seconds, so a smaller difference of clocks is noise. */
const LEAST_SKEW_MS = 2000;

/** What a market's events do not tell: its clock, its bots and its next prices. */
export class LiveState {
  #path;
  #ledger;
  /** @type {Status | undefined} */
  status;
  /** @type {number | undefined} when the running clock ends, by this browser's */
  clockEndsAt;
  bots = 0;
  /** @type {Preview | undefined} */
  #preview;

  /**
   * @param {string} id
   * @param {Ledger} ledger
   */
  constructor(id, ledger) {
    this.#path = marketPath(id);
    this.#ledger = ledger;
  }

  /** The prices of the standing offer, or else those that the next buyer would get. */
  get prices() {
    const { offer, step, closed } = this.#ledger;
    return (
      offer?.prices ?? (!closed && this.#preview?.step === step ? this.#preview.prices : undefined)
    );
  }

  async refresh() {
    const options = { patienceMs: POLL_PATIENCE_MS };
    const answer = await call(`${this.#path}?brief=true`, undefined, options);
    const skewMs = Date.now() - Date.parse(answer.headers.get("Date") ?? "");
    /** @type {Status} */
    const status = (this.status = await answer.json());
    this.clockEndsAt = status.clockEndsAt
      ? Date.parse(status.clockEndsAt) + (Math.abs(skewMs) >= LEAST_SKEW_MS ? skewMs : 0)
      : undefined;
    if (status.status === "open" && status.mode === "turns") {
      // Neither is worth a banner: the market may just have closed, or be slow to price.
      const optional = (/** @type {string} */ route) =>
        read(`${this.#path}/${route}`).catch(() => undefined);
      this.bots = (await optional("bots"))?.running ?? this.bots;
      if (!this.prices) {
        this.#preview = await optional("preview");
      }
    }
  }
}
