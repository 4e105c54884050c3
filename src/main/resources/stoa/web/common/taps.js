// Every page loads this, so that a double click or tap never acts twice. The second half may land
// on another button, which has taken the first one's place, so the whole page ignores it.

const DOUBLE_TAP_MS = 500;

let timer = 0;

/** Ignores the pointer for a moment. A screen that comes unasked calls this too. */
export function holdTaps() {
  clearTimeout(timer);
  document.body.classList.add("untappable");
  timer = setTimeout(() => document.body.classList.remove("untappable"), DOUBLE_TAP_MS);
}

/**
 * Whether an event is at a button or link. Those within `data-repeats`, such as a pager's, are
 * meant to be pressed again and again.
 *
 * @param {Event} event
 */
function actsOnce({ target }) {
  return (
    target instanceof Element && target.closest("button, a") && !target.closest("[data-repeats]")
  );
}

/** @param {Event} event */
function ignore(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

addEventListener(
  "click",
  (event) => {
    // `detail` is 0 for a key, and 2 for a double click that the system allows longer than we do.
    if (event.detail > 0 && actsOnce(event)) {
      holdTaps();
      if (event.detail > 1) {
        ignore(event);
      }
    }
  },
  { capture: true },
);

// Nor does an ignored click take the focus away, or select text.
addEventListener("mousedown", (event) => document.body.matches(".untappable") && ignore(event));

// A held Enter presses whatever has the focus, many times a second.
addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && ignore(event), {
  capture: true,
});
