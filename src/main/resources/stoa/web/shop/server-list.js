import { el, find } from "../common/dom.js";
import { Table } from "../common/table.js";

const ROWS = 10;

/** A table whose pages come from the server, each of which says where the next starts. */
export class ServerList {
  #table;
  /** @type {number[]} where each page after the first starts, up to the one on show */
  #starts = [];
  /** @type {number | undefined} */
  #next;
  #back;
  #on;
  #buttons = el("div", { className: "pager", hidden: true });

  /**
   * @param {string} id
   * @param {{noun: string, headings: string[], empty: string}} layout
   * @param {() => unknown} reload has {@link load} called again
   */
  constructor(id, layout, reload) {
    /** @type {(text: string, ariaLabel: string, turn: () => unknown) => HTMLButtonElement} */
    const button = (text, ariaLabel, turn) => {
      const onclick = () => {
        turn();
        this.#next = undefined;
        reload();
      };
      return el("button", { ariaLabel, onclick }, text);
    };
    this.#back = button("‹", `Previous ${layout.noun}`, () => this.#starts.pop());
    this.#on = button(
      "›",
      `Next ${layout.noun}`,
      () => this.#next && this.#starts.push(this.#next),
    );
    this.#buttons.append(this.#back, this.#on);
    this.#buttons.toggleAttribute("data-repeats");
    find(id).after(this.#buttons);
    this.#table = new Table(id, layout);
  }

  /** @param {string} emptyNote for a list that has become another, and starts at its first page */
  restart(emptyNote) {
    this.#starts = [];
    this.#table.emptyNote = emptyNote;
  }

  /** @param {(query: string) => Promise<{rows: HTMLElement[], next?: number}>} fetchPage */
  async load(fetchPage) {
    const from = this.#starts.at(-1);
    const { rows, next } = await fetchPage(`limit=${ROWS}${from ? `&from=${from}` : ""}`);
    this.#next = next;
    this.#table.showPage(rows);
    this.#back.disabled = from === undefined;
    this.#on.disabled = next === undefined;
    this.#buttons.hidden = this.#back.disabled && this.#on.disabled;
  }
}
