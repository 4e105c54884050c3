import { act, confirmed, download, el, find, say } from "../common/dom.js";
import { marketPath } from "../common/http.js";
import { call } from "../common/operator.js";
import { showCertificate } from "./certificate.js";
import { command } from "./controls.js";

/**
 * Sets up what tops the page of a market or a shop: its buttons, and a card for each figure.
 *
 * @param {{id: string}} market
 * @param {{noun: string, closing: string}} words `closing` says what closing it does
 * @param {Record<string, string>} figures their headings by id
 */
export function setUpHead(market, { noun, closing }, figures) {
  void showCertificate(market.id);
  const alert = find("market-alert");
  say("close", `Close ${noun}`);
  act(find("close"), alert, async () => {
    const heading = `Close this ${noun}?`;
    if (await confirmed({ heading, text: closing, no: "Keep it open", yes: "Close it now" })) {
      await command(market, "close", {});
    }
  });
  for (const [button, route, ending] of [
    ["download-log", "events", ".jsonl"],
    ["download-sales", "sales.csv", "-sales.csv"],
  ]) {
    act(find(button), alert, async () =>
      download(market.id + ending, await (await call(`${marketPath(market.id)}/${route}`)).blob()),
    );
  }
  for (const [id, heading] of Object.entries(figures)) {
    addFigure(id, heading);
  }
}

/**
 * @param {string} id
 * @param {string} heading
 */
export function addFigure(id, heading) {
  const card = find("figures").appendChild(el("section", { className: "card" }));
  card.append(el("h2", {}, heading), el("strong", { id }), el("p", { id: `${id}-note` }));
  card.append(el("progress", { id: `${id}-bar`, ariaHidden: "true", hidden: true }));
}

/**
 * @param {string} name
 * @param {string} terms
 * @param {boolean} closed
 */
export function drawHead(name, terms, closed) {
  const status = closed ? "closed" : "open";
  document.title = `${name} · Stoa`;
  say("market-name", name);
  say("terms", terms);
  say("status", status);
  find("status").className = `badge ${status}`;
  for (const part of find("main").querySelectorAll(".while-open")) {
    part.toggleAttribute("hidden", closed);
  }
}

/**
 * @param {string} id
 * @param {string} value
 * @param {string} [note]
 * @param {number} [share] fills the bar below it
 */
export function drawFigure(id, value, note = "", share) {
  say(id, value);
  say(`${id}-note`, note);
  const bar = find(`${id}-bar`, HTMLProgressElement);
  bar.hidden = share === undefined;
  bar.value = Number.isFinite(share) ? Number(share) : 0;
}
