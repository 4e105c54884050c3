import { showConnected } from "./alerts.js";
import { ROOT } from "./http.js";

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 4000;
const FIRST_PATIENCE_MS = 4000;
const LONGEST_PATIENCE_MS = 16_000;

/**
 * A WebSocket that connects again whenever it is lost.
 *
 * @template {{type: string}} Message
 */
export class Connection {
  #party;
  /** @type {WebSocket | undefined} */
  #socket;
  #pauseMs = FIRST_PAUSE_MS;
  #patienceMs = FIRST_PATIENCE_MS;
  #timer = 0;
  #closed = new AbortController();

  /**
   * @param {object} party
   * @param {() => string} party.path
   * @param {() => object} party.greeting the first message of each connection
   * @param {(message: Message) => void} party.receive
   * @param {() => void} party.lost
   */
  constructor(party) {
    this.#party = party;
    // A phone that is unlocked, or finds its network, should not sit out a pause.
    const hurry = () => this.#socket || document.hidden || this.#connect();
    addEventListener("online", hurry, { signal: this.#closed.signal });
    document.addEventListener("visibilitychange", hurry, { signal: this.#closed.signal });
    this.#connect();
  }

  /**
   * Sends a message, if connected. The server answers each, so silence means a dead connection,
   * which a phone that has changed networks would otherwise take minutes to notice.
   *
   * @param {object} message
   */
  send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) {
      return false;
    }
    this.#socket.send(JSON.stringify(message));
    this.#awaitAnswer();
    return true;
  }

  close() {
    this.#closed.abort();
    this.#hangUp();
    showConnected(true);
  }

  #connect() {
    const url = new URL(this.#party.path(), ROOT);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(url));
    this.#stopTimer();
    this.#awaitAnswer();
    socket.onopen = () => this.send(this.#party.greeting());
    socket.onclose = () => this.reconnect();
    socket.onmessage = ({ data }) => {
      this.#stopTimer();
      /** @type {Message} */
      const message = JSON.parse(data);
      if (message.type !== "error") {
        this.#pauseMs = FIRST_PAUSE_MS;
        this.#patienceMs = FIRST_PATIENCE_MS;
      }
      showConnected(true);
      this.#party.receive(message);
    };
  }

  /** Each silence in a row is borne longer, so that a server that is only slow gets to answer. */
  #awaitAnswer() {
    this.#timer ||= setTimeout(() => {
      this.#patienceMs = Math.min(2 * this.#patienceMs, LONGEST_PATIENCE_MS);
      this.reconnect();
    }, this.#patienceMs);
  }

  /** Gives the connection up for dead. */
  reconnect() {
    this.#hangUp();
    // At random, so that a whole class does not come back in the same instant.
    this.#timer = setTimeout(() => this.#connect(), this.#pauseMs * (0.5 + Math.random() / 2));
    this.#pauseMs = Math.min(2 * this.#pauseMs, LONGEST_PAUSE_MS);
    showConnected(false);
    this.#party.lost();
  }

  #hangUp() {
    this.#stopTimer();
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onclose = this.#socket.onmessage = null;
      this.#socket.close();
      this.#socket = undefined;
    }
  }

  #stopTimer() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }
}
