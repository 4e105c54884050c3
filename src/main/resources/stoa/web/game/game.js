/** @import { Game, Turn } from "./protocol.js" */
import { act, confirmed, download, el, find, named, row, say, show } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { count, counted, exact, signed } from "../common/numbers.js";
import { ask, call, marketLink, read } from "../common/operator.js";
import { setRows } from "../common/table.js";
import { drawReports } from "./drawings.js";
import { managePlayer } from "./manage.js";
import { gamePath, lostToLies } from "./options.js";
import { placeOf, runRounds, statesOf } from "./rounds.js";

const MOST_MARKETS_LINKED = 200;

/**
 * One game, as its teacher sees it.
 *
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showGame(id, signal) {
  show("game");
  const path = gamePath(id);
  const alert = find("alert");
  const [chart, chartNote] = [find("chart"), find("chart-note")];
  /** @type {Turn[][]} by round */
  const turns = [];

  /** @param {Game} game */
  async function chartNewRounds({ roundsRun }) {
    const charted = turns.length;
    while (turns.length < roundsRun) {
      const round = (await read(`${path}/turns?round=${turns.length + 1}`)).turns;
      // The chart needs no prices, which are most of a large game.
      turns.push(round.map((/** @type {Turn} */ turn) => ({ ...turn, prices: {} })));
    }
    if (turns.length > charted) {
      const { drawing, note } = drawReports(turns.flat());
      chart.replaceChildren(drawing);
      chartNote.textContent = note;
    }
  }

  const update = runRounds(
    { id, projector: false, draw: showStandings, more: chartNewRounds },
    signal,
  );
  find("standings").onclick = ({ target }) => {
    if (target instanceof HTMLButtonElement) {
      managePlayer(path, target.value, update);
    }
  };
  act(find("csv"), alert, async () =>
    download(`${id}.csv`, await (await call(`${path}/turns.csv`)).blob()),
  );
  act(find("close"), alert, async () => {
    const text = "No more rounds can be played, and one that is under way will not count.";
    if (await confirmed({ heading: "End the game?", text, no: "Play on", yes: "End it" })) {
      update(await ask(`${path}/close`, {}));
    }
  });
  act(find("delete"), alert, async () => {
    const text = "Its standings and reports go for good. Its rounds’ markets stay in their list.";
    if (
      await confirmed({ heading: "Delete the game?", text, no: "Keep", yes: "Delete for good" })
    ) {
      await call(marketPath(id), undefined, { method: "DELETE" });
      location.hash = "";
    }
  });
}

/** @param {Game} game */
function showStandings(game) {
  const { standings, markets } = game;
  const over = game.status === "over";
  const stateOf = statesOf(game);
  find("close").hidden = over;
  find("delete").hidden = !over;
  say("players", counted(standings.length, "player"));
  setRows(
    find("standings"),
    standings.map(({ buyer, turns, missed, surplus, lostByLying, lostBySilence }) =>
      row(
        turns > 0 ? count(placeOf(game, surplus)) : "",
        over
          ? named(buyer)
          : el(
              "button",
              { className: "link", value: buyer, ariaLabel: `Manage ${buyer}` },
              named(buyer),
            ),
        stateOf(buyer),
        signed(surplus),
        exact(lostToLies(lostByLying, lostBySilence)),
        exact(lostBySilence),
        `${count(turns - missed)} of ${count(turns)}`,
      ),
    ),
  );
  find("manage-hint").hidden = over || standings.length === 0;
  find("markets").replaceChildren(
    ...markets
      .slice(-MOST_MARKETS_LINKED)
      .map((market) => el("a", { href: `./${marketLink(market)}` }, named(market))),
  );
}
