import { act, find, say, show } from "../common/dom.js";
import { showConnected } from "../common/line.js";
import { showHome } from "./home.js";
import { showMarket } from "./market.js";
import { signOut, token } from "./operator.js";

let view = new AbortController();

/** Shows the view that the fragment names: `#market=ID`, or else the list. */
function route() {
  view.abort();
  view = new AbortController();
  showConnected(true);
  const fragment = new URLSearchParams(location.hash.slice(1));
  const given = fragment.get("token");
  if (given !== null) {
    // A token has no spaces, so any here were plus signs, as Base64 has.
    token.value = given.replaceAll(" ", "+");
    fragment.delete("token");
    const rest = String(fragment);
    history.replaceState(null, "", location.pathname + (rest && `#${rest}`));
  }
  const market = fragment.get("market");
  document.title = "Stoa";
  find("sign-out").hidden = !token.value;
  if (!token.value) {
    showSignIn();
  } else if (/[^ -~]/.test(token.value)) {
    // No header could carry it.
    signOut();
  } else if (market) {
    showMarket(market, view.signal);
  } else {
    showHome(view.signal);
  }
}

function showSignIn() {
  show("sign-in");
  act(find("sign-in"), find("sign-in-alert"), () => {
    token.value = find("token", HTMLInputElement).value.trim();
    route();
  });
}

addEventListener("hashchange", route);
addEventListener("signout", (event) => {
  route();
  say("sign-in-alert", /** @type {CustomEvent<string>} */ (event).detail);
});
find("sign-out").onclick = () => signOut("");
route();
