import { runOperatorPage } from "../common/sign-in.js";
import { showComparison } from "./compare.js";
import { showHome } from "./home.js";
import { showMarket } from "./market.js";

/**
 * The views by the field of the fragment that names each, as in `#market=ID`. With none, the list.
 *
 * @type {Record<string, (value: string, signal: AbortSignal, fragment: URLSearchParams) => void>}
 */
const VIEWS = {
  market: showMarket,
  compare: showComparison,
};

runOperatorPage((fragment, signal) => {
  const name = Object.keys(VIEWS).find((field) => fragment.has(field));
  if (name) {
    VIEWS[name](fragment.get(name) ?? "", signal, fragment);
  } else {
    showHome(signal);
  }
});
