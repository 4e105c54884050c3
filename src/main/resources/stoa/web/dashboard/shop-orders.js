/** @import { Order, ShopStatus } from "../common/protocol.js" */
import { act, confirmed, el, find, named, row } from "../common/dom.js";
import { count, exact } from "../common/numbers.js";
import { Table } from "../common/table.js";
import { command } from "./controls.js";

const ROWS = 10;
const MOST_HOLDS = 1000;
const HOLDS = {
  noun: "holds",
  headings: ["Order", "Items", "Until", "Price", ""],
  size: ROWS,
  empty: "Nothing is held.",
};

/** A shop's holds and its orders, the newest first, each with a button to cancel it. */
export class ShopOrders {
  #id;
  #get;
  #signal;
  #refresh;
  #orders;
  #holds;

  /**
   * @param {string} id
   * @param {(route: string) => Promise<{orders: Order[]}>} get
   * @param {AbortSignal} signal
   * @param {() => Promise<void>} refresh has {@link load} called again
   */
  constructor(id, get, signal, refresh) {
    this.#id = id;
    this.#get = get;
    this.#signal = signal;
    this.#refresh = refresh;
    const headings = ["Order", "Items", "Status", "Step", "Price", ""];
    const empty = "There are no orders yet.";
    this.#orders = new Table("orders", { noun: "orders", headings, size: ROWS, empty }, refresh);
    this.#holds = new Table("holds", HOLDS, refresh);
  }

  /** @param {ShopStatus} shop */
  async load(shop) {
    const page = this.#orders.pager.positions(shop.orders);
    const from = shop.orders - (page.at(-1) ?? 0);
    const orders = await this.#list(`from=${from}`, page.length);
    const holds = await this.#list("status=held", Math.min(shop.holds, MOST_HOLDS));
    if (this.#signal.aborted) {
      return;
    }
    const open = shop.status === "open";
    this.#orders.showPage(
      orders.reverse().map((each) => this.#row(each, open, each.status, count(each.step))),
    );
    this.#holds.show(holds, (hold) =>
      this.#row(hold, open, new Date(hold.expiresAt ?? "").toLocaleString("sv")),
    );
    find("more-holds").hidden = shop.holds <= MOST_HOLDS;
  }

  /**
   * @param {string} query
   * @param {number} limit
   */
  async #list(query, limit) {
    return limit === 0 ? [] : (await this.#get(`/orders?${query}&limit=${limit}`)).orders;
  }

  /**
   * @param {Order} placed
   * @param {boolean} open
   * @param {...string} cells
   */
  #row(placed, open, ...cells) {
    const who = el("div", {}, named(placed.id));
    if (placed.buyer) {
      who.append(el("div", { className: "hint" }, named(placed.buyer)));
    }
    const live = open && (placed.status === "held" || placed.status === "sold");
    const items = named(placed.items.join(" + "));
    return row(who, items, ...cells, exact(placed.price), live ? this.#cancelButton(placed) : "");
  }

  /** @param {Order} placed */
  #cancelButton({ id, items, price }) {
    const button = el("button", { className: "link" }, "Cancel");
    button.setAttribute("aria-label", `Cancel ${id}`);
    act(button, find("market-alert"), async () => {
      const question = {
        heading: "Cancel this order?",
        text: `Order ${id} has ${items.join(" + ")} for ${exact(price)}. Its units go back on sale. Stoa refunds no money.`,
        no: "Keep it",
        yes: "Cancel the order",
      };
      if (await confirmed(question)) {
        await command({ id: this.#id }, `orders/${encodeURIComponent(id)}/cancel`, {});
        await this.#refresh();
      }
    });
    return button;
  }
}
