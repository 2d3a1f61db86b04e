import assert from "node:assert/strict";
import { test } from "node:test";
import { apart, horizon, rangeAcross, rangeUp, span } from "../../../assets/player/curve/ranges.js";

test("the axis grows in a few steps, and the lines fill 40% of it or more", () => {
  const ends = new Set();
  for (let reached = 100; reached <= 10_000; reached += 20) {
    const { high } = rangeAcross(horizon(reached, 100, 10_000), false);
    assert.ok(reached / high >= 0.4 && reached < high, `at ${reached}`);
    ends.add(high);
  }
  assert.ok(ends.size < 10);
});

test("the values that are shown do not reveal the end", () => {
  const line = { kind: "run", panel: 0, x: [1, 10, 500], y: [80, 3, 1e-9] };
  assert.deepEqual(span([line], [100], 0), [3, 80]);
});

test("a range has room around one value, or none", () => {
  for (const log of [true, false]) {
    for (const values of [
      [3, 3],
      [Infinity, -Infinity],
    ]) {
      const { low, high } = rangeUp(values, log);
      assert.ok(low < high && Number.isFinite(high - low));
    }
  }
});

test("names at one height move apart, in order and within the plot", () => {
  assert.deepEqual(apart([99, 98, 10], 12, 0, 100), [100, 88, 10]);
});
