/** @import { Order, StockChange } from "../common/protocol.js" */
/** @import { ShopState } from "./state.js" */
import { namedItems } from "../common/bundles.js";
import { dateAndTime } from "../common/dates.js";
import { act, confirmed, el, find, input, named, row, twoLines } from "../common/dom.js";
import { count, exact } from "../common/numbers.js";
import { describeItems } from "../common/stays.js";
import { command } from "../dashboard/controls.js";
import { ServerList } from "./server-list.js";

const TYPING_MS = 200;
const NO_ORDERS = "There are no orders yet.";
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/**
 * A shop's holds, its orders and its stock changes.
 *
 * @param {ShopState} state
 * @param {() => Promise<void>} refresh has `load` called again
 */
export function shopLists(state, refresh) {
  /** @type {(id: string, noun: string, headings: string[], empty: string) => ServerList} */
  const list = (id, noun, headings, empty) =>
    new ServerList(id, { noun, headings, empty }, refresh);
  const holds = list(
    "holds",
    "holds",
    ["Order", "Items", "Until", "Price", ""],
    "Nothing is held.",
  );
  const orders = list("orders", "orders", ["Order", "Items", "Placed", "Price", ""], NO_ORDERS);
  const changes = list(
    "stock-changes",
    "stock changes",
    ["Item", "When", "Units"],
    "There are none yet.",
  );
  const alert = find("market-alert");
  const search = input("order-search");
  let typing = 0;
  search.oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(() => {
      orders.restart(search.value.trim() ? "No order matches." : NO_ORDERS);
      void refresh();
    }, TYPING_MS);
  };

  /** @param {string} instant */
  const when = (instant) => twoLines(...dateAndTime(instant, state.status?.zone));

  /**
   * @param {Order} order
   * @param {string} instant
   */
  function orderRow(order, instant) {
    const live = state.status?.status === "open" && ["held", "sold"].includes(order.status);
    return row(
      twoLines(named(order.id), named(order.buyer ?? "")),
      namedItems(order.items),
      when(instant),
      twoLines(exact(order.price), order.status + (order.changedAt ? ", changed" : "")),
      live ? cancelButton(order) : "",
    );
  }

  /** @param {Order} order */
  function cancelButton({ id, items, price }) {
    const button = el("button", { className: "link", ariaLabel: `Cancel ${id}` }, "Cancel");
    act(button, alert, async () => {
      const question = {
        heading: "Cancel this order?",
        text: `Order ${id} has ${describeItems(items)} for ${exact(price)}. Its units go back on sale. Stoa refunds no money.`,
        no: "Keep it",
        yes: "Cancel the order",
      };
      if (await confirmed(question)) {
        await command(state, `orders/${encodeURIComponent(id)}/cancel`, {});
        await refresh();
      }
    });
    return button;
  }

  /**
   * @param {ServerList} into
   * @param {Record<string, string>} filter
   * @param {(order: Order) => string} instant the one to show
   */
  function loadOrders(into, filter, instant) {
    return into.load(async (query) => {
      /** @type {{orders: Order[], next?: number}} */
      const page = await state.get(`/orders?${query}&${new URLSearchParams(filter)}`);
      return { rows: page.orders.map((order) => orderRow(order, instant(order))), next: page.next };
    });
  }

  /** @param {StockChange} change */
  const changeRow = ({ item, change, at }) =>
    row(namedItems([item]), when(at), `${change < 0 ? "−" : "+"}${count(Math.abs(change))}`);

  return {
    load() {
      const wanted = asInIds(search.value.trim());
      return Promise.all([
        loadOrders(holds, { status: "held" }, (hold) => hold.expiresAt ?? ""),
        loadOrders(
          orders,
          { newest: "true", ...(wanted && { search: wanted }) },
          (it) => it.placedAt,
        ),
        changes.load(async (query) => {
          const page = await state.get(`/stock?${query}&newest=true`);
          return { rows: page.changes.map(changeRow), next: page.next };
        }),
      ]);
    },
  };
}

/**
 * The page says "5 July", where the server searches ids that end in "-07-05".
 *
 * @param {string} typed
 */
function asInIds(typed) {
  const [, day, name = ""] = /^(\d\d?) ([a-z]{3})[a-z]*$/i.exec(typed) ?? [];
  const month = MONTHS.indexOf(name.toLowerCase()) + 1;
  return month ? `-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}` : typed;
}
