import { showFailure } from "./alerts.js";

/**
 * Makes an element. Strings become text nodes, so nothing that a user wrote is read as markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) {
    throw new Error(`the page has no #${id}`);
  }
  return /** @type {Kind} */ (element);
}

/** @param {string} id */
export const input = (id) => find(id, HTMLInputElement);

/** @param {string} id */
export const select = (id) => find(id, HTMLSelectElement);

/**
 * Shows the elements whose `data-` attribute has one of these values, and hides its other bearers.
 * A hidden field is disabled, so that the browser does not ask for it.
 *
 * @param {string} attribute
 * @param {...string} values
 */
export function showOnly(attribute, ...values) {
  for (const part of document.querySelectorAll(`[data-${attribute}]`)) {
    const hidden = !values.includes(part.getAttribute(`data-${attribute}`) ?? "");
    part.toggleAttribute("hidden", hidden);
    part.querySelectorAll("input, select").forEach((it) => it.toggleAttribute("disabled", hidden));
  }
}

/**
 * Fills the page with a template, and moves the focus into it. A `slot` in it stands for the
 * template that it names.
 *
 * @param {string} view
 */
export function show(view) {
  const main = find("main");
  // A question about the last screen is void.
  document.querySelector("dialog")?.close();
  const copy = (/** @type {string} */ id) => find(id, HTMLTemplateElement).content.cloneNode(true);
  main.replaceChildren(copy(`${view}-view`));
  main.querySelectorAll("slot").forEach((slot) => slot.replaceWith(copy(slot.name)));
  const field = /** @type {HTMLElement | null} */ (main.querySelector("[autofocus]"));
  (field ?? main.querySelector("h1"))?.focus();
}

/**
 * Sets an element's text, leaving a selection in it alone if that has not changed.
 *
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  const element = find(id);
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Shows a user's name for something, which may be long or run from right to left.
 *
 * @param {string} text
 */
export function named(text) {
  return el("bdi", { className: "name", title: text }, text);
}

/**
 * @param {...(Node | string)} cells
 */
export function row(...cells) {
  return el("tr", {}, ...cells.map((cell) => el("td", {}, cell)));
}

/**
 * A cell's content, with a lesser line below it.
 *
 * @param {Node | string} main
 * @param {Node | string} below
 */
export function twoLines(main, below) {
  return el("div", {}, main, el("div", { className: "hint" }, below));
}

/**
 * Runs a form's or a button's action one call at a time, and shows why it failed.
 *
 * @param {HTMLElement} control
 * @param {HTMLElement} alert
 * @param {() => Promise<void> | void} action
 */
export function act(control, alert, action) {
  control.addEventListener(
    control instanceof HTMLFormElement ? "submit" : "click",
    async (event) => {
      event.preventDefault();
      if (control.ariaBusy === "true") {
        return;
      }
      control.ariaBusy = "true";
      showFailure(alert);
      try {
        await action();
      } catch (failure) {
        showFailure(alert, failure);
      } finally {
        control.ariaBusy = "false";
      }
    },
  );
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Asks before something that cannot be undone. Escape, like the first button, says no.
 *
 * @param {{heading: string, text: string, no: string, yes: string}} question
 * @returns {Promise<boolean>}
 */
export function confirmed({ heading, text, no, yes }) {
  const dialog = el("dialog", { ariaLabel: heading });
  dialog.append(
    el(
      "div",
      { className: "card" },
      el("h2", {}, heading),
      el("p", { className: "muted" }, text),
      el(
        "div",
        { className: "buttons" },
        el("button", { onclick: () => dialog.close() }, no),
        el("button", { className: "danger", onclick: () => dialog.close("yes") }, yes),
      ),
    ),
  );
  document.body.appendChild(dialog).showModal();
  return new Promise((answer) => {
    dialog.onclose = () => {
      dialog.remove();
      answer(dialog.returnValue === "yes");
    };
  });
}
