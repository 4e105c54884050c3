/** @import { Catalog } from "../common/protocol.js" */
import { act, find } from "../common/dom.js";
import { ask, marketLink } from "../common/operator.js";
import { openWithFile } from "./upload.js";

const SUGGESTED = "hotel-night";
const UPLOAD = "";

/**
 * Brings the form for a new market to life.
 *
 * @param {AbortSignal} signal
 * @returns {(catalog: Catalog) => void} fills in what the server has to choose from
 */
export function setUpCreation(signal) {
  const scenario = find("scenario", HTMLSelectElement);
  const mechanism = find("mechanism", HTMLSelectElement);
  const file = find("file", HTMLInputElement);
  const fileField = find("file-field");
  const description = find("mechanism-description");
  const fields = find("create-fields", HTMLFieldSetElement);
  const planning = find("planning");

  scenario.onchange = () => {
    file.required = scenario.value === UPLOAD;
    fileField.hidden = !file.required;
  };
  act(find("create"), find("create-alert"), async () => {
    planning.hidden = false;
    const chosen = scenario.value === UPLOAD ? file.files?.[0] : undefined;
    const opening = chosen
      ? openWithFile(settings(), chosen)
      : ask("v1/markets", { ...settings(), scenario: scenario.value });
    const { id } = await opening.finally(() => (planning.hidden = true));
    if (!signal.aborted) {
      location.hash = marketLink(id);
    }
  });

  return ({ scenarios, mechanisms }) => {
    scenario.append(
      ...scenarios.map((name) => new Option(name, name, false, name === SUGGESTED)),
      new Option("Upload a file…", UPLOAD),
    );
    mechanism.append(
      ...mechanisms.map(({ name }) => new Option(name, name, false, name === "pivotal")),
    );
    const describe = () =>
      (description.textContent = mechanisms[mechanism.selectedIndex].description);
    mechanism.onchange = describe;
    describe();
    fields.disabled = false;
  };
}

function settings() {
  const text = (/** @type {string} */ id) => find(id, HTMLInputElement).value.trim() || undefined;
  const millis = (/** @type {string} */ id) => Math.round(1000 * Number(text(id))) || undefined;
  return {
    id: text("market-id"),
    mechanism: find("mechanism", HTMLSelectElement).value,
    admission: find("admission", HTMLSelectElement).value,
    deal: find("deal", HTMLInputElement).checked,
    deadlineMs: millis("deadline"),
    stepMs: millis("step-time"),
    seed: text("seed"),
  };
}
