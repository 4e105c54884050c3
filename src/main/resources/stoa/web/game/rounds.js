/** @import { Game } from "./protocol.js" */
import { act, find, say } from "../common/dom.js";
import { ONLY_HERE, ROOT } from "../common/http.js";
import { counted, duration } from "../common/numbers.js";
import { ask, read } from "../common/operator.js";
import { poll, reporting } from "../common/poll.js";
import { drawQrCode } from "./drawings.js";
import { gamePath } from "./options.js";

const POLL_MS = 500;

/**
 * Keeps up what the teacher's view and the projector's share: the invitation, the round's progress,
 * and the buttons that start and end it.
 *
 * @param {object} view
 * @param {string} view.id
 * @param {boolean} view.projector
 * @param {(game: Game) => void} view.draw called when more than the clock has changed
 * @param {(game: Game) => Promise<void>} [view.more] fetches what else the view needs
 * @param {AbortSignal} signal
 * @returns {(game: Game) => void} shows a status that came some other way
 */
export function runRounds({ id, projector, draw, more }, signal) {
  const path = gamePath(id);
  const [alert, trouble, qr] = ["alert", "trouble", "qr"].map((name) => find(name));
  const link = new URL(`play/${encodeURIComponent(id)}`, ROOT).href;
  Object.assign(find("link"), { href: link, textContent: link });
  find("only-here").hidden = !ONLY_HERE;
  Object.assign(find("other-view"), {
    href: `#${new URLSearchParams({ game: id, ...(!projector && { projector: "" }) })}`,
    textContent: projector ? "Teacher’s view" : "Projector view",
  });
  let shown = "";

  /** @param {Game} game */
  function update(game) {
    if (signal.aborted) {
      return;
    }
    showProgress(game);
    // Drawn only when it changes, so that a selection or a link's focus stays.
    const state = JSON.stringify({ ...game, leftMs: 0, endsInMs: 0 });
    if (state !== shown) {
      shown = state;
      draw(game);
    }
  }

  act(find("start"), alert, async () => update(await ask(`${path}/start`, {})));
  act(find("end-round"), alert, async () => update(await ask(`${path}/end-round`, {})));

  // A game that is over does not change, and each look would have its log read back.
  const polling = new AbortController();
  signal.addEventListener("abort", () => polling.abort());
  void poll(POLL_MS, polling.signal, () =>
    reporting(signal, trouble, async () => {
      /** @type {Game} */
      const game = await read(path);
      update(game);
      if (!qr.firstChild) {
        qr.append(drawQrCode((await read(`v1/qr?${new URLSearchParams({ link })}`)).rows));
      }
      await more?.(game);
      if (game.status === "over") {
        polling.abort();
      }
    }),
  );
  return update;
}

/** @param {Game} game */
function showProgress(game) {
  const { name, status, round, rounds, roundsRun, leftMs, endsInMs, standings, awaited } = game;
  document.title = `${name} · Stoa`;
  say("heading", name);
  const toCome = `Round ${round} of ${rounds}: ${counted(awaited.length, "report")} to come`;
  say(
    "progress",
    {
      waiting:
        round === 0 ? "No clock runs until you start." : `Round ${round} of ${rounds} has run.`,
      playing:
        endsInMs < leftMs
          ? `${toCome}, from players who are away. It runs in ${duration(endsInMs)} unless they come back.`
          : `${toCome}, ${duration(leftMs)} left.`,
      over: `The game is over.${roundsRun < round ? ` Round ${round} was cut short, and does not count.` : ""}`,
    }[status] +
      (game.duplicate && status === "waiting"
        ? " All players get the same values and prices."
        : ""),
  );
  say("start", `Start round ${round + 1}`);
  find("start", HTMLButtonElement).disabled = standings.length === 0;
  find("start").hidden = status !== "waiting";
  find("end-round").hidden = status !== "playing";
  find("invitation").hidden = status === "over";
}

/**
 * Gives each player's state in a word or two.
 *
 * @param {Game} game
 * @returns {(buyer: string) => string}
 */
export function statesOf({ status, awaited, away, excused, readmitted }) {
  const states = new Map([
    ...awaited.map((buyer) => /** @type {const} */ ([buyer, "thinking"])),
    ...away.map((buyer) => /** @type {const} */ ([buyer, "away"])),
    ...excused.map((buyer) => /** @type {const} */ ([buyer, "sitting out"])),
    ...readmitted.map((buyer) => /** @type {const} */ ([buyer, "may rejoin"])),
  ]);
  return (buyer) => (status === "over" ? "" : (states.get(buyer) ?? "ready"));
}

/**
 * Equal totals share a place.
 *
 * @param {Game} game
 * @param {number} total
 */
export function placeOf({ standings }, total) {
  return 1 + standings.findIndex(({ surplus }) => surplus === total);
}
