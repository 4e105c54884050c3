import { el, find } from "../common/dom.js";
import { pageButtons, Table } from "../common/table.js";

const ROWS = 10;

/** A table whose pages come from the server, each of which says where the next starts. */
export class ServerList {
  #table;
  /** @type {number[]} where each page after the first starts, up to the one on show */
  #starts = [];
  /** @type {number | undefined} */
  #next;
  #buttons;

  /**
   * @param {string} id
   * @param {{noun: string, headings: string[], empty: string}} layout
   * @param {() => unknown} reload has {@link load} called again
   */
  constructor(id, layout, reload) {
    this.#buttons = pageButtons(el("div"), layout.noun, (by) => {
      if (by < 0) {
        this.#starts.pop();
      } else if (this.#next) {
        this.#starts.push(this.#next);
      }
      this.#next = undefined;
      reload();
    });
    find(id).after(this.#buttons.box);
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
    const { box, back, on } = this.#buttons;
    back.disabled = from === undefined;
    on.disabled = next === undefined;
    box.hidden = back.disabled && on.disabled;
  }
}
