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
