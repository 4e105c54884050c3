// What the seller has answered and been told, kept for the life of the tab so that leaving the
// page or reloading it loses nothing. The file itself stays with the seller.

import { find } from "../common/dom.js";
import { Stored } from "../common/storage.js";

/**
 * @typedef {object} Progress
 * @property {string} file its name
 * @property {Record<string, any>} results by step, for those whose results still hold
 * @property {Record<string, string | boolean>} answers by field
 */

/** @type {Stored<Progress>} */
const stored = new Stored("sessionStorage", "seller");

addEventListener("signout", () => (stored.value = undefined));

/** @returns {Progress} */
export function savedProgress() {
  return stored.value ?? { file: "", results: {}, answers: {} };
}

/**
 * @param {string} file
 * @param {Record<string, any>} results
 */
export function saveProgress(file, results) {
  const answers = Object.fromEntries(
    fields().map((field) => [keyOf(field), isTicked(field) ? field.checked : field.value]),
  );
  // If the prices are too large for the browser to keep, the steps before them remain.
  stored.value = {
    file,
    answers,
    results: { ...results, "test-step": undefined, "shop-step": undefined },
  };
  stored.value = { file, answers, results };
}

/**
 * Fills the fields that there are so far.
 *
 * @param {Progress["answers"]} answers
 */
export function restoreAnswers(answers) {
  for (const field of fields().filter((each) => keyOf(each) in answers)) {
    Object.assign(field, { [isTicked(field) ? "checked" : "value"]: answers[keyOf(field)] });
  }
}

function fields() {
  return /** @type {HTMLInputElement[]} */ ([
    ...find("steps").querySelectorAll("input:not([type=file]), select"),
  ]);
}

/** @param {HTMLInputElement} field */
function keyOf(field) {
  return field.id || field.name;
}

/** @param {HTMLInputElement} field */
function isTicked(field) {
  return field.type === "checkbox" || field.type === "radio";
}
