import assert from "node:assert/strict";
import { test } from "node:test";
import { extent, lastAtMost, rounded, whole } from "../../../assets/common/numbers.js";

test("numbers are rounded for the screen", () => {
  const cases = [
    [0, "0"],
    [0.012345, "0.0123"],
    [-1234.5678, "-1,235"],
    [2.5e-9, "2.5e-9"],
    [3e12, "3e12"],
    [Number.NaN, "undefined"],
  ];
  for (const [value, text] of cases) assert.equal(rounded(value), text);
  assert.equal(whole(1234567), "1,234,567");
});

test("a search finds the last value within a limit", () => {
  const found = [0, 1, 4, 5, 99].map((limit) => lastAtMost([1, 5, 5, 9], limit));
  assert.deepEqual(found, [-1, 0, 0, 2, 3]);
});

test("an extent leaves out what is not finite", () => {
  assert.deepEqual(extent([3, Number.NaN, -Infinity, -2, Infinity]), [-2, 3]);
});
