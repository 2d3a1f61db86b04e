import assert from "node:assert/strict";
import { test } from "node:test";
import { extent, lastAtMost, whole } from "../../../assets/common/numbers.js";

test("a whole number has commas", () => {
  assert.equal(whole(1234567), "1,234,567");
});

test("a search finds the last value within a limit", () => {
  const found = [0, 1, 4, 5, 99].map((limit) => lastAtMost([1, 5, 5, 9], limit));
  assert.deepEqual(found, [-1, 0, 0, 2, 3]);
});

test("an extent leaves out what is not finite", () => {
  assert.deepEqual(extent([3, Number.NaN, -Infinity, -2, Infinity]), [-2, 3]);
});
