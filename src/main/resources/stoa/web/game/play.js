/** @import { Identity } from "./protocol.js" */
import { messageOf } from "../common/alerts.js";
import { marketPath, refused, request } from "../common/http.js";
import { POLL_PATIENCE_MS } from "../common/poll.js";
import { Stored } from "../common/storage.js";
import { join, Player } from "./player.js";
import { showNote } from "./screens.js";

const RETRY_MS = 5000;

const id = decodeURIComponent(location.pathname.split("/").pop() ?? "");

/** @returns {Promise<{commitment: string, status: string} | undefined>} undefined for no game */
async function findGame() {
  try {
    const answer = await request(`${marketPath(id)}/info`, { patienceMs: POLL_PATIENCE_MS });
    const info = await answer.json();
    return info.mode === "game" ? info : undefined;
  } catch (failure) {
    if (refused(failure, "not_found")) {
      return undefined;
    }
    throw failure;
  }
}

async function start() {
  try {
    const info = await findGame();
    if (!info) {
      showNote("No such game", "It may have been deleted. Check the link with your teacher.");
      return;
    }
    // A game is known by its commitment, since a later one may have the same id.
    const { commitment } = info;
    const stillThere = async () => (await findGame())?.commitment === commitment;
    const game = { id, commitment, stillThere };
    /** @type {Stored<Identity>} */
    const stored = new Stored("localStorage", `game:${commitment}`);
    if (stored.value) {
      new Player(game, stored, stored.value);
    } else if (info.status === "closed") {
      showNote("The game is over", "There are no more rounds.");
    } else {
      join(game, stored);
    }
  } catch (failure) {
    showNote("Trying again…", messageOf(failure));
    setTimeout(start, RETRY_MS);
  }
}

void start();
