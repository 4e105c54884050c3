import { expect, test } from "@playwright/test";
import { readAmount } from "../../main/resources/stoa/web/common/amounts.js";
import { describeItems, nightOf } from "../../main/resources/stoa/web/common/stays.js";
import { nights } from "./support/stays.js";

test("nights in a row are told as a stay", () => {
  const week = nights("double", "2025-07-05", 7);
  for (const [items, words] of [
    [week, "double, 5 to 12 July, 7 nights"],
    [week.toReversed(), "double, 5 to 12 July, 7 nights"],
    [[...week, ...week], "2 × double, 5 to 12 July, 7 nights"],
    [[...week, week[1]], "double, 5 to 12 July, 7 nights + double, 6 July"],
    [[week[0], week[2], week[3]], "double, 5 July + double, 7 to 9 July, 2 nights"],
    [nights("a@b", "2024-02-28", 3), "a@b, 28 February to 2 March, 3 nights"],
    [nights("hut", "2024-12-31", 2), "hut, 31 December to 2 January, 2 nights"],
    [nights("hut", "2999-07-05", 2), "hut, 5 to 7 July 2999, 2 nights"],
    [["sea", "bike", "bike", week[0]], "double, 5 July + sea + 2 × bike"],
    [[], ""],
  ]) {
    expect(describeItems(items)).toBe(words);
  }
  for (const id of ["@2025-07-05", "a@2025-02-30", "a@2025-13-01", "a@2025-7-5", "constructor"]) {
    expect(nightOf(id), id).toBeUndefined();
  }
});

test("a typed amount is read as it was meant, or refused", () => {
  for (const [amount, ...ways] of [
    [150.5, "150,5", "150.5", " 150,50 "],
    [1500.5, "1,500.50", "1.500,5", "1 500,5", "1'500.5", "1500,500"],
    [1234567, "1,234,567", "1.234.567", "1234567."],
    [0.125, "0,125", ",125", ".125"],
    [1.5, "1.500"],
    [1e-9, "1e-9"],
  ]) {
    expect(ways.map(readAmount)).toEqual(ways.map(() => amount));
  }
  expect(() => readAmount("1,500")).toThrow("Write 1500 or 1.5");
  for (const text of ["", ".", "-3", "1,2,3", "15 0", "0x10", "Infinity", "1e999", "12 €"]) {
    expect(() => readAmount(text), text).toThrow("is not an amount");
  }
});
