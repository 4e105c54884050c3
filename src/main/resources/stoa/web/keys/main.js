import { showFailure } from "../common/alerts.js";
import { dateAndTime } from "../common/dates.js";
import { act, confirmed, el, find, input, named, row, select, show } from "../common/dom.js";
import { ask, call, read } from "../common/operator.js";
import { runOperatorPage } from "../common/sign-in.js";
import { Table } from "../common/table.js";

/** @typedef {{name: string, scope: string, market?: string, createdAt: string}} Key */

runOperatorPage((_, signal) => {
  show("keys");
  document.title = "Keys · Stoa";
  const [alert, made, markets] = ["list-alert", "made", "markets"].map((id) => find(id));
  const [name, market, secret] = ["name", "market", "secret"].map(input);
  const heading = find("made-heading");
  const table = new Table("keys", {
    noun: "keys",
    headings: ["Key", "Scope", ""],
    empty: "There are no keys yet.",
  });
  let shown = "";

  /** @param {Key} key */
  function toRow(key) {
    const end = el("button", { className: "danger", ariaLabel: `End ${key.name}` }, "End");
    act(end, alert, () => endKey(key.name));
    const where = key.market === undefined ? "every market" : named(key.market);
    const when = `, made ${dateAndTime(key.createdAt)[0]}`;
    const about = el(
      "div",
      {},
      named(key.name),
      el("div", {}, el("p", { className: "hint name" }, "For ", where, when)),
    );
    return row(about, key.scope, end);
  }

  async function list() {
    table.show(await read("v1/keys"), toRow);
  }

  /** @param {string} which */
  async function endKey(which) {
    const text = "Every program that uses it is refused from now on. This cannot be undone.";
    if (await confirmed({ heading: `End “${which}”?`, text, no: "Keep it", yes: "End the key" })) {
      await call(`v1/keys/${encodeURIComponent(which)}`, undefined, { method: "DELETE" });
      made.hidden ||= shown === which;
      await list();
    }
  }

  async function suggestMarkets() {
    /** @type {{id: string, status: string}[]} */
    const all = await read("v1/markets?brief=true");
    const open = all.filter(({ status }) => status !== "closed");
    markets.append(...open.map(({ id }) => el("option", { value: id })));
  }

  act(find("create"), find("alert"), async () => {
    const answer = await ask("v1/keys", {
      name: name.value.trim(),
      scope: select("scope").value,
      market: market.value.trim() || undefined,
    });
    shown = answer.name;
    heading.replaceChildren("The key of ", named(shown));
    secret.value = answer.key;
    made.hidden = false;
    name.value = "";
    secret.focus();
    secret.select();
    await list();
  });
  list()
    .then(suggestMarkets)
    .catch((failure) => signal.aborted || showFailure(alert, failure));
});
