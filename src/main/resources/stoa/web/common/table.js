import { el, find } from "./dom.js";
import { count } from "./numbers.js";

/** A table whose long list of rows is shown a page at a time. */
export class Table {
  head = el("tr");
  #body = el("tbody");
  #scroller;
  #empty = el("p", { className: "empty" });

  /**
   * @param {string} id of an empty element, whose place the table takes and whose id its body
   * @param {object} layout
   * @param {string} layout.noun what is listed
   * @param {(Node | string)[]} layout.headings an empty one heads a column of controls
   * @param {number} [layout.size] the rows on a page
   * @param {string} [layout.empty] what to say when there are none
   * @param {() => void} [redraw]
   */
  constructor(id, { noun, headings, size = Infinity, empty = "" }, redraw = () => {}) {
    const [place, buttons] = [find(id), el("div")];
    const { className } = place;
    const table = el("table", { className }, el("thead", {}, this.head), this.#body);
    const region = { className: "scroll", tabIndex: 0, role: "group", ariaLabel: noun };
    this.#scroller = el("div", { ...region, hidden: true }, table);
    this.head.append(...headings.map((heading) => el(heading ? "th" : "td", {}, heading)));
    this.head.toggleAttribute("data-repeats");
    this.#body.id = id;
    this.emptyNote = empty;
    this.pager = new Pager(buttons, noun, Math.min(size, Number.MAX_SAFE_INTEGER), redraw);
    place.replaceWith(this.#scroller, this.#empty, buttons);
  }

  /**
   * @template Entry
   * @param {Entry[]} entries
   * @param {(entry: Entry) => HTMLElement} toRow called for the page on show
   */
  show(entries, toRow) {
    this.showPage(this.pager.positions(entries.length).map((at) => toRow(entries[at])));
  }

  /** @param {HTMLElement[]} rows */
  showPage(rows) {
    setRows(this.#body, rows);
    this.#scroller.hidden = rows.length === 0;
    this.#empty.textContent = rows.length === 0 ? this.emptyNote : "";
  }
}

/**
 * Fills a box with the buttons for the previous page and the next, and hides it.
 *
 * @param {HTMLElement} box
 * @param {string} noun what is listed
 * @param {(by: number) => void} turn
 */
export function pageButtons(box, noun, turn) {
  const back = el("button", { ariaLabel: `Previous ${noun}`, onclick: () => turn(-1) }, "‹");
  const on = el("button", { ariaLabel: `Next ${noun}`, onclick: () => turn(1) }, "›");
  Object.assign(box, { className: "pager", hidden: true }).append(back, on);
  box.toggleAttribute("data-repeats");
  return { box, back, on };
}

/** Shows a long list a page at a time, so that the document stays small however large the market. */
export class Pager {
  #size;
  #label = el("span");
  #buttons;
  #page = 0;

  /**
   * @param {HTMLElement} box where the buttons go
   * @param {string} noun what is listed
   * @param {number} size
   * @param {() => void} redraw
   */
  constructor(box, noun, size, redraw) {
    this.#size = size;
    this.noun = noun;
    box.append(this.#label);
    this.#buttons = pageButtons(box, noun, (by) => {
      this.#page += by;
      redraw();
    });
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
    this.#buttons.box.hidden = total <= this.#size;
    this.#label.textContent = `${count(first + 1)}–${count(end)} of ${count(total)} ${this.noun}`;
    this.#buttons.back.disabled = first === 0;
    this.#buttons.on.disabled = end === total;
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
