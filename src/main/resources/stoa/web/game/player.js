/** @import { Dealt, Identity, Message, Outcome, Values } from "./protocol.js" */
/** @import { Stored } from "../common/storage.js" */
import { showFailure } from "../common/alerts.js";
import { Connection } from "../common/connection.js";
import { find, say } from "../common/dom.js";
import { randomId } from "../common/http.js";
import { gamePath } from "./options.js";
import {
  askName,
  showLeft,
  showNote,
  showReportForm,
  showResult,
  showScore,
  showSending,
  showWait,
} from "./screens.js";

/** How often the page asks where it stands, which also shows a connection that died in silence. */
const ASK_AGAIN_MS = 2500;
const CLOCK_MS = 250;

/** One player's connection to the game, and the screen that its latest message calls for. */
export class Player {
  #game;
  #stored;
  #identity;
  /** @type {Connection<Message> | undefined} */
  #connection;
  /** @type {number[]} */
  #timers = [];
  #screen = "";
  /** @type {Map<number, Outcome>} */
  #results = new Map();
  /** @type {{dealt: Dealt, at: number} | undefined} the open round's latest news */
  #round;

  /**
   * @param {{id: string, commitment: string, stillThere: () => Promise<boolean>}} game
   * @param {Stored<Identity>} stored what outlives a reload, and is shared with other tabs
   * @param {Identity} identity
   */
  constructor(game, stored, identity) {
    this.#game = game;
    this.#stored = stored;
    this.#identity = identity;
    say("who", identity.buyer);
    find("leave").onclick = () => {
      this.#connection?.send({ type: "leave" });
      this.#left();
    };
    if (identity.left) {
      this.#left();
    } else {
      showNote("Joining…", "");
      this.#connect();
    }
  }

  /** A new connection also has rounds wait again for a player who missed one. */
  #connect() {
    this.#disconnect();
    find("leave").hidden = false;
    this.#connection = new Connection({
      path: () => `${gamePath(this.#game.id)}/player`,
      greeting: () => this.#arrival(),
      receive: (message) => this.#receive(message),
      // A browser does not say why a socket was refused.
      lost: async () => (await this.#game.stillThere().catch(() => true)) || this.#gone(),
    });
    this.#timers = [
      setInterval(() => this.#connection?.send(this.#arrival()), ASK_AGAIN_MS),
      setInterval(() => this.#showClock(), CLOCK_MS),
    ];
  }

  #disconnect() {
    find("leave").hidden = true;
    this.#connection?.close();
    this.#timers.forEach(clearInterval);
  }

  #arrival() {
    const { buyer, key } = this.#identity;
    return { type: "arrive", buyer, key, commitment: this.#game.commitment };
  }

  /** @param {Partial<Identity>} change */
  #remember(change) {
    // Another tab may have joined as someone else since.
    const stored = this.#stored.value;
    const mine = stored?.key === this.#identity.key;
    this.#identity = { ...(mine ? stored : this.#identity), ...change };
    if (mine) {
      this.#stored.value = this.#identity;
    }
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
    if (this.#round && /^(report|sent)/.test(this.#screen)) {
      showWait(this.#round.dealt, Date.now() - this.#round.at);
    }
  }

  /** @param {Message} message */
  #receive(message) {
    if (message.type === "error") {
      this.#refused(message.code, message.message);
    } else if (message.type === "closed") {
      this.#over();
    } else if (message.type === "left") {
      this.#left();
    } else {
      say("who", message.buyer);
      const latest = message.type === "result" ? [message] : [];
      [...(message.results ?? []), ...latest].forEach((it) => this.#results.set(it.round, it));
      showScore(message, [...this.#results.values()]);
      if (message.type === "dealt") {
        this.#dealt(message);
      } else if (message.type === "result") {
        this.#show(`result ${message.round}`, () => showResult(message, () => this.#connect()));
      } else {
        this.#show("lobby", () =>
          showNote("You’re in", "Keep this page open. Your values come with the next round."),
        );
      }
    }
  }

  /** @param {Dealt} dealt */
  #dealt(dealt) {
    const { round } = dealt;
    this.#round = { dealt, at: Date.now() };
    this.#remember(this.#identity.draft?.round === round ? {} : { draft: { round } });
    if (dealt.reported) {
      this.#show(`sent ${round}`, () => showNote("Your report is in", ""));
    } else {
      this.#show(`report ${round}`, () =>
        showReportForm(dealt, this.#identity.draft?.typed, {
          edited: (typed) => this.#edited({ round, typed }),
          sent: (report) => this.#report(round, report),
        }),
      );
      const unconfirmed = this.#identity.draft?.report;
      if (unconfirmed) {
        this.#report(round, unconfirmed);
      }
    }
    this.#showClock();
  }

  /** @param {Identity["draft"]} draft */
  #edited(draft) {
    this.#remember({ draft });
    if (this.#round?.dealt.excused) {
      this.#round.dealt.excused = false;
      this.#connect();
    }
  }

  /**
   * A report has no answer of its own, so the page asks where it stands.
   *
   * @param {number} round
   * @param {Values} report
   */
  #report(round, report) {
    this.#remember({ draft: { ...this.#identity.draft, round, report } });
    showSending(true);
    this.#connection?.send({ type: "report", round, ...report });
    this.#connection?.send(this.#arrival());
  }

  /**
   * @param {string} code
   * @param {string} why
   */
  #refused(code, why) {
    const turnedAway = ["name_taken", "queue_full", "removed"].includes(code);
    if (turnedAway || (code === "bad_message" && !this.#screen)) {
      this.#disconnect();
      if (this.#stored.value?.key === this.#identity.key) {
        this.#stored.value = undefined;
      }
      const advice = code === "name_taken" ? " If it is you, ask to be let back in." : "";
      join(this.#game, this.#stored, `${why[0].toUpperCase()}${why.slice(1)}.${advice}`);
    } else if (code === "other_market") {
      this.#gone();
    } else if (code === "unavailable") {
      this.#connection?.reconnect();
    } else if (this.#screen.startsWith("report") && this.#identity.draft) {
      this.#remember({ draft: { ...this.#identity.draft, report: undefined } });
      showSending(false);
      showFailure(find("alert"), `The report was not taken: ${why}.`);
    }
  }

  #left() {
    this.#disconnect();
    this.#remember({ left: true });
    this.#show("left", () =>
      showLeft(() => {
        this.#remember({ left: false });
        this.#connect();
      }),
    );
  }

  #over() {
    this.#disconnect();
    const round = this.#identity.draft?.round;
    if (round && !this.#results.has(round)) {
      showNote("The game is over", `It was ended during round ${round}, which does not count.`);
    } else if (this.#screen.startsWith("result")) {
      say("next", "The game is over.");
      find("present").hidden = true;
    } else {
      showNote("The game is over", "There are no more rounds.");
    }
  }

  #gone() {
    this.#disconnect();
    showNote(
      "This game has gone",
      "It was ended and deleted. Reload the page to look for a new one.",
    );
  }
}

/**
 * Asks for a name, and plays under it.
 *
 * @param {ConstructorParameters<typeof Player>[0]} game
 * @param {Stored<Identity>} stored
 * @param {string} [why] what was wrong with the last name
 */
export function join(game, stored, why) {
  askName(why, (buyer) => new Player(game, stored, (stored.value = { buyer, key: randomId() })));
}
