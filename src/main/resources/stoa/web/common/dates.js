/**
 * An instant's date and its time of day, in the browser's zone.
 *
 * @param {string | number} instant
 * @returns {[string, string]}
 */
export function dateAndTime(instant) {
  const at = new Date(instant);
  const local = new Date(at.getTime() - 60_000 * at.getTimezoneOffset()).toISOString();
  return [local.slice(0, 10), local.slice(11, 16)];
}

export function today() {
  return dateAndTime(Date.now())[0];
}

/**
 * @param {string} day such as 2025-06-15
 * @param {number} days
 */
export function daysAfter(day, days) {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}
