import { refused } from "./http.js";

/** Long enough to read why a button did nothing, if the outage was too short for the banner. */
const READING_MS = 5000;

/** @type {Map<HTMLElement, number>} the alerts that blame the connection, and since when */
const outages = new Map();

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/**
 * Shows why something failed, or with no failure clears the alert.
 *
 * @param {HTMLElement} alert
 * @param {unknown} [failure]
 */
export function showFailure(alert, failure) {
  alert.textContent = failure === undefined ? "" : messageOf(failure);
  if (refused(failure, "unreachable")) {
    outages.set(alert, Date.now());
  } else {
    outages.delete(alert);
  }
}

/**
 * Shows or hides the banner `#offline`. The alerts that an outage caused end with it.
 *
 * @param {boolean} connected
 */
export function showConnected(connected) {
  const banner = /** @type {HTMLElement} */ (document.getElementById("offline"));
  for (const [alert, since] of outages) {
    if (connected && (!banner.hidden || Date.now() - since > READING_MS)) {
      showFailure(alert);
    }
  }
  banner.hidden = connected;
}
