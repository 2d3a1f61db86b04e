import assert from "node:assert/strict";
import { test } from "node:test";
import { ticks } from "../../../assets/common/scales.js";

const texts = (marks) => marks.map(({ text }) => text);

test("ticks are round numbers inside the range", () => {
  assert.deepEqual(texts(ticks(-5.12, 5.12, 6)), ["-4", "-2", "0", "2", "4"]);
  assert.deepEqual(texts(ticks(0.1, 0.35, 3)), ["0.1", "0.2", "0.3"]);
});

test("very small and very large ticks have an exponent, so that they fit", () => {
  assert.deepEqual(texts(ticks(-6e-4, 6e-4, 3)), ["-5e-4", "0", "5e-4"]);
  assert.deepEqual(texts(ticks(0.9e9, 2.1e9, 3)), ["1e9", "1.5e9", "2e9"]);
});

test("a deep zoom has no ticks, because they would be too long", () => {
  assert.deepEqual(ticks(1, 1 + 1e-9, 5), []);
});
