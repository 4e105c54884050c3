/** @import { Turn } from "./protocol.js" */
import { count } from "../common/numbers.js";
import { optionsOf, reportedFor } from "./options.js";

/** The blank modules that a scanner needs around a code. */
const QUIET = 4;
const SIDE = 300;
const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/** @param {string[]} rows a 1 for each dark module */
export function drawQrCode(rows) {
  const side = rows.length + 2 * QUIET;
  const squares = rows.flatMap((row, y) =>
    [...row].map((module, x) => (module === "1" ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return shape(
    "svg",
    {
      viewBox: `${-QUIET} ${-QUIET} ${side} ${side}`,
      role: "img",
      "aria-label": "The link as a QR code",
    },
    shape("path", { d: squares.join("") }),
  );
}

/** @param {number} least */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * Math.ceil(least / power);
}

/**
 * Each reported value over the true one. Reports that fall together make a larger dot.
 *
 * @param {Turn[]} turns
 */
export function drawReports(turns) {
  const pairs = turns.flatMap(({ report, ...turn }) =>
    report ? optionsOf(turn).map((option) => [option.value, reportedFor(report, option)]) : [],
  );
  const most = 5 * roundStep(pairs.reduce((top, [value]) => Math.max(top, value), 0) / 4 || 1);
  const place = (/** @type {number} */ amount) => Math.round(SIDE * Math.min(1, amount / most));
  /** @type {Map<string, {cx: number, cy: number, class: string, reports: number}>} */
  const dots = new Map();
  for (const [value, said] of pairs) {
    const dot = { cx: place(value), cy: SIDE - place(said), class: said === value ? "" : "untrue" };
    const key = JSON.stringify(dot);
    dots.set(key, { ...dot, reports: (dots.get(key)?.reports ?? 0) + 1 });
  }
  const below = pairs.filter(([value, said]) => said < value).length;
  const above = pairs.filter(([value, said]) => said > value).length;
  const summary = `Reported values: ${count(pairs.length - below - above)} true, ${count(below)} too low, ${count(above)} too high.`;
  const ticks = [0, 0.2, 0.4, 0.6, 0.8].flatMap((share) => [
    shape(
      "text",
      { x: SIDE * share, y: SIDE + 16, "text-anchor": "middle" },
      SHORT.format(most * share),
    ),
    shape(
      "text",
      { x: -6, y: SIDE * (1 - share) + 4, "text-anchor": "end" },
      SHORT.format(most * share),
    ),
  ]);
  const drawing = shape(
    "svg",
    { viewBox: `-60 -14 ${SIDE + 74} ${SIDE + 54}`, role: "img", "aria-label": summary },
    shape("path", { d: `M0 0V${SIDE}H${SIDE}M0 ${SIDE}L${SIDE} 0` }),
    ...ticks,
    shape("text", { x: SIDE / 2, y: SIDE + 34, "text-anchor": "middle" }, "True value"),
    shape(
      "text",
      { transform: `translate(-46 ${SIDE / 2}) rotate(-90)`, "text-anchor": "middle" },
      "Reported",
    ),
  );
  for (const { reports, ...dot } of dots.values()) {
    drawing.append(shape("circle", { ...dot, r: Math.min(12, 2 + 2 * Math.sqrt(reports)) }));
  }
  return {
    drawing,
    note: `${summary} The truth lies on the diagonal, and a report that is off the scale on the top edge.`,
  };
}
