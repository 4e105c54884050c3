import { messageOf } from "../common/alerts.js";
import { ask } from "../common/operator.js";

const MOST_BYTES = 256 * 2 ** 20;

/**
 * Has the server read a scenario file, which it does exactly as the command line would.
 *
 * @param {File} file
 * @param {AbortSignal} signal
 * @returns {Promise<{scenario: object, warnings: string[]}>}
 */
export async function readScenario(file, signal) {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is larger than the limit of 256 MB.`);
  }
  const content = await file.arrayBuffer().catch(() => {
    // Browsers refuse a file that was saved again after it was picked.
    throw new Error(`${file.name} has changed or cannot be read. Choose it again.`);
  });
  const path = `v1/scenarios?${new URLSearchParams({ name: file.name })}`;
  const { scenario, warnings } = await ask(path, new Blob([content]), { signal }).catch(
    (failure) => {
      const message = spellOutPlace(messageOf(failure));
      throw message === messageOf(failure) ? failure : new Error(message);
    },
  );
  return { scenario, warnings: warnings.map(spellOutPlace) };
}

/** @param {string} message */
function spellOutPlace(message) {
  return message.replace(/:(\d+):(\d+): /, ", line $1, column $2: ");
}
