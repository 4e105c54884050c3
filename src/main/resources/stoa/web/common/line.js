import { find } from "./dom.js";
import { ROOT } from "./http.js";

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 4000;
const ANSWER_MS = 15_000;

/** @param {boolean} connected */
export function showConnected(connected) {
  find("offline").hidden = connected;
}

/**
 * A WebSocket that connects again whenever it is lost.
 *
 * @template {{type: string}} Message
 */
export class Line {
  #party;
  /** @type {WebSocket | undefined} */
  #socket;
  #pauseMs = FIRST_PAUSE_MS;
  #timer = 0;

  /**
   * @param {object} party
   * @param {() => string} party.path
   * @param {() => object} party.greeting the first message of each connection
   * @param {(message: Message) => void} party.receive
   * @param {() => void} party.lost
   */
  constructor(party) {
    this.#party = party;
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
    this.#timer ||= setTimeout(() => this.#retry(), ANSWER_MS);
    return true;
  }

  close() {
    this.#hangUp();
    showConnected(true);
  }

  #connect() {
    const url = new URL(this.#party.path(), ROOT);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(url));
    this.#timer = setTimeout(() => this.#retry(), ANSWER_MS);
    socket.onopen = () => this.send(this.#party.greeting());
    socket.onclose = () => this.#retry();
    socket.onmessage = ({ data }) => {
      this.#stopTimer();
      /** @type {Message} */
      const message = JSON.parse(data);
      if (message.type !== "error") {
        this.#pauseMs = FIRST_PAUSE_MS;
      }
      showConnected(true);
      this.#party.receive(message);
    };
  }

  #retry() {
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
