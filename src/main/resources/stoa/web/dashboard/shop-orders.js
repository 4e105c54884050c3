/** @import { Order, ShopStatus } from "../common/protocol.js" */
import { act, confirmed, el, find, named, row } from "../common/dom.js";
import { count, exact } from "../common/numbers.js";
import { Pager, setRows } from "../common/pager.js";
import { order } from "./controls.js";

const ROWS = 10;
const MOST_HOLDS = 1000;

/** A shop's holds and its orders, the newest first, each with a button to cancel it. */
export class ShopOrders {
  #id;
  #get;
  #signal;
  #refresh;
  #orderPager;
  #holdPager;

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
    this.#orderPager = new Pager(find("orders-pager"), "orders", ROWS, refresh);
    this.#holdPager = new Pager(find("holds-pager"), "holds", ROWS, refresh);
  }

  /** @param {ShopStatus} shop */
  async load(shop) {
    const page = this.#orderPager.positions(shop.orders);
    const from = shop.orders - (page.at(-1) ?? 0);
    const orders = await this.#list(`from=${from}`, page.length);
    const holds = await this.#list("status=held", Math.min(shop.holds, MOST_HOLDS));
    if (this.#signal.aborted) {
      return;
    }
    const open = shop.status === "open";
    setRows(
      find("orders"),
      orders.reverse().map((each) => this.#row(each, open, each.status, count(each.step))),
    );
    setRows(
      find("holds"),
      this.#holdPager.positions(holds.length).map((at) => {
        const until = new Date(holds[at].expiresAt ?? "").toLocaleString("sv");
        return this.#row(holds[at], open, until);
      }),
    );
    find("no-orders").hidden = orders.length > 0;
    find("no-holds").hidden = holds.length > 0;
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
        await order({ id: this.#id }, `orders/${encodeURIComponent(id)}/cancel`, {});
        await this.#refresh();
      }
    });
    return button;
  }
}
