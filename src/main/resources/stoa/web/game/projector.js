/** @import { Game } from "./protocol.js" */
import { el, find, named, say, show } from "../common/dom.js";
import { count, counted, signed } from "../common/numbers.js";
import { placeOf, runRounds, statesOf } from "./rounds.js";

const PAGE_MS = 5000;
const LONG_NAME = 18;
const LEADING_PLACES = 3;

/**
 * One game, for the wall. No value or report is even fetched.
 *
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showProjector(id, signal) {
  show("projector");
  const [wall, pages] = [find("wall"), find("pages")];
  /** @type {HTMLElement[]} */
  let tiles = [];
  let page = 0;

  function showPage() {
    const { gridTemplateColumns, gridTemplateRows } = getComputedStyle(wall);
    const size = gridTemplateColumns.split(" ").length * gridTemplateRows.split(" ").length;
    const all = Math.max(1, Math.ceil(tiles.length / size));
    page %= all;
    wall.replaceChildren(...tiles.slice(page * size, (page + 1) * size));
    pages.textContent = all > 1 ? `Page ${page + 1} of ${all}` : "";
  }

  /** @param {Game} game */
  function draw(game) {
    say("players", counted(game.standings.length, "player"));
    tiles = tilesOf(game);
    showPage();
  }

  runRounds({ id, projector: true, draw }, signal);
  const turning = setInterval(() => (page++, showPage()), PAGE_MS);
  // An emptied grid has only the rows that fit, which is what showPage counts.
  const resizing = new ResizeObserver(() => (wall.replaceChildren(), showPage()));
  resizing.observe(wall);
  signal.addEventListener("abort", () => (clearInterval(turning), resizing.disconnect()));
}

/**
 * Those whom the round awaits, then the leaders, then the rest by name. Only a lie can lose money,
 * so a total that is negative or has fallen would name a liar, and so would the last place.
 *
 * @param {Game} game
 */
function tilesOf(game) {
  const stateOf = statesOf(game);
  const awaited = new Set(game.awaited);
  const players = game.standings.map(({ buyer, surplus }) => {
    const place = placeOf(game, surplus);
    const leads = surplus > 0 && place <= LEADING_PLACES;
    return { buyer, surplus, leads, place: leads ? place : LEADING_PLACES + 1 };
  });
  players.sort(
    (a, b) =>
      Number(awaited.has(b.buyer)) - Number(awaited.has(a.buyer)) ||
      a.place - b.place ||
      a.buyer.localeCompare(b.buyer),
  );
  return players.map(({ buyer, surplus, leads, place }) => {
    const state = game.status === "over" && leads ? signed(surplus) : stateOf(buyer);
    return el(
      "li",
      { className: awaited.has(buyer) ? "awaited" : leads ? "leader" : "" },
      el("span", { className: buyer.length > LONG_NAME ? "long" : "" }, named(buyer)),
      el("small", {}, [leads && `place ${count(place)}`, state].filter(Boolean).join(", ")),
    );
  });
}
