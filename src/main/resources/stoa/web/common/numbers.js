// Twenty-one digits ask for the shortest decimal that reads back as the same number.
const EVERY_DIGIT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 21 });
const CENTS = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});

/**
 * An amount with every digit, and at least two decimals: prices that differ never look equal.
 *
 * @param {number} amount
 */
export function exact(amount) {
  const [whole, fraction = ""] = EVERY_DIGIT.format(amount).split(".");
  return `${whole}.${fraction.padEnd(2, "0")}`;
}

/**
 * A total, rounded for reading.
 *
 * @param {number} amount
 */
export function rounded(amount) {
  return Math.abs(amount) >= 1 ? CENTS.format(amount) : exact(Number(amount.toPrecision(3)));
}

/**
 * Value less price, without the noise of binary subtraction: 0.3 less 0.1 is 0.2.
 *
 * @param {number} value
 * @param {number} price
 */
export function surplus(value, price) {
  const decimals = Math.max(...[value, price].map((amount) => exact(amount).split(".")[1].length));
  return decimals > 100 ? value - price : Number((value - price).toFixed(decimals));
}

/** @param {number} amount */
export function signed(amount) {
  return (amount > 0 ? "+" : amount < 0 ? "−" : "") + exact(Math.abs(amount));
}

/** @param {number} number */
export function count(number) {
  return EVERY_DIGIT.format(number);
}

/** @param {number} share */
export function percent(share) {
  return share > 0 && share < 0.0005 ? "<0.1%" : `${(100 * share).toFixed(1)}%`;
}

/**
 * Looks an item up by an id that may be any text, even "constructor".
 *
 * @param {Record<string, number> | undefined} amounts
 * @param {string} item
 * @returns {number | undefined}
 */
export function amountOf(amounts, item) {
  return amounts && Object.hasOwn(amounts, item) ? amounts[item] : undefined;
}

/**
 * A sum of amounts, without the noise of binary addition.
 *
 * @param {number[]} amounts
 */
export function total(amounts) {
  return amounts.reduce((sum, amount) => surplus(sum, -amount), 0);
}

/**
 * A time that is left, as on a clock.
 *
 * @param {number} ms
 */
export function duration(ms) {
  const two = (/** @type {number} */ number) => String(number).padStart(2, "0");
  const seconds = Math.ceil(Math.max(0, ms) / 1000);
  const minutes = Math.floor(seconds / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${start}:${two(seconds % 60)}`;
}

/**
 * A number with its noun, as in "1 bot" and "3 bots".
 *
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}
