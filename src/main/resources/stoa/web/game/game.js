/** @import { Game } from "./protocol.js" */
import { showConnected, showFailure } from "../common/alerts.js";
import { act, confirmed, download, el, find, named, row, say, show } from "../common/dom.js";
import { marketPath, ONLY_HERE, refused, ROOT } from "../common/http.js";
import { count, counted, duration, exact, signed } from "../common/numbers.js";
import { ask, call, marketLink } from "../common/operator.js";
import { poll, POLL_PATIENCE_MS } from "../common/poll.js";
import { drawQrCode, drawReports } from "./drawings.js";
import { gamePath } from "./options.js";

const POLL_MS = 500;
const MOST_MARKETS_LINKED = 200;

/**
 * One game, as its teacher runs it. For a projector, no value or report is even fetched.
 *
 * @param {string} id
 * @param {boolean} projector
 * @param {AbortSignal} signal
 */
export function showGame(id, projector, signal) {
  show("game");
  const path = gamePath(id);
  const alert = find("alert");
  const link = new URL(`play/${encodeURIComponent(id)}`, ROOT).href;
  Object.assign(find("link"), { href: link, textContent: link });
  find("only-here").hidden = !ONLY_HERE;
  Object.assign(find("other-view"), {
    href: `#${new URLSearchParams({ game: id, ...(!projector && { projector: "" }) })}`,
    textContent: projector ? "Teacher’s view" : "Projector view",
  });
  const [qr, chart, chartNote] = ["qr", "chart", "chart-note"].map((name) => find(name));
  let shown = "";
  let chartedMarkets = 0;

  /** @param {Game} game */
  function update(game) {
    if (signal.aborted) {
      return;
    }
    showProgress(game);
    // Drawn only when it changes, so that a selection or a link's focus stays.
    const state = JSON.stringify({ ...game, leftMs: 0 });
    if (state !== shown) {
      shown = state;
      showStandings(game, projector);
    }
  }

  act(find("start"), alert, async () => update(await ask(`${path}/start`, {})));
  act(find("end-round"), alert, async () => update(await ask(`${path}/end-round`, {})));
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

  // A game that is over does not change, and each look would have its log read back.
  const polling = new AbortController();
  signal.addEventListener("abort", () => polling.abort());
  void poll(POLL_MS, polling.signal, async () => {
    const patient = { patienceMs: POLL_PATIENCE_MS };
    try {
      /** @type {Game} */
      const game = await ask(path, undefined, patient);
      showConnected(true);
      update(game);
      if (!qr.firstChild) {
        qr.append(
          drawQrCode(
            (await ask(`v1/qr?${new URLSearchParams({ link })}`, undefined, patient)).rows,
          ),
        );
      }
      if (!projector && game.markets.length !== chartedMarkets) {
        const { drawing, note } = drawReports(
          (await ask(`${path}/turns`, undefined, patient)).turns,
        );
        chart.replaceChildren(drawing);
        chartNote.textContent = note;
        chartedMarkets = game.markets.length;
      }
      if (game.status === "over") {
        polling.abort();
      }
    } catch (failure) {
      if (refused(failure, "unreachable") || refused(failure, "unavailable")) {
        showConnected(signal.aborted);
      } else {
        showFailure(alert, failure);
      }
    }
  });
}

/** @param {Game} game */
function showProgress({ name, status, round, rounds, leftMs, standings, awaited }) {
  document.title = `${name} · Stoa`;
  say("heading", name);
  say(
    "progress",
    {
      waiting:
        round === 0 ? "No clock runs until you start." : `Round ${round} of ${rounds} has run.`,
      playing: `Round ${round} of ${rounds}: ${counted(awaited.length, "report")} to come, ${duration(leftMs)} left.`,
      over: "The game is over.",
    }[status],
  );
  say("start", `Start round ${round + 1}`);
  find("start", HTMLButtonElement).disabled = standings.length === 0;
  find("start").hidden = status !== "waiting";
  find("end-round").hidden = status !== "playing";
  find("close").hidden = find("invitation").hidden = status === "over";
  find("delete").hidden = status !== "over";
}

/**
 * @param {Game} game
 * @param {boolean} projector
 */
function showStandings({ status, standings, awaited, away, markets }, projector) {
  say("players", counted(standings.length, "player"));
  find("standings").replaceChildren(
    ...standings.map(({ buyer, turns, surplus, lostByLying }) => {
      const place = 1 + standings.findIndex((other) => other.surplus === surplus);
      const now =
        status === "over"
          ? ""
          : away.includes(buyer)
            ? "away"
            : awaited.includes(buyer)
              ? "thinking"
              : "ready";
      return row(
        turns > 0 ? count(place) : "",
        named(buyer),
        now,
        count(turns),
        signed(surplus),
        ...(projector ? [] : [exact(lostByLying)]),
      );
    }),
  );
  find("markets").replaceChildren(
    ...markets
      .slice(-MOST_MARKETS_LINKED)
      .map((market) => el("a", { href: `./${marketLink(market)}` }, named(market))),
  );
}
