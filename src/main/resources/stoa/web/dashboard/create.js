/** @import { Catalog, Opening } from "../common/protocol.js" */
import { messageOf } from "../common/alerts.js";
import { amountIn } from "../common/amounts.js";
import { act, confirmed, find, input, select } from "../common/dom.js";
import { refused } from "../common/http.js";
import { ask, marketLink } from "../common/operator.js";
import { opensShop, setUpShopFields, SHOP_MECHANISM, shopSettings } from "./shop-form.js";
import { readScenario } from "./upload.js";

const SUGGESTED = "hotel-night";
const UPLOAD = "";
const MOST_WARNINGS = 5;
const DEFAULT_MECHANISM = "pivotal, or auto for revenue, bundles or price rules.";

/** The form's controls, by the field of the request that each fills. */
const CONTROLS = new Map([
  ["id", "market-id"],
  ["seed", "seed"],
  ["zone", "zone"],
  ["deadlineMs", "deadline"],
  ["stepMs", "step-time"],
]);

/**
 * Brings the form for a new market to life.
 *
 * @param {AbortSignal} signal
 * @returns {(catalog: Catalog) => void} fills in what the server has to choose from
 */
export function setUpCreation(signal) {
  const scenario = select("scenario");
  const mechanism = select("mechanism");
  const admission = select("admission");
  const file = input("file");
  const description = find("mechanism-description");
  const fields = find("create-fields", HTMLFieldSetElement);
  const planning = find("planning");

  setUpShopFields();
  scenario.onchange = () => {
    file.required = scenario.value === UPLOAD;
    find("file-field").hidden = !file.required;
  };
  admission.onchange = () => {
    const seats = admission.value === "seats";
    find("seats-hint").hidden = !seats;
    input("step-time").placeholder = seats ? "The seconds to answer" : "Never";
  };
  act(find("create"), find("create-alert"), async () => {
    const work = new AbortController();
    find("cancel-opening").onclick = () => work.abort();
    planning.hidden = false;
    const source = scenario.value === UPLOAD ? file.files?.[0] : scenario.value;
    const id = await open(source ?? "", work.signal).finally(() => (planning.hidden = true));
    if (id !== undefined && !signal.aborted) {
      location.hash = marketLink(id);
    }
  });

  return ({ scenarios, mechanisms }) => {
    scenario.append(
      ...scenarios.map((name) => new Option(name, name, false, name === SUGGESTED)),
      new Option("Upload a file…", UPLOAD),
    );
    mechanism.append(...mechanisms.map(({ name }) => new Option(name, name)));
    const describe = () =>
      (description.textContent =
        mechanisms.find(({ name }) => name === mechanism.value)?.description ??
        (opensShop() ? SHOP_MECHANISM : DEFAULT_MECHANISM));
    mechanism.onchange = find("kind").onchange = describe;
    describe();
    fields.disabled = false;
  };
}

/**
 * @param {string | File} source a bundled scenario's name, or a file
 * @param {AbortSignal} signal
 * @returns {Promise<string | undefined>} the market to show, unless the operator thought again
 */
async function open(source, signal) {
  const request = settings();
  const { scenario, warnings } =
    source instanceof File
      ? await readScenario(source, signal)
      : { scenario: source, warnings: [] };
  if (warnings.length > 0 && !(await confirmed(aboutWarnings(warnings)))) {
    return undefined;
  }
  /** @type {Opening} */
  const opening = await ask("v1/markets", { ...request, scenario }, { signal }).catch((failure) => {
    throw inFormsWords(failure);
  });
  return !opening.existing || (await confirmed(aboutExisting(opening))) ? opening.id : undefined;
}

/** @param {string[]} warnings */
function aboutWarnings(warnings) {
  const more = warnings.length > MOST_WARNINGS ? ["There are more."] : [];
  return {
    heading: "The file has warnings",
    text: [...warnings.slice(0, MOST_WARNINGS), ...more].join("\n\n"),
    no: "Go back",
    yes: "Open it anyway",
  };
}

/** @param {Opening} opening */
function aboutExisting({ id, status }) {
  const state = status === "closed" ? "has closed" : "is still open";
  return {
    heading: "No new market was opened",
    text: `“${id}” was opened before with these settings, and ${state}. For a new market, give another id, or delete the old one.`,
    no: "Go back",
    yes: "Show the old one",
  };
}

/**
 * Names a refused field by its label and not by its place in the request, and goes to it.
 *
 * @param {unknown} failure
 */
function inFormsWords(failure) {
  const taken = refused(failure, "conflict");
  const place = /^request:\d+:\d+: (?:(\w+): )?(.*)$/s.exec(messageOf(failure));
  const [field, cause] = taken
    ? ["id", "another market has it; give another, or delete that one"]
    : [place?.[1], place?.[2]];
  const id = CONTROLS.get(field ?? "");
  const control = id && document.getElementById(id);
  if (!(control instanceof HTMLInputElement)) {
    return cause ? new Error(cause) : failure;
  }
  control.closest("details")?.setAttribute("open", "");
  control.focus();
  const unit = field?.endsWith("Ms") ? " (in thousandths of a second)" : "";
  return new Error(`${control.labels?.[0].textContent?.trim()}: ${cause}${unit}`);
}

function settings() {
  const text = (/** @type {string} */ id) => input(id).value.trim() || undefined;
  const choice = (/** @type {string} */ id) => select(id).value || undefined;
  const millis = (/** @type {string} */ id) => {
    const seconds = amountIn(input(id));
    return seconds && Math.round(1000 * seconds);
  };
  const common = {
    id: text("market-id"),
    objective: choice("objective"),
    mechanism: choice("mechanism"),
    seed: text("seed"),
    zone: text("zone"),
  };
  if (opensShop()) {
    return { ...common, ...shopSettings() };
  }
  return {
    ...common,
    admission: choice("admission"),
    // Or the first holder to come would start a clock that uses up the others' seats.
    start: choice("admission") === "seats" ? "manual" : undefined,
    deal: input("deal").checked,
    deadlineMs: millis("deadline"),
    stepMs: millis("step-time"),
  };
}
