/** @import { Values } from "./protocol.js" */
import { surplus } from "../common/numbers.js";

/** @typedef {{items: string[], value: number, bundle: boolean}} Option */

/**
 * Single items and bundles in one list.
 *
 * @param {Values} values
 * @returns {Option[]}
 */
export function optionsOf({ values, bundles = [] }) {
  return [
    ...Object.entries(values).map(([item, value]) => ({ items: [item], value, bundle: false })),
    ...bundles.map((bundle) => ({ ...bundle, bundle: true })),
  ];
}

/**
 * @param {Option[]} options
 * @returns {Values}
 */
export function valuesOf(options) {
  return {
    values: Object.fromEntries(
      options.filter(({ bundle }) => !bundle).map(({ items, value }) => [items[0], value]),
    ),
    bundles: options.filter(({ bundle }) => bundle).map(({ items, value }) => ({ items, value })),
  };
}

/**
 * What a report says of an option. One that it leaves out is worth 0.
 *
 * @param {Values} report
 * @param {Option} option
 */
export function reportedFor(report, { items, bundle }) {
  const same = optionsOf(report).find(
    (other) =>
      other.bundle === bundle &&
      other.items.length === items.length &&
      other.items.every((item) => items.includes(item)),
  );
  return same?.value ?? 0;
}

/**
 * The server's `lostByLying` counts missing reports too.
 *
 * @param {number} lostByLying
 * @param {number} lostBySilence
 */
export function lostToLies(lostByLying, lostBySilence) {
  return surplus(lostByLying, lostBySilence);
}

/** @param {string} id */
export function gamePath(id) {
  return `v1/games/${encodeURIComponent(id)}`;
}
