/** Where the server's routes start, which a proxy may have put under a path. */
export const ROOT = new URL("../../", import.meta.url);

/** A request that failed. `code` is the server's, or "unreachable". */
export class Refusal extends Error {
  /**
   * @param {string} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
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
 * @param {string} path
 * @param {RequestInit} [init]
 * @throws {Refusal}
 */
export async function request(path, init) {
  const response = await fetch(new URL(path, ROOT), init).catch(() => {
    throw new Refusal("unreachable", "The server cannot be reached.");
  });
  if (!response.ok) {
    // A proxy's error page is not JSON.
    const { error } = await response.json().catch(() => ({}));
    throw new Refusal(
      error?.code ?? "unreachable",
      error?.message ?? `The server answered with status ${response.status}.`,
    );
  }
  return response;
}
