import assert from "node:assert/strict";
import { test } from "node:test";
import { earlyEnd, failure, remarks } from "../../../assets/player/data/remarks.js";

const columns = { evaluations: [0, 20, 33] };
const stopped = { done: true, error: "", columns };

test("a run has stopped only from its last evaluation on, and only with budget left", () => {
  assert.deepEqual(remarks("mine", stopped, 32, 100), []);
  assert.deepEqual(remarks("mine", stopped, 33, 100), ["mine stopped after 33 evaluations."]);
  assert.equal(earlyEnd(stopped, 90, 100), "Stopped");
  assert.equal(earlyEnd(stopped, 33, 33), "");
  assert.equal(earlyEnd({ ...stopped, done: false }, 33, 100), "");
});

test("an error is reported at once, and the badge waits for it", () => {
  const failed = { ...stopped, error: "KeyError (mine.py, line 3)" };
  const sentence = "mine fails after 33 evaluations. KeyError (mine.py, line 3)";
  assert.deepEqual([failure("mine", failed), failure("mine", stopped)], [sentence, ""]);
  assert.deepEqual(remarks("mine", failed, 33, 100), []);
  assert.deepEqual([earlyEnd(failed, 20, 100), earlyEnd(failed, 33, 100)], ["", "Failed"]);
});

test("points outside the box are counted up to the moment that is shown", () => {
  const wild = { columns: { ...columns, "Points outside the box": [Number.NaN, 1, 5] } };
  assert.deepEqual(remarks("mine", wild, 19, 100), []);
  assert.match(remarks("mine", wild, 20, 100)[0], /in 1 evaluation\./);
  assert.match(remarks("mine", wild, 33, 100)[0], /in 5 evaluations\./);
});
