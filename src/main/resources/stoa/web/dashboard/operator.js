import { refused, request } from "../common/http.js";
import { Kept } from "../common/storage.js";

/**
 * The operator's token, which lasts as long as the tab.
 *
 * @type {Kept<string>}
 */
export const token = new Kept("sessionStorage", "token");

/**
 * Forgets the token, and tells the page why.
 *
 * @param {string} [why]
 */
export function signOut(why = "The server does not accept this token.") {
  token.value = undefined;
  dispatchEvent(new CustomEvent("signout", { detail: why }));
}

/**
 * Calls one of the operator's routes: a POST if there is a body.
 *
 * @param {string} path
 * @param {object | string} [body] a string is JSON already
 */
export async function call(path, body) {
  try {
    return await request(path, {
      method: body === undefined ? "GET" : "POST",
      headers: { Authorization: `Bearer ${token.value}`, "Content-Type": "application/json" },
      body: typeof body === "object" ? JSON.stringify(body) : body,
    });
  } catch (failure) {
    if (refused(failure, "unauthorized")) {
      signOut();
    }
    throw failure;
  }
}

/**
 * @param {string} path
 * @param {object | string} [body]
 * @returns {Promise<any>}
 */
export async function ask(path, body) {
  return (await call(path, body)).json();
}

/** @param {string} id */
export function marketLink(id) {
  return `#${new URLSearchParams({ market: id })}`;
}
