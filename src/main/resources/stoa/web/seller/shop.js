import { daysAfter, today } from "../common/dates.js";
import { find, input, say, showOnly } from "../common/dom.js";
import { marketPath, refused, ROOT } from "../common/http.js";
import { exact } from "../common/numbers.js";
import { ask, marketLink } from "../common/operator.js";
import { ofStays, showTable } from "./fields.js";

const SHOWN_ITEMS = 12;

/**
 * Asks for the hours that suit the prices: a date where their times follow the calendar.
 *
 * @param {string} [clock] "day" or "week"
 */
export function askForHours(clock) {
  const dated = Boolean(clock) || input("countdown").checked;
  showOnly("hours", ofStays() ? "none" : dated ? "date" : "span");
  say("shop-date-label", clock === "week" ? "For the week of" : "For the day");
  input("shop-date").value ||= daysAfter(today(), 1);
  input("shop-zone").value ||=
    input("zone").value.trim() || Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/**
 * @param {Blob} scenario
 * @param {string} mechanism
 * @param {import("./jobs.js").Work} work
 */
export async function openShop(scenario, mechanism, { signal, reached }) {
  reached("shop");
  const id = input("shop-id").value;
  const hours = input("opens").disabled
    ? { date: input(ofStays() ? "sell-from" : "shop-date").value }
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
    scenario: JSON.parse(await scenario.text()),
  };
  const opening = await ask("v1/markets", request, { signal }).catch((failure) => {
    throw refused(failure, "conflict") ? taken(id) : failure;
  });
  if (opening.existing && opening.status !== "open") {
    throw taken(id);
  }
  const path = `${marketPath(id)}/prices`;
  /** @type {{prices: Record<string, number>}} */
  const { prices } = await ask(path, undefined, { signal });
  say("opened", `Your shop ${id} ${opening.existing ? "was already" : "is"} open`);
  const all = Object.entries(prices);
  showTable(
    "live-prices",
    [all.length > SHOWN_ITEMS ? `The first ${SHOWN_ITEMS} items` : "Item", "Price now"],
    all.slice(0, SHOWN_ITEMS).map(([item, price]) => [item, exact(price)]),
  );
  find("shop-link", HTMLAnchorElement).href = `./${marketLink(id)}`;
  const link = find("prices-link", HTMLAnchorElement);
  link.href = link.textContent = new URL(path, ROOT).href;
}

/** @param {string} id */
function taken(id) {
  return new Error(`The name ${id} is taken. Choose another under “Shop’s name”.`);
}
