import { refused, request } from "./http.js";
import { POLL_PATIENCE_MS } from "./poll.js";
import { Stored } from "./storage.js";

export const WRONG_TOKEN = "The server does not accept this token.";

/**
 * The operator's token, which lasts as long as the tab.
 *
 * @type {Stored<string>}
 */
export const token = new Stored("sessionStorage", "token");

/**
 * Forgets the token, and tells the page why.
 *
 * @param {string} [why]
 */
export function signOut(why = WRONG_TOKEN) {
  token.value = undefined;
  dispatchEvent(new CustomEvent("signout", { detail: why }));
}

/**
 * Calls one of the operator's routes: a POST if there is a body, unless `options` name a method.
 *
 * @param {string} path
 * @param {object} [body] sent as JSON, but a file as it is
 * @param {import("./http.js").Options} [options]
 */
export async function call(path, body, options) {
  const raw = body instanceof Blob;
  try {
    return await request(path, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        Authorization: `Bearer ${token.value}`,
        "Content-Type": raw ? "application/octet-stream" : "application/json",
      },
      body: raw ? body : JSON.stringify(body),
      ...options,
    });
  } catch (failure) {
    if (refused(failure, "unauthorized")) {
      signOut();
    }
    throw failure;
  }
}

/**
 * Like {@link call}, and gives the answer's JSON.
 *
 * @param {string} path
 * @param {object} [body]
 * @param {import("./http.js").Options} [options]
 * @returns {Promise<any>}
 */
export async function ask(path, body, options) {
  return (await call(path, body, options)).json();
}

/**
 * Gets a small answer, for which a page does not wait long.
 *
 * @param {string} path
 */
export function read(path) {
  return ask(path, undefined, { patienceMs: POLL_PATIENCE_MS });
}

/** @param {string} id */
export function marketLink(id) {
  return `#${new URLSearchParams({ market: id })}`;
}
