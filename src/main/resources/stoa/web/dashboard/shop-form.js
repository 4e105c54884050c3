import { find } from "../common/dom.js";

const choice = (/** @type {string} */ id) => find(id, HTMLSelectElement).value;
const text = (/** @type {string} */ id) => find(id, HTMLInputElement).value.trim();

export const SHOP_MECHANISM = "auto, which takes whichever does best on this scenario.";

export function opensShop() {
  return choice("kind") === "shop";
}

/** Shows the fields of the form for a new market that suit its kind, and a shop's clock. */
export function setUpShopFields() {
  const form = find("create");
  form.addEventListener("change", () => {
    const wanted = opensShop() ? ["shop", choice("shop-clock")] : ["turns"];
    for (const group of form.querySelectorAll("fieldset[data-for]")) {
      if (group instanceof HTMLFieldSetElement) {
        // Disabled too, or the form would wait for a hidden field to be filled in.
        group.hidden = group.disabled = !wanted.includes(group.dataset.for ?? "");
      }
    }
  });
}

/** The fields of the request that make it a shop. Times are in the form's zone, or the browser's. */
export function shopSettings() {
  const zone = text("zone") || Intl.DateTimeFormat().resolvedOptions().timeZone;
  const clock = {
    stretch: { zone, opensAt: text("opens-at"), closesAt: text("closes-at") },
    calendar: { zone, date: text("shop-date") },
  }[choice("shop-clock")];
  return { mode: "shop", ...clock };
}
