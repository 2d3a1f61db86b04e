import assert from "node:assert/strict";
import { test } from "node:test";
import { fittedRange, ticks } from "../../assets/common/scales.js";

const texts = (marks) => marks.map(({ text }) => text);

test("ticks are round numbers inside the range", () => {
  assert.deepEqual(texts(ticks(-5.12, 5.12, 6)), ["-4", "-2", "0", "2", "4"]);
  assert.deepEqual(texts(ticks(0.1, 0.35, 3)), ["0.1", "0.2", "0.3"]);
});

test("a deep zoom has no ticks, for they would be too long", () => {
  assert.deepEqual(ticks(1, 1 + 1e-9, 5), []);
});

test("a range has a margin, even around one value or none", () => {
  assert.deepEqual(fittedRange([0, 100], false), [-6, 106]);
  assert.deepEqual(fittedRange([3, 3], false), [2, 4]);
  assert.deepEqual(fittedRange([Number.NaN], false), [-0.06, 1.06]);
});
