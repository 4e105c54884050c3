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

/**
 * Fills the page with a template, and moves the focus into it.
 *
 * @param {string} view
 */
export function show(view) {
  const main = find("main");
  main.replaceChildren(find(`${view}-view`, HTMLTemplateElement).content.cloneNode(true));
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
      alert.textContent = "";
      try {
        await action();
      } catch (failure) {
        alert.textContent = messageOf(failure);
      } finally {
        control.ariaBusy = "false";
      }
    },
  );
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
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
