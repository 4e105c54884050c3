import { daysAfter, today } from "../common/dates.js";
import { find, input, say, showOnly } from "../common/dom.js";
import { marketPath, refused, ROOT } from "../common/http.js";
import { exact } from "../common/numbers.js";
import { ask, marketLink } from "../common/operator.js";
import { describeItems, nightOf } from "../common/stays.js";
import { forRevenue, ofStays, showTable } from "./fields.js";

const SHOWN_ITEMS = 12;

/**
 * Asks for the hours that suit the prices: a date where their times follow the calendar.
 *
 * @param {string | null} clock "day" or "week"
 */
export function askForHours(clock) {
  // The other aim gives the least prices to accept, which may be next to nothing.
  find("shop-step").hidden = !forRevenue();
  const dated = Boolean(clock) || input("countdown").checked;
  showOnly("hours", ofStays() ? "none" : dated ? "date" : "span");
  say("shop-date-label", clock === "week" ? "For the week of" : "For the day");
  input("shop-date").value ||= daysAfter(today(), 1);
  input("shop-zone").value ||=
    input("zone").value.trim() || Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/**
 * @param {import("./prices.js").Prices} prices
 * @param {import("./jobs.js").Work} work
 */
export async function openShop({ files, mechanism }, { signal, reached }) {
  reached("shop");
  const id = input("shop-id").value;
  const hours = input("opens").disabled
    ? { date: ofStays() ? undefined : input("shop-date").value }
    : { opensAt: input("opens").value, closesAt: input("closes").value };
  if (hours.opensAt && hours.closesAt <= hours.opensAt) {
    throw new Error("The shop must close after it opens.");
  }
  const zone = input("shop-zone").value.trim();
  const request = {
    id,
    mode: "shop",
    mechanism,
    zone,
    ...hours,
    scenario: { ...JSON.parse(files["scenario.json"]), name: id },
  };
  const opening = await ask("v1/markets", request, { signal }).catch((failure) => {
    throw refused(failure, "conflict") ? taken(id) : failure;
  });
  if (opening.existing && opening.status !== "open") {
    throw taken(id);
  }
  const { prices } = await ask(pricesPath(id), undefined, { signal });
  return { id, existing: opening.existing, prices };
}

/** @param {string} id */
function pricesPath(id) {
  return `${marketPath(id)}/prices`;
}

/** @param {{id: string, existing?: boolean, prices: Record<string, number>}} shop */
export function showShop({ id, existing, prices }) {
  say("opened", `Your shop ${id} ${existing ? "was already" : "is"} open`);
  /** @param {string} item */
  const date = (item) => nightOf(item)?.date ?? "";
  const all = Object.entries(prices).sort(([a], [b]) => date(a).localeCompare(date(b)));
  showTable(
    "live-prices",
    [all.length > SHOWN_ITEMS ? `The first ${SHOWN_ITEMS} items` : "Item", "Price at opening"],
    all.slice(0, SHOWN_ITEMS).map(([item, price]) => [describeItems([item]), exact(price)]),
  );
  find("shop-link", HTMLAnchorElement).href = `./${marketLink(id)}`;
  const link = find("prices-link", HTMLAnchorElement);
  link.href = link.textContent = new URL(pricesPath(id), ROOT).href;
}

/** @param {string} id */
function taken(id) {
  return new Error(`The name ${id} is taken. Choose another under “Shop’s name”.`);
}
