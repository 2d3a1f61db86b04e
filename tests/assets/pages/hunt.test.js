import assert from "node:assert/strict";
import { test } from "node:test";
import { chunkOf, comparison } from "../../../assets/pages/tries.js";
import { earlyEnd } from "../../../assets/player/data/remarks.js";

const problem = {
  sign: 1,
  optimum: 0,
  errorScale: { factor: 1 },
  ties: { target: 1e-8, digits: 12 },
};

test("the student's wins and ties are counted separately", () => {
  assert.equal(comparison(problem, 2, [1, 3, 4]), "you beat 2 of its 3 runs.");
  assert.equal(comparison(problem, 2, [1, 2, 4]), "you beat 1 of its 3 runs, and tie with 1.");
  assert.equal(comparison(problem, 0, [1e-9, 5]), "you beat 1 of its 2 runs, and tie with 1.");
});

test("a student who has tries left is not said to have stopped", () => {
  const { history } = chunkOf([[1, 2, 3]], [-5, 5, -5, 5], true);
  assert.equal(earlyEnd(history, 1, 30), "");
});
