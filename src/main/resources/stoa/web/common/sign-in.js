import { messageOf, showConnected, showFailure } from "./alerts.js";
import { act, el, find } from "./dom.js";
import { refused, request } from "./http.js";
import { signOut, token, WRONG_TOKEN } from "./operator.js";
import { POLL_PATIENCE_MS } from "./poll.js";

/** How long a new tab waits for another to hand it the token, before it shows the form. */
const HANDOVER_MS = 200;

/** The header's links. The empty fragment keeps a link to the present page from reloading it. */
const PAGES = { "All markets": "./#", Games: "games#", "For sellers": "seller#", Keys: "keys#" };

/**
 * Runs an operator's page in `#main`. The page is shown afresh whenever the fragment changes, and
 * only to one who has signed in.
 *
 * @param {(fragment: URLSearchParams, signal: AbortSignal) => void} showView the signal ends it
 */
export function runOperatorPage(showView) {
  let view = new AbortController();
  // Tabs hand the token to each other, so that it is never left behind on a shared computer.
  const tabs = new BroadcastChannel("stoa:token");
  const leave = el("button", { className: "link", hidden: true }, "Sign out");
  const links = Object.entries(PAGES).map(([name, href]) => el("a", { href }, name));
  find("brand", HTMLAnchorElement).href = links[0].href;
  find("who").replaceWith(el("nav", { className: "inline" }, ...links, leave));

  /** @param {string} [why] the reason for asking to sign in */
  function route(why = "") {
    view.abort();
    view = new AbortController();
    showConnected(true);
    document.title = "Stoa";
    leave.hidden = !token.value;
    if (token.value) {
      showView(new URLSearchParams(location.hash.slice(1)), view.signal);
    } else {
      showForm(why, route);
    }
  }

  async function followLink() {
    const given = takeTokenFromLink();
    try {
      if (given !== undefined) {
        await signIn(given);
      }
      route();
    } catch (failure) {
      signOut(messageOf(failure));
    }
  }

  tabs.onmessage = ({ data }) => {
    if (data.type === "wanted" && token.value) {
      tabs.postMessage({ type: "token", token: token.value });
    } else if (data.type === "token" && !token.value) {
      token.value = data.token;
      route();
    } else if (data.type === "signout") {
      signOut("");
    }
  };
  addEventListener("hashchange", followLink);
  addEventListener("signout", (event) => route(/** @type {CustomEvent<string>} */ (event).detail));
  leave.onclick = () => {
    tabs.postMessage({ type: "signout" });
    signOut("");
  };

  if (token.value || new URLSearchParams(location.hash.slice(1)).has("token")) {
    void followLink();
  } else {
    const first = view;
    tabs.postMessage({ type: "wanted" });
    setTimeout(() => first.signal.aborted || route(), HANDOVER_MS);
  }
}

function takeTokenFromLink() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const given = fragment.get("token");
  if (given === null) {
    return undefined;
  }
  fragment.delete("token");
  const rest = String(fragment);
  history.replaceState(null, "", location.pathname + (rest && `#${rest}`));
  // A token has no spaces, so any here were plus signs, as Base64 has.
  return given.replaceAll(" ", "+");
}

/**
 * Keeps a token only once the server has accepted it.
 *
 * @param {string} given
 */
async function signIn(given) {
  // No header could carry any other character.
  if (!/^[ -~]+$/.test(given)) {
    throw new Error(WRONG_TOKEN);
  }
  const headers = { Authorization: `Bearer ${given}` };
  await request("v1/catalog", { headers, patienceMs: 2 * POLL_PATIENCE_MS }).catch((failure) => {
    throw refused(failure, "unauthorized") ? new Error(WRONG_TOKEN) : failure;
  });
  token.value = given;
}

/**
 * @param {string} why
 * @param {() => void} done
 */
function showForm(why, done) {
  const field = el("input", { type: "password", required: true, autocomplete: "current-password" });
  const alert = el("p", { role: "alert" });
  const form = el(
    "form",
    { id: "sign-in", className: "card" },
    el("h1", {}, "Sign in"),
    el(
      "p",
      { className: "muted" },
      "Enter the operator’s token of this server. Buyers need none: they join by link.",
    ),
    el("label", {}, "Token", field),
    alert,
    el("button", { className: "primary" }, "Sign in"),
  );
  find("main").replaceChildren(form);
  field.focus();
  showFailure(alert, why);
  act(form, alert, async () => {
    await signIn(field.value.trim());
    done();
  });
}
