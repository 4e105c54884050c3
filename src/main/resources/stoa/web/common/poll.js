import { showConnected, showFailure } from "./alerts.js";
import { refused } from "./http.js";

/** How long a page waits for a small answer before it takes the server for lost. */
export const POLL_PATIENCE_MS = 6000;

/**
 * Runs a task now, and again a pause after each run has ended, until the signal.
 *
 * @param {number} pauseMs
 * @param {AbortSignal} signal
 * @param {() => Promise<void> | void} task it deals with its own failures
 */
export async function poll(pauseMs, signal, task) {
  while (!signal.aborted) {
    await task();
    await new Promise((done) => setTimeout(done, pauseMs));
  }
}

/**
 * Runs a task that keeps a view up to date. An outage raises the banner, and any other failure goes
 * to the alert.
 *
 * @param {AbortSignal} signal ends the view
 * @param {HTMLElement} alert
 * @param {() => Promise<void>} task
 */
export async function reporting(signal, alert, task) {
  const failure = await task().catch((thrown) => thrown);
  if (!signal.aborted) {
    const away = refused(failure, "unreachable") || refused(failure, "unavailable");
    showConnected(!away);
    showFailure(alert, away ? undefined : failure);
  }
}
