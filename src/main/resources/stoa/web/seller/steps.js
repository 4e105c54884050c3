import { showConnected } from "../common/alerts.js";
import { act, find, say } from "../common/dom.js";
import { Refusal } from "../common/http.js";
import { sentence, STAGES, worded } from "./words.js";

/** The options whose fields are folded away until they are needed. */
const FOLDED = [
  "dates",
  "dateFormat",
  "decimal",
  "zone",
  "skipUnreadable",
  "scaleDemand",
  "scaleValues",
  "overbook",
];

/**
 * Hides the steps after this one, whose results no longer hold.
 *
 * @param {Element} step
 */
export function hideAfter(step) {
  for (let later = step.nextElementSibling; later; later = later.nextElementSibling) {
    later.toggleAttribute("hidden", true);
    later.querySelector("[role=alert]")?.replaceChildren();
  }
}

/**
 * @typedef {object} Step
 * @property {string} id its form
 * @property {string} next the part of the page that it fills
 * @property {(work: import("./jobs.js").Work) => Promise<any>} ask
 * @property {(result: any) => void} show
 */

/**
 * Makes a form a step. It asks with progress and Cancel on show, and then the next appears.
 *
 * @param {Step} step
 * @param {AbortSignal} left ends the view
 * @param {(result: any) => void} done
 */
export function step({ id, next, ask, show }, left, done) {
  const form = find(id, HTMLFormElement);
  const [steps, working] = [find("steps"), find("working")];
  form.addEventListener("input", () => hideAfter(form));
  act(form, /** @type {HTMLElement} */ (form.querySelector("[role=alert]")), async () => {
    const ending = new AbortController();
    const end = () => ending.abort();
    left.addEventListener("abort", end);
    find("cancel").onclick = end;
    hideAfter(form);
    reached("waiting");
    [steps.inert, working.hidden] = [true, false];
    find("cancel").focus({ preventScroll: true });
    let shown = form;
    try {
      const result = await ask({ signal: ending.signal, reached });
      show(result);
      shown = /** @type {HTMLFormElement} */ (find(next));
      shown.hidden = false;
      done(result);
      // So that Back returns to this step, and does not leave the page.
      history.pushState(null, "");
    } catch (failure) {
      throw ending.signal.aborted ? new Error("Cancelled.") : explained(failure, form);
    } finally {
      left.removeEventListener("abort", end);
      [steps.inert, working.hidden] = [false, true];
      showConnected(true);
      const heading = shown.querySelector("h2");
      heading?.focus({ preventScroll: true });
      if (shown !== form) {
        heading?.scrollIntoView({ behavior: "smooth" });
      }
    }
  });
}

/**
 * @param {string} stage
 * @param {number} [share] with none, the bar only shows that work goes on
 */
function reached(stage, share) {
  say("stage", STAGES[stage]);
  if (share) {
    find("share", HTMLProgressElement).value = share;
  } else {
    find("share").removeAttribute("value");
  }
}

/**
 * Puts a refusal in the form's words, and unfolds any field that it names.
 *
 * @param {unknown} failure
 * @param {HTMLFormElement} form
 */
function explained(failure, form) {
  if (!(failure instanceof Refusal)) {
    return failure;
  }
  /** @type {import("./words.js").Problem | undefined} */
  const problem = failure.details.problem;
  if (problem?.parts.some(({ option }) => option && FOLDED.includes(option))) {
    form.querySelector("details")?.toggleAttribute("open", true);
  }
  return new Error(problem ? worded(problem) : sentence(failure.message));
}
