/** @import { Night } from "../common/stays.js" */
import { el, find, input, named, say, showOnly } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { describeDays, describeItems, nightOf } from "../common/stays.js";
import { setRows } from "../common/table.js";

const MOST_SUGGESTED = 200;

/**
 * The items that the operator is about to change: some kinds of room over a range of nights, or an
 * item by name. The form's fields hold them, and presses on the calendar fill those in.
 */
export class Selection {
  /** The shop's nights. With none, it has no rooms. */
  catalog = { rooms: /** @type {string[]} */ ([]), first: "", last: "" };
  /** @type {Map<string, Night>} by id */
  #nights = new Map();
  #items = "";
  /** @type {Night | undefined} the corner that was pressed first, until the other is */
  #corner;
  #first = input("first-night");
  #last = input("last-night");
  #item = input("stock-item");
  #rooms = find("rooms");
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = () => {
      say("chosen", this.#summary());
      changed();
    };
    find("choice").oninput = ({ target }) => {
      this.#corner = undefined;
      if (target !== this.#item) {
        this.#item.value = "";
      }
      this.#changed();
    };
  }

  /** @param {string[]} items the catalog, which each plan may change */
  offer(items) {
    if (this.#items === (this.#items = JSON.stringify(items))) {
      return;
    }
    this.#nights = new Map();
    const others = items.filter((id) => {
      const night = nightOf(id);
      return !(night && this.#nights.set(id, night));
    });
    const dates = [...this.#nights.values()].map(({ date }) => date).sort();
    const rooms = [...new Set([...this.#nights.values()].map(({ room }) => room))];
    const ticked = this.#ticked;
    this.catalog = { rooms, first: dates[0] ?? "", last: dates.at(-1) ?? "" };
    this.#rooms.replaceChildren(
      ...rooms.map((value) => {
        const box = el("input", { type: "checkbox", value, checked: ticked.includes(value) });
        return el("label", { className: "check" }, box, named(value));
      }),
    );
    setRows(
      find("item-names"),
      others.slice(0, MOST_SUGGESTED).map((id) => new Option(id, id)),
    );
    showOnly("sells", rooms.length > 0 ? "nights" : "", others.length > 0 ? "items" : "");
    say("chosen", this.#summary());
  }

  /**
   * One press chooses a night, and a second the block between the two.
   *
   * @param {Night} night
   */
  pick(night) {
    const corner = this.#corner ?? night;
    this.#corner = this.#corner ? undefined : night;
    [this.#first.value, this.#last.value] = [corner.date, night.date].sort();
    const rows = [corner, night].map(({ room }) => this.catalog.rooms.indexOf(room));
    this.#rooms.querySelectorAll("input").forEach((box, row) => {
      box.checked = row >= Math.min(...rows) && row <= Math.max(...rows);
    });
    this.#item.value = "";
    this.#changed();
  }

  /** @param {string} item */
  pickItem(item) {
    this.#item.value = item;
    this.#item.focus();
    this.#changed();
  }

  /** Has the next press start a new block, and not extend this one. */
  settle() {
    this.#corner = undefined;
    this.#changed();
  }

  get #ticked() {
    return [...this.#rooms.querySelectorAll("input")]
      .filter((box) => box.checked)
      .map((box) => box.value);
  }

  get nights() {
    const [rooms, first, last] = [
      this.#ticked,
      this.#first.value,
      this.#last.value || this.#first.value,
    ];
    return first === "" || this.#item.value
      ? []
      : [...this.#nights]
          .filter(([, { room, date }]) => rooms.includes(room) && date >= first && date <= last)
          .map(([id]) => id);
  }

  get items() {
    return this.#item.value ? [this.#item.value] : this.nights;
  }

  /** The items in words, which name the nights themselves and not a day of departure. */
  get words() {
    const nights = this.nights.flatMap((id) => this.#nights.get(id) ?? []);
    const dates = [...new Set(nights.map(({ date }) => date))].sort();
    const rooms = [...new Set(nights.map(({ room }) => room))].join(", ");
    return nights.length === 0
      ? describeItems(this.items)
      : `${rooms} for ${counted(dates.length, "night")}, ${describeDays(dates[0], dates.at(-1))}`;
  }

  #summary() {
    if (this.nights.length > 0) {
      return `Chosen: ${this.words}.${this.#corner ? " Press another night for a range." : ""}`;
    }
    return this.catalog.rooms.length > 0
      ? "Press a night in the calendar, or choose some here."
      : "";
  }
}
