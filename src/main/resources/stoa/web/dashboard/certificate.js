import { el, find } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { count, percent, rounded } from "../common/numbers.js";
import { ask } from "../common/operator.js";

/**
 * @typedef {object} Certificate
 * @property {string} mechanism
 * @property {string} objective
 * @property {number} atLeast
 * @property {number} bound
 * @property {number} share
 * @property {boolean} exact
 * @property {number} runs
 * @property {number} risk
 */

/**
 * Says, below a page's figures, what the mechanism of an open market or shop is sure to get.
 *
 * @param {string} id
 */
export async function showCertificate(id) {
  const line = el("p", { id: "certificate", className: "hint", hidden: true });
  document.getElementById("certificate")?.remove();
  find("figures").after(line);
  try {
    line.textContent = inWords(await ask(`${marketPath(id)}/certificate`));
    line.hidden = false;
  } catch {
    // A closed market has none, and the rest of the page reports a server that is down.
  }
}

/** @param {Certificate} certificate */
function inWords({ mechanism, objective, atLeast, bound, share, exact, runs, risk }) {
  const basis = exact
    ? "That is summed exactly."
    : `That rests on ${count(runs)} simulated runs, and the chance that they mislead is 1 in ` +
      `${count(Math.round(1 / risk))}.`;
  return (
    `If the odds are right, ${mechanism} gets at least ` +
    `${percent(Math.floor(1000 * share + 1e-6) / 1000)} of the ${objective} that any online ` +
    `policy could: on average at least ${rounded(atLeast)}, where none can pass ` +
    `${rounded(bound)}. ${basis} One run may do better or worse.`
  );
}
