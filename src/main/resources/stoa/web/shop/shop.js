import { input, find, show } from "../common/dom.js";
import { marketPath, ROOT } from "../common/http.js";
import { ask } from "../common/operator.js";
import { poll, reporting } from "../common/poll.js";
import { setUpAdjusting } from "./adjust.js";
import { Calendar } from "./calendar.js";
import { setUpShopControls } from "./controls.js";
import { itemsPanel } from "./items.js";
import { shopLists } from "./lists.js";
import { Selection } from "./selection.js";
import { ShopState } from "./state.js";
import { drawSummary } from "./summary.js";

const REFRESH_MS = 1000;
const PACE_PATIENCE_MS = 60_000;
/** After working out the pace, the server rests for this many times as long. */
const PACE_REST = 4;

/**
 * One shop: its calendar or its items, its orders and its stock changes.
 *
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showShop(id, signal) {
  show("shop");
  const state = new ShopState(id);
  const alert = find("shop-alert");
  const selection = new Selection(() => calendar.draw());
  const calendar = new Calendar(state, selection, signal);
  const items = itemsPanel(state, selection);
  const lists = shopLists(state, refresh);
  let underWay = Promise.resolve();
  /** Whether the page is behind although the log has not grown, as after a failure or a search. */
  let stale = true;
  let paced = { events: 0, restsUntil: 0 };

  input("prices-link").value = new URL(`${marketPath(id)}/prices`, ROOT).href;
  setUpShopControls(state, refresh);
  setUpAdjusting(state, selection, refresh);
  void poll(REFRESH_MS, signal, check);
  void poll(REFRESH_MS / 4, signal, loadPace);

  function refresh() {
    stale = true;
    return check();
  }

  /** One at a time, so that an older answer never replaces a newer one. */
  function check() {
    return (underWay = underWay.then(() => reporting(signal, alert, load)));
  }

  async function load() {
    if (stale || (await state.changed())) {
      stale = false;
      try {
        await state.load();
        draw();
        await lists.load();
      } catch (failure) {
        stale = true;
        throw failure;
      }
    }
  }

  async function loadPace() {
    const events = state.status?.events ?? 0;
    const start = Date.now();
    const open = state.status?.status === "open";
    if (open && events !== paced.events && start >= paced.restsUntil && !document.hidden) {
      const options = { patienceMs: PACE_PATIENCE_MS };
      // The page is of use without it, and the other requests tell of an outage.
      state.pace = await ask(`${marketPath(id)}/pace`, undefined, options).catch(() => undefined);
      const restMs = Math.max(REFRESH_MS, PACE_REST * (Date.now() - start));
      paced = { events: state.pace ? events : 0, restsUntil: Date.now() + restMs };
      draw();
    }
  }

  function draw() {
    if (state.status && !signal.aborted) {
      drawSummary(state.status, state.pace);
      find("pace-note").classList.toggle(
        "outdated",
        !!state.pace && paced.events !== state.status.events,
      );
      selection.offer(state.items);
      calendar.draw();
      items.draw();
    }
  }
}
