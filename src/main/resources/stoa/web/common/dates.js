/**
 * An instant's date and its time of day, in a zone or else in the browser's.
 *
 * @param {string | number} instant
 * @param {string} [timeZone]
 * @returns {[string, string]}
 */
export function dateAndTime(instant, timeZone) {
  // Swedish writes both as ISO 8601 does.
  const [date, time] = new Date(instant).toLocaleString("sv", { timeZone }).split(" ");
  return [date, time.slice(0, 5)];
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
