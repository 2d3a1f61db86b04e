import assert from "node:assert/strict";
import { test } from "node:test";
import { ticks } from "../../../assets/common/scales.js";

const texts = (marks) => marks.map(({ text }) => text);

test("ticks are round numbers inside the range", () => {
  assert.deepEqual(texts(ticks(-5.12, 5.12, 6)), ["-4", "-2", "0", "2", "4"]);
  assert.deepEqual(texts(ticks(0.1, 0.35, 3)), ["0.1", "0.2", "0.3"]);
});

test("a deep zoom has no ticks, because they would be too long", () => {
  assert.deepEqual(ticks(1, 1 + 1e-9, 5), []);
});
