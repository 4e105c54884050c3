import { el } from "./dom.js";
import { count } from "./numbers.js";

/** Shows a long list a page at a time, so that the document stays small however large the market. */
export class Pager {
  #box;
  #size;
  #label = el("span");
  #back;
  #on;
  #page = 0;

  /**
   * @param {HTMLElement} box where the buttons go
   * @param {string} noun what is listed
   * @param {number} size
   * @param {() => void} redraw
   */
  constructor(box, noun, size, redraw) {
    /** @type {(text: string, ariaLabel: string, by: number) => HTMLButtonElement} */
    const button = (text, ariaLabel, by) => {
      const onclick = () => {
        this.#page += by;
        redraw();
      };
      return el("button", { ariaLabel, onclick }, text);
    };
    this.#box = box;
    this.#size = size;
    this.noun = noun;
    this.#back = button("‹", `Previous ${noun}`, -1);
    this.#on = button("›", `Next ${noun}`, 1);
    box.className = "pager";
    box.hidden = true;
    box.append(this.#label, this.#back, this.#on);
  }

  /** @param {number} position */
  turnTo(position) {
    this.#page = Math.floor(position / this.#size);
  }

  /**
   * The positions that are on show, of this many.
   *
   * @param {number} total
   */
  positions(total) {
    this.#page = Math.max(0, Math.min(this.#page, Math.ceil(total / this.#size) - 1));
    const first = this.#page * this.#size;
    const end = Math.min(total, first + this.#size);
    this.#box.hidden = total <= this.#size;
    this.#label.textContent = `${count(first + 1)}–${count(end)} of ${count(total)} ${this.noun}`;
    this.#back.disabled = first === 0;
    this.#on.disabled = end === total;
    return Array.from({ length: end - first }, (_, offset) => first + offset);
  }
}

/**
 * Replaces only the rows that differ, so that a live table keeps the focus and the click under way.
 *
 * @param {HTMLElement} body
 * @param {HTMLElement[]} rows
 */
export function setRows(body, rows) {
  const old = [...body.children];
  rows.forEach((row, at) => {
    if (at >= old.length) {
      body.append(row);
    } else if (!row.isEqualNode(old[at])) {
      const focused = old[at].contains(document.activeElement);
      old[at].replaceWith(row);
      if (focused) {
        /** @type {HTMLElement | null} */ (row.querySelector("a, button, input"))?.focus();
      }
    }
  });
  old.slice(rows.length).forEach((row) => row.remove());
}
