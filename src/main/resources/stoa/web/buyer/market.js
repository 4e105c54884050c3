/** @import { Info } from "../common/protocol.js" */
import { marketPath, Refusal, request } from "../common/http.js";
import { POLL_PATIENCE_MS } from "../common/poll.js";

const DELETED = "The market was deleted, and its receipts with it.";
const PATH = marketPath(decodeURIComponent(location.pathname.split("/").at(-1) ?? ""));

/**
 * Calls a public route of the market that the page's address names: a POST if there is a body.
 *
 * @param {string} route
 * @param {object} [body]
 */
export async function askMarket(route, body) {
  const post = body && { method: "POST", body: JSON.stringify(body) };
  return (await request(`${PATH}/${route}`, { ...post, patienceMs: POLL_PATIENCE_MS })).json();
}

/**
 * The market as it is now. While a phone was offline it may have been deleted, and its id given to
 * another, which only the commitment tells apart.
 *
 * @param {Info} known
 * @returns {Promise<Info>}
 * @throws {Refusal} with the code "deleted" or "replaced"
 */
export async function lookAgain(known) {
  /** @type {Info} */
  const now = await askMarket("info").catch((failure) => {
    throw failure.code === "not_found" ? new Refusal("deleted", DELETED) : failure;
  });
  if (now.commitment !== known.commitment) {
    throw new Refusal("replaced", DELETED);
  }
  return now;
}
