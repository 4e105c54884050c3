import { find, input, select, showOnly } from "../common/dom.js";

const choice = (/** @type {string} */ id) => select(id).value;
const text = (/** @type {string} */ id) => input(id).value.trim();

export const SHOP_MECHANISM = "auto, which takes whichever does best on this scenario.";

export function opensShop() {
  return choice("kind") === "shop";
}

/** Shows the fields of the form for a new market that suit its kind, and a shop's clock. */
export function setUpShopFields() {
  const update = () =>
    showOnly("for", ...(opensShop() ? ["shop", choice("shop-clock")] : ["turns"]));
  find("create").addEventListener("change", update);
  update();
}

/** The fields of the request that make it a shop. Times are in the form's zone, or the browser's. */
export function shopSettings() {
  const zone = text("zone") || Intl.DateTimeFormat().resolvedOptions().timeZone;
  const clock = {
    span: { zone, opensAt: text("opens-at"), closesAt: text("closes-at") },
    calendar: { zone, date: text("shop-date") },
  }[choice("shop-clock")];
  return { mode: "shop", ...clock };
}
