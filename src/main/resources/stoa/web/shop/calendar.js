/** @import { ShopState } from "./state.js" */
/** @import { Selection } from "./selection.js" */
import { daysAfter } from "../common/dates.js";
import { el, find, input, named, say } from "../common/dom.js";
import { count } from "../common/numbers.js";
import { describeDays, describeItems, nightOf } from "../common/stays.js";
import { setRows } from "../common/table.js";

const MOST_NIGHTS = 14;
const NIGHT_PX = 76;
const ROOM_PX = 72;
const WEEKDAY = new Intl.DateTimeFormat("en-GB", { weekday: "short", timeZone: "UTC" });
const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

/** A shop's kinds of room by its nights, as many of those as fit. */
export class Calendar {
  #state;
  #selection;
  #card = find("calendar-card");
  #from = input("calendar-from");
  #width = MOST_NIGHTS;
  /** Until the operator chooses a date, the calendar starts at the first night on sale. */
  #chosen = "";

  /**
   * @param {ShopState} state
   * @param {Selection} selection
   * @param {AbortSignal} signal
   */
  constructor(state, selection, signal) {
    this.#state = state;
    this.#selection = selection;
    const turnTo = (/** @type {string} */ date) => {
      this.#chosen = date;
      this.draw();
    };
    this.#from.onchange = () => turnTo(this.#from.value);
    this.#from.onblur = () => this.draw();
    find("earlier-nights").onclick = () => turnTo(daysAfter(this.#start, -this.#width));
    find("later-nights").onclick = () => turnTo(daysAfter(this.#start, this.#width));
    find("calendar").onclick = ({ target }) => {
      const night = nightOf(/** @type {Element} */ (target).closest("button")?.value ?? "");
      if (night) {
        selection.pick(night);
      }
    };
    addEventListener("resize", () => this.draw(), { signal });
  }

  get #start() {
    const { first, last } = this.#selection.catalog;
    const wanted = this.#chosen || this.#state.status?.onSaleFrom || first;
    return wanted < first ? first : wanted > last ? last : wanted;
  }

  draw() {
    const { rooms, first, last } = this.#selection.catalog;
    this.#card.hidden = rooms.length === 0;
    if (this.#card.hidden) {
      return;
    }
    const fitting = Math.floor((find("calendar-box").clientWidth - ROOM_PX) / NIGHT_PX);
    this.#width = Math.max(1, Math.min(MOST_NIGHTS, fitting));
    const start = this.#start;
    const dates = Array.from({ length: this.#width }, (_, at) => daysAfter(start, at)).filter(
      (date) => date <= last,
    );
    const end = dates[dates.length - 1];
    // A date that is being typed is left alone.
    if (document.activeElement !== this.#from) {
      Object.assign(this.#from, { min: first, max: last, value: start });
    }
    say("calendar-span", describeDays(start, end));
    find("earlier-nights").toggleAttribute("disabled", start === first);
    find("later-nights").toggleAttribute("disabled", end === last);
    find("calendar-head").replaceChildren(el("td"), ...dates.map(heading));
    const chosen = new Set(this.#selection.nights);
    const rows = rooms.map((room) =>
      el(
        "tr",
        {},
        el("th", { scope: "row" }, named(room)),
        ...dates.map((date) => el("td", {}, this.#cell(`${room}@${date}`, chosen))),
      ),
    );
    setRows(find("calendar"), rows);
  }

  /**
   * The form below chooses nights by keyboard, so the cells are no stops for Tab.
   *
   * @param {string} id
   * @param {Set<string>} chosen
   */
  #cell(id, chosen) {
    if (!Object.hasOwn(this.#state.status?.stock ?? {}, id)) {
      return "";
    }
    const { price, left, held, pace, paceClass, paceDetail, ...is } = this.#state.describe(id);
    const stock = `${count(left)} left`;
    const holds = held > 0 ? `${count(held)} held` : "";
    const pin = is.pinned ? "pinned" : "";
    const lines = [
      el(is.onSale ? "strong" : "span", {}, price),
      ...[pin, stock, holds].filter(Boolean).map((text) => el("small", {}, text)),
      el("small", { className: paceClass }, pace),
    ];
    const facts = [price, pin, stock, holds, pace].filter(Boolean).join(", ");
    return el(
      "button",
      {
        value: id,
        tabIndex: -1,
        className: is.onSale ? pin : is.closed ? "closed" : "off",
        ariaLabel: `${describeItems([id])}: ${facts}`,
        ariaPressed: String(chosen.has(id)),
        title: paceDetail,
      },
      ...lines,
    );
  }
}

/** @param {string} date */
function heading(date) {
  const day = new Date(date);
  const className = day.getUTCDay() >= 5 ? "weekend" : "";
  return el("th", { scope: "col", className }, WEEKDAY.format(day), el("br"), DAY.format(day));
}
