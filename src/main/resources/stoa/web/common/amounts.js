// Amounts that people type. A field of the type "number" drops a comma in silence, and so takes
// 150,5 for 1505. Such a field is therefore text, with `inputmode="decimal"`, and is read here.

/** The ways to write an amount. Each has the whole part, and then any decimals. */
const FORMS = [
  /^(\d*)[.,](\d+)$/,
  /^(\d+)[.,]?$/,
  /^(\d{1,3}(?:,\d{3})+)(?:\.(\d*))?$/,
  /^(\d{1,3}(?:\.\d{3})+)(?:,(\d*))?$/,
  /^(\d{1,3}(?:[\s'’]\d{3})+)(?:[.,](\d*))?$/,
];

/**
 * Reads an amount of 0 or more, with a decimal point or comma, and any marks between thousands.
 *
 * @param {string} typed
 * @throws {Error} if it is no amount, or could be two
 */
export function readAmount(typed) {
  const text = typed.trim();
  // The pages write thousands so, and half the world writes decimals so.
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    const [whole, decimal] = ["", "."].map((mark) => Number(text.replace(",", mark)));
    throw new Error(`“${text}” could be two amounts. Write ${whole} or ${decimal}.`);
  }
  const [, whole, decimals = ""] = FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
  if (whole !== undefined) {
    return Number(`0${whole.replace(/\D/g, "")}.${decimals}`);
  }
  if (/^\d+(\.\d+)?e[-+]?\d{1,2}$/i.test(text)) {
    return Number(text);
  }
  throw new Error(`“${text}” is not an amount. Write one of 0 or more, such as 150.5.`);
}

/**
 * The amount in a field, or undefined if that is empty.
 *
 * @param {HTMLInputElement} field
 * @throws {Error} that names the field, which gets the focus
 */
export function amountIn(field) {
  try {
    return field.value.trim() ? readAmount(field.value) : undefined;
  } catch (failure) {
    field.closest("details")?.setAttribute("open", "");
    field.focus();
    const label = field.ariaLabel ?? field.labels?.[0]?.textContent?.trim();
    throw new Error(`${label}: ${/** @type {Error} */ (failure).message}`);
  }
}
