/** Where the server's routes start, which a proxy may have put under a path. */
export const ROOT = new URL("../../", import.meta.url);

/** Whether links to this server work on this computer only. */
export const ONLY_HERE = /^(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(ROOT.hostname);

/** 128 random bits as text. A page served over plain HTTP has no crypto.randomUUID. */
export function randomId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A request that failed. `code` is the server's, or "unreachable". */
export class Refusal extends Error {
  /**
   * @param {string} code
   * @param {string} message
   * @param {Record<string, any>} [details] all fields of the server's error
   */
  constructor(code, message, details = {}) {
    super(message);
    this.details = details;
    this.code = code;
  }
}

/**
 * @param {unknown} failure
 * @param {string} code
 */
export function refused(failure, code) {
  return failure instanceof Refusal && failure.code === code;
}

/** @param {string} id */
export function marketPath(id) {
  return `v1/markets/${encodeURIComponent(id)}`;
}

/**
 * @typedef {RequestInit & {patienceMs?: number}} Options `patienceMs` limits the wait for an
 *   answer to begin, as a frozen server accepts a connection and then says nothing
 */

/**
 * @param {string} path
 * @param {Options} [options]
 * @throws {Refusal} with the code "cancelled" if the options' signal ended it
 */
export async function request(path, { patienceMs, signal, ...init } = {}) {
  const ending = new AbortController();
  signal?.addEventListener("abort", () => ending.abort(), { once: true });
  const timer = patienceMs && setTimeout(() => ending.abort(), patienceMs);
  const response = await fetch(new URL(path, ROOT), { ...init, signal: ending.signal })
    .catch(() => {
      throw signal?.aborted
        ? new Refusal("cancelled", "Cancelled.")
        : new Refusal("unreachable", "The server cannot be reached.");
    })
    .finally(() => clearTimeout(timer));
  if (!response.ok) {
    // A proxy's error page is not JSON.
    const { error } = await response.json().catch(() => ({}));
    throw new Refusal(
      error?.code ?? "unreachable",
      error?.message ?? `The server answered with status ${response.status}.`,
      error,
    );
  }
  return response;
}
