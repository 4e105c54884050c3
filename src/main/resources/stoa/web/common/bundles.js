/** @import { Amounts, Bought, Dealt } from "./protocol.js" */
import { el, named } from "./dom.js";
import { amountOf, total } from "./numbers.js";
import { describeItems, nightOf } from "./stays.js";

/**
 * The items of a result or a sale: none, one, or a bundle's.
 *
 * @param {Bought} bought
 */
export function itemsOf({ item, items }) {
  return items ?? (item === null ? [] : [item]);
}

/**
 * What some items are worth to a buyer: as much as the best item or bundle among them.
 *
 * @param {Dealt} dealt
 * @param {string[]} items
 * @returns {number | undefined} undefined if the buyer's values are not known
 */
export function worth({ values, bundles = [] }, items) {
  const whole = bundles.filter((bundle) => bundle.items.every((item) => items.includes(item)));
  return (
    values &&
    [
      ...items.map((item) => amountOf(values, item) ?? 0),
      ...whole.map(({ value }) => value),
    ].reduce((best, value) => Math.max(best, value), 0)
  );
}

/**
 * Whether a buyer was dealt the scenario's "nobody comes".
 *
 * @param {Dealt} dealt
 */
export function dealtNothing({ values, bundles = [] }) {
  return !!values && Object.keys(values).length === 0 && bundles.length === 0;
}

/**
 * @param {Amounts} prices
 * @param {string[]} items
 * @returns {number | undefined} undefined unless all are on sale
 */
export function priceOf(prices, items) {
  return items.every((item) => Object.hasOwn(prices, item))
    ? total(items.map((item) => prices[item]))
    : undefined;
}

/**
 * Items in words. A stay's lines break at its commas, and so not within its dates.
 *
 * @param {string[]} items
 */
export function namedItems(items) {
  const text = describeItems(items);
  const name = named(text);
  if (items.some(nightOf)) {
    name.replaceChildren(
      ...text.split(/(?<=[,+])( )/).map((it) => (it === " " ? it : el("span", {}, it))),
    );
  }
  return name;
}
