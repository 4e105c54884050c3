/** @import { Offer } from "../common/protocol.js" */
import { namedItems, priceOf, worth } from "../common/bundles.js";
import { el } from "../common/dom.js";
import { amountOf, exact, signed, surplus } from "../common/numbers.js";
import { nightOf } from "../common/stays.js";

/**
 * The list to choose from: the bundles that were dealt, and then the items.
 *
 * @param {Offer} offer
 * @param {boolean} several whether items may be bought together
 * @param {(items: string[]) => void} picked
 */
export function listChoices(offer, several, picked) {
  const { prices, values, bundles = [] } = offer;
  // Of a long list, what is worth something to this buyer comes first.
  const bundled = new Set(bundles.flatMap(({ items }) => items));
  const wanted = (/** @type {string} */ id) => Number(!!amountOf(values, id) || bundled.has(id));
  const onSale = Object.keys(prices).sort((a, b) => wanted(b) - wanted(a));

  const singles = onSale.map((item) => {
    const input = el("input", { type: several ? "checkbox" : "radio", name: "item" });
    input.onchange = () => pick(singles.filter((one) => one.input.checked).map(({ item }) => item));
    return { item, input };
  });
  const sets = bundles.map(({ items }) => {
    const disabled = priceOf(prices, items) === undefined;
    const onchange = () => pick(items);
    return { items, input: el("input", { type: "radio", name: "bundle", disabled, onchange }) };
  });

  /** @param {string[]} items */
  function pick(items) {
    singles.forEach(({ item, input }) => (input.checked = items.includes(item)));
    for (const set of sets) {
      set.input.checked =
        set.items.length === items.length && set.items.every((item) => items.includes(item));
    }
    picked(items);
  }

  const wholes = sets.map(({ items, input }) => choice(offer, items, input));
  const parts = singles.map(({ item, input }) => choice(offer, [item], input));
  if (wholes.length === 0 || parts.length === 0) {
    return [...wholes, ...parts];
  }
  // A guest wants a stay, which a long list of single nights would bury.
  if (onSale.every((id) => nightOf(id) && !amountOf(values, id))) {
    const list = el("div", { className: "stack" }, ...parts);
    return [...wholes, el("details", {}, el("summary", {}, "Or tick nights"), list)];
  }
  return [...wholes, el("p", { className: "hint" }, "Or tick items:"), ...parts];
}

/**
 * @param {Offer} offer
 * @param {string[]} items
 * @param {HTMLInputElement} input
 */
function choice(offer, items, input) {
  const price = priceOf(offer.prices, items);
  const value = worth(offer, items);
  const label = el(
    "label",
    { className: "choice" },
    input,
    namedItems(items),
    el("strong", { className: "price" }, price === undefined ? "Not on sale" : exact(price)),
  );
  const notes = label.appendChild(el("span", { className: "spread" }));
  if (value !== undefined) {
    notes.append(el("small", {}, `Worth ${exact(value)} to you`));
  }
  if (value !== undefined && price !== undefined) {
    const gain = surplus(value, price);
    const good = gain > 0 || (gain === 0 && value > 0 && offer.ties === "buy");
    notes.append(
      el("small", { className: good ? "surplus gain" : "surplus" }, `Surplus ${signed(gain)}`),
    );
  }
  return label;
}
