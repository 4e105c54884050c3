/** @import { Dealt, Message, Result, Values } from "./protocol.js" */
import { messageOf, showFailure } from "../common/alerts.js";
import { act, find, say, show } from "../common/dom.js";
import { marketPath, randomId, refused, request } from "../common/http.js";
import { Connection } from "../common/connection.js";
import { duration } from "../common/numbers.js";
import { POLL_PATIENCE_MS } from "../common/poll.js";
import { Stored } from "../common/storage.js";
import { gamePath } from "./options.js";
import { showNote, showReportForm, showResult, showScore, showSending } from "./screens.js";

/** A connection that has died in silence is noticed only when something is asked of it. */
const ASK_AGAIN_MS = 5000;
const CLOCK_MS = 250;

/** @typedef {{buyer: string, key: string, results: Result[]}} Identity */

const id = decodeURIComponent(location.pathname.split("/").pop() ?? "");

/** One player's connection to the game, and the screen that its latest message calls for. */
class Player {
  #kept;
  #identity;
  /** @type {Connection<Message>} */
  #connection;
  #timers;
  #screen = "";
  #deadline = 0;
  /** @type {(Values & {round: number}) | undefined} a report that the server may not have yet */
  #unconfirmed;

  /**
   * @param {Stored<Identity>} kept
   * @param {Identity} identity
   */
  constructor(kept, identity) {
    this.#kept = kept;
    this.#identity = identity;
    say("who", identity.buyer);
    showNote("Joining…", "");
    this.#connection = new Connection({
      path: () => `${gamePath(id)}/player`,
      greeting: () => this.#arrival(),
      receive: (message) => this.#receive(message),
      lost: () => {},
    });
    this.#timers = [
      setInterval(() => this.#connection.send(this.#arrival()), ASK_AGAIN_MS),
      setInterval(() => this.#showClock(), CLOCK_MS),
    ];
  }

  #arrival() {
    return { type: "arrive", buyer: this.#identity.buyer, key: this.#identity.key };
  }

  /**
   * Leaves a screen alone if it is up already, so that nothing typed is lost.
   *
   * @param {string} screen
   * @param {() => void} draw
   */
  #show(screen, draw) {
    if (screen !== this.#screen) {
      this.#screen = screen;
      draw();
    }
  }

  #showClock() {
    if (this.#screen.startsWith("report")) {
      say("clock", duration(this.#deadline - Date.now()));
    }
  }

  /** @param {Message} message */
  #receive(message) {
    if (message.type === "waiting") {
      this.#show("lobby", () =>
        showNote("You’re in", "Keep this page open. Your values come with the next round."),
      );
    } else if (message.type === "dealt") {
      this.#dealt(message);
    } else if (message.type === "result") {
      const earlier = (this.#kept.value?.results ?? []).filter(
        ({ round }) => round !== message.round,
      );
      const results = [...earlier, message].sort((a, b) => a.round - b.round);
      this.#kept.value = { ...this.#identity, results };
      this.#show(`result ${message.round}`, () => showResult(message));
      showScore(message, results);
    } else if (message.type === "closed") {
      this.#end();
      if (this.#screen.startsWith("result")) {
        say("next", "The game is over.");
      } else {
        showNote("The game is over", "There are no more rounds.");
      }
    } else if (message.type === "error") {
      this.#refused(message.code, message.message);
    }
  }

  /** @param {Dealt} dealt */
  #dealt(dealt) {
    const { round } = dealt;
    this.#deadline = Date.now() + dealt.deadlineMs;
    showScore(dealt, this.#kept.value?.results ?? []);
    if (dealt.reported) {
      this.#show(`sent ${round}`, () =>
        showNote("Your report is in", "The round runs once the others have reported."),
      );
      return;
    }
    this.#show(`report ${round}`, () =>
      showReportForm(dealt, (report) => {
        this.#unconfirmed = { round, ...report };
        showSending(true);
        this.#send();
      }),
    );
    this.#showClock();
    if (this.#unconfirmed?.round === round) {
      this.#send();
    }
  }

  /** A report has no answer of its own, so the page asks where it stands. */
  #send() {
    this.#connection.send({ type: "report", ...this.#unconfirmed });
    this.#connection.send(this.#arrival());
  }

  /**
   * @param {string} code
   * @param {string} why
   */
  #refused(code, why) {
    if (
      code === "name_taken" ||
      code === "queue_full" ||
      (code === "bad_message" && !this.#screen)
    ) {
      this.#end();
      this.#kept.value = undefined;
      askName(this.#kept, code === "name_taken" ? "Another player has this name." : why);
    } else if (code === "unavailable") {
      this.#connection.reconnect();
    } else if (this.#screen.startsWith("report")) {
      this.#unconfirmed = undefined;
      showSending(false);
      showFailure(find("alert"), `The report was not taken: ${why}.`);
    }
  }

  #end() {
    this.#connection.close();
    this.#timers.forEach(clearInterval);
  }
}

/**
 * @param {Stored<Identity>} kept
 * @param {string} [why] what was wrong with the last name
 */
function askName(kept, why) {
  show("name");
  say("who", "");
  showFailure(find("alert"), why);
  act(find("join"), find("alert"), () => {
    const buyer = find("name", HTMLInputElement).value.trim();
    if (!buyer) {
      throw new Error("Enter a name.");
    }
    const key = randomId();
    new Player(kept, (kept.value = { buyer, key, results: [] }));
  });
}

async function start() {
  try {
    const info = await (
      await request(`${marketPath(id)}/info`, { patienceMs: POLL_PATIENCE_MS })
    ).json();
    // By commitment, since a later game may have the same id.
    /** @type {Stored<Identity>} */
    const kept = new Stored("localStorage", `game:${info.commitment}`);
    if (info.mode !== "game") {
      showNote("No such game", "Check the link with your teacher.");
    } else if (kept.value) {
      new Player(kept, kept.value);
    } else if (info.status === "closed") {
      showNote("The game is over", "There are no more rounds.");
    } else {
      askName(kept);
    }
  } catch (failure) {
    if (refused(failure, "not_found")) {
      showNote("No such game", "Check the link with your teacher.");
    } else {
      showNote("Trying again…", messageOf(failure));
      setTimeout(start, ASK_AGAIN_MS);
    }
  }
}

void start();
