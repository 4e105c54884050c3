import { showFailure } from "../common/alerts.js";
import { act, el, find, named, row, show } from "../common/dom.js";
import { ask } from "../common/operator.js";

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
  const scenario = find("scenario", HTMLSelectElement);
  const mechanism = find("mechanism", HTMLSelectElement);
  act(find("create"), alert, async () => {
    const file = find("file", HTMLInputElement).files?.[0];
    const settings = JSON.stringify({
      mechanism: mechanism.value || undefined,
      rounds: find("rounds", HTMLInputElement).valueAsNumber,
      deadlineMs: 1000 * find("deadline", HTMLInputElement).valueAsNumber,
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
    /** @type {[{scenarios: string[], mechanisms: {name: string}[]}, {id: string, name: string, status: string, step: number, steps: number, openedAt: string}[]]} */
    const [catalog, games] = await Promise.all([ask("v1/catalog"), ask("v1/games")]);
    if (signal.aborted) {
      return;
    }
    scenario.append(
      ...catalog.scenarios.map((name) => el("option", { selected: name === "hotel-night" }, name)),
    );
    mechanism.append(...catalog.mechanisms.map(({ name }) => el("option", {}, name)));
    find("no-games").hidden = games.length > 0;
    find("games").append(
      ...games
        .reverse()
        .map(({ id, name, status, step, steps, openedAt }) =>
          row(
            el("a", { href: linkTo(id) }, named(id)),
            named(name),
            new Date(openedAt).toLocaleString(),
            status === "closed" ? "over" : `${step} of ${steps}`,
          ),
        ),
    );
  } catch (failure) {
    showFailure(alert, failure);
  }
}
