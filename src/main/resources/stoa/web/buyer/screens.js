import { find, say, show } from "../common/dom.js";
import { holdTaps } from "../common/taps.js";

/**
 * Puts a screen in the place of the last.
 *
 * @param {string} view
 * @param {string} title
 */
export function showScreen(view, title) {
  if (find("main").querySelector("h1")) {
    holdTaps();
  }
  show(view);
  say("alert", "");
  setTitle(title);
}

/**
 * Says where the buyer stands in the tab's title, which shows while another tab is in front.
 *
 * @param {string} title
 */
export function setTitle(title) {
  document.title = [title, find("who").textContent, "Stoa"].filter(Boolean).join(" · ");
}

/**
 * @param {string} heading
 * @param {string} text
 */
export function showNotice(heading, text) {
  showScreen("notice", heading);
  say("notice-heading", heading);
  say("notice-text", text);
}

export function showClosed() {
  showNotice("This market has closed", "There is nothing more to buy here.");
}

/**
 * Says that the market was deleted, and takes away all that belonged to it.
 *
 * @param {boolean} replaced whether another has its link
 */
export function showGone(replaced) {
  const link = replaced ? " Its link now leads to another market." : "";
  showNotice("This market has gone", `It was deleted, and its receipts with it.${link}`);
  ["history", "identity", "others", "proof"].forEach((id) => (find(id).hidden = true));
  Object.assign(find("start-afresh"), { hidden: !replaced, onclick: () => location.reload() });
}

/** What to say when a visit cannot go on, by error code. */
const DEAD_ENDS = new Map([
  ["bad_seat", "This is not a seat of this market. Check that you have the whole link."],
  ["seat_taken", "This seat has been used in another browser. Open the link there."],
  ["seat_expired", "This seat’s turn has passed. Ask whoever runs this market for another seat."],
  ["key_conflict", "This visit belongs to another buyer."],
]);

/** @param {string} code */
export function isDeadEnd(code) {
  return DEAD_ENDS.has(code);
}

/** @param {string} code */
export function showDeadEnd(code) {
  showNotice("You cannot join", DEAD_ENDS.get(code) ?? "");
}
