import { showFailure } from "../common/alerts.js";
import { dateAndTime } from "../common/dates.js";
import { act, el, find, input, named, row, select, show } from "../common/dom.js";
import { ask } from "../common/operator.js";
import { Table } from "../common/table.js";

/** @param {string} id */
const linkTo = (id) => `#${new URLSearchParams({ game: id })}`;

/**
 * The games so far, and the form for a new one.
 *
 * @param {AbortSignal} signal
 */
export async function showList(signal) {
  show("list");
  document.title = "Games · Stoa";
  const alert = find("alert");
  const [scenario, mechanism, picker] = [select("scenario"), select("mechanism"), input("file")];
  // A chosen file is one more choice in the list, so the list always says what will be played.
  const own = el("option");
  picker.onchange = () => {
    own.remove();
    if (picker.files?.[0]) {
      scenario.append(
        Object.assign(own, { textContent: `File: ${picker.files[0].name}`, selected: true }),
      );
    }
  };
  scenario.onchange = () => {
    picker.value = "";
    own.remove();
  };
  act(find("create"), alert, async () => {
    const file = picker.files?.[0];
    const settings = JSON.stringify({
      objective: select("objective").value || undefined,
      mechanism: mechanism.value || undefined,
      rounds: input("rounds").valueAsNumber,
      deadlineMs: 1000 * input("deadline").valueAsNumber,
      graceMs: 1000 * input("grace").valueAsNumber,
      duplicate: input("duplicate").checked,
    });
    // The file goes as it is, as it may have comments, and starts on line 1 for the errors' sake.
    const given = file ? await file.text() : JSON.stringify(scenario.value);
    const { id } = await ask(
      "v1/games",
      new Blob([`{"scenario":${given}\n,${settings.slice(1)}`]),
      { signal },
    );
    location.hash = linkTo(id);
  });
  try {
    /** @type {[{scenarios: string[], mechanisms: {name: string}[]}, {id: string, name: string, status: string, step: number, steps: number, openedAt: string, message?: string}[]]} */
    const [catalog, games] = await Promise.all([ask("v1/catalog"), ask("v1/games")]);
    if (signal.aborted) {
      return;
    }
    scenario.prepend(
      ...catalog.scenarios.map((name) =>
        el("option", { selected: name === "hotel-night" && !own.isConnected }, name),
      ),
    );
    mechanism.append(...catalog.mechanisms.map(({ name }) => el("option", {}, name)));
    const headings = ["Game", "Scenario", "Opened", "Round"];
    const empty = "No games yet. Open one, and show its link to the class.";
    new Table("games", { noun: "games", headings, empty }).show(games.reverse(), (game) => {
      const { id, name, status, step, steps, openedAt, message } = game;
      const link = el("a", { href: linkTo(id) }, named(id));
      const round = status === "closed" ? "over" : `${step} of ${steps}`;
      return message === undefined
        ? row(link, named(name), dateAndTime(openedAt).join(" "), round)
        : row(link, named(message), "", status);
    });
  } catch (failure) {
    showFailure(alert, failure);
  }
}
