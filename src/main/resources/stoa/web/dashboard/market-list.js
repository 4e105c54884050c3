/** @import { Listing, Status } from "../common/protocol.js" */
import { dateAndTime } from "../common/dates.js";
import { act, confirmed, el, find, input, named, row, twoLines } from "../common/dom.js";
import { marketPath, refused } from "../common/http.js";
import { count, counted, rounded } from "../common/numbers.js";
import { call, marketLink } from "../common/operator.js";
import { Table } from "../common/table.js";
import { Stored } from "../common/storage.js";
import { someOf } from "./turn.js";

const ROWS = 15;
const NO_MARKETS = "No markets yet. Open one, share its link, and watch the sales come in.";
const ALPHABET = new Intl.Collator(undefined, { numeric: true });

/**
 * The columns by the field that each sorts by. Amounts and times sort the highest first.
 *
 * @type {[keyof Status, string, 1 | -1][]}
 */
const COLUMNS = [
  ["id", "Market", 1],
  ["openedAt", "Opened", -1],
  ["status", "Status", -1],
  ["mechanism", "Mechanism", 1],
  ["seed", "Seed", 1],
  ["step", "Steps", -1],
  ["sold", "Sold", -1],
  ["revenue", "Revenue", -1],
  ["welfare", "Welfare", -1],
];

/** @type {Stored<{search: string, by: keyof Status, sign: number}>} kept for the way back */
const arrangement = new Stored("sessionStorage", "list");

/** The table of all markets, to search, sort, compare and delete. */
export class MarketList {
  #signal;
  /** @type {Listing[]} the newest first */
  #markets = [];
  /** @type {Set<string>} */
  #ticked = new Set();
  #table;
  #view = arrangement.value ?? { search: "", by: /** @type {const} */ ("openedAt"), sign: -1 };
  #headings;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#signal = signal;
    const search = input("search");
    search.value = this.#view.search;
    search.oninput = () => this.#arrange({ search: search.value });
    this.#headings = COLUMNS.map(([by, label, first]) => {
      const onclick = () =>
        this.#arrange({ by, sign: this.#view.by === by ? -this.#view.sign : first });
      return el("button", { className: "link", onclick }, label);
    });
    const layout = { noun: "markets", headings: ["", ...this.#headings], size: ROWS };
    this.#table = new Table("markets", layout, () => this.#draw());
    find("compare").onclick = () => {
      const [compare, other] = this.#ticked;
      location.hash = String(new URLSearchParams({ compare, with: other }));
    };
    act(find("delete"), find("list-alert"), () => this.#delete());
  }

  /** @param {Listing[]} markets the oldest first */
  show(markets) {
    this.#markets = markets.reverse();
    this.#draw();
  }

  /** @param {{search?: string, by?: keyof Status, sign?: number}} change */
  #arrange(change) {
    arrangement.value = this.#view = { ...this.#view, ...change };
    this.#table.pager.turnTo(0);
    this.#draw();
  }

  #draw() {
    const { search, by, sign } = this.#view;
    const words = search.toLowerCase().split(/\s+/);
    const found = this.#markets
      .filter((market) => matches(market, words))
      .sort(comparing(by, sign));
    const ids = new Set(this.#markets.map(({ id }) => id));
    this.#ticked = new Set([...this.#ticked].filter((id) => ids.has(id)));

    find("list-tools").hidden = ids.size === 0;
    this.#table.emptyNote = ids.size > 0 ? "No market matches." : NO_MARKETS;
    COLUMNS.forEach(([field], at) => {
      const direction = sign > 0 ? "ascending" : "descending";
      this.#headings[at].parentElement?.setAttribute(
        "aria-sort",
        field === by ? direction : "none",
      );
    });
    find("compare", HTMLButtonElement).disabled = this.#ticked.size !== 2;
    find("delete", HTMLButtonElement).disabled = this.#ticked.size === 0;
    this.#table.show(found, (market) => this.#row(market));
  }

  /** @param {Listing} market */
  #row(market) {
    const { id } = market;
    const tick = el("input", { type: "checkbox", defaultChecked: this.#ticked.has(id) });
    tick.setAttribute("aria-label", `Select ${id}`);
    tick.onchange = () => {
      this.#ticked[tick.checked ? "add" : "delete"](id);
      this.#draw();
    };
    const link = el("a", { href: marketLink(id) }, named(id));
    const badge = el("span", { className: `badge ${market.status}` }, market.status);
    if ("message" in market) {
      const line = row(tick, link, "", badge);
      line.append(el("td", { colSpan: 6, className: "why" }, market.message));
      return line;
    }
    return row(
      tick,
      twoLines(link, named(market.name)),
      market.openedAt ? twoLines(...dateAndTime(market.openedAt)) : "",
      twoLines(badge, market.mode ?? ""),
      twoLines(named(market.mechanism), market.objective ? `for ${market.objective}` : ""),
      named(market.seed ?? ""),
      `${count(market.step - 1)} / ${count(market.steps)}`,
      count(market.sold),
      rounded(market.revenue),
      market.welfare === undefined ? "unknown" : rounded(market.welfare),
    );
  }

  async #delete() {
    const ids = [...this.#ticked];
    const open = this.#markets.filter(({ id, status }) => status === "open" && ids.includes(id));
    if (open.length > 0) {
      throw new Error(`Close these before deleting them: ${someOf(open.map(({ id }) => id))}.`);
    }
    const question = {
      heading: `Delete ${counted(ids.length, "market")}?`,
      text: `The sales, log and receipts of ${someOf(ids)} go for good.`,
      no: "Keep",
      yes: "Delete for good",
    };
    for (const id of (await confirmed(question)) ? ids : []) {
      await call(marketPath(id), undefined, { method: "DELETE" }).catch((failure) => {
        if (!refused(failure, "not_found")) {
          throw failure;
        }
      });
      this.#markets = this.#markets.filter((market) => market.id !== id);
      if (!this.#signal.aborted) {
        this.#draw();
      }
    }
  }
}

/**
 * @param {Listing} market
 * @param {string[]} words
 */
function matches(market, words) {
  const { name, mechanism, objective, seed, mode, openedAt } = /** @type {Partial<Status>} */ (
    market
  );
  const opened = openedAt ? dateAndTime(openedAt) : [];
  const text = [market.id, market.status, name, mechanism, objective, seed, mode, ...opened].join(
    " ",
  );
  return words.every((word) => text.toLowerCase().includes(word));
}

/**
 * Markets without the field come last either way.
 *
 * @param {keyof Status} field
 * @param {number} sign
 * @returns {(a: Listing, b: Listing) => number}
 */
function comparing(field, sign) {
  return (a, b) => {
    const [x, y] = [a, b].map((market) => /** @type {Partial<Status>} */ (market)[field]);
    if (x === undefined || y === undefined) {
      return Number(x === undefined) - Number(y === undefined);
    }
    return sign * (typeof x === "number" ? x - Number(y) : ALPHABET.compare(String(x), String(y)));
  };
}
