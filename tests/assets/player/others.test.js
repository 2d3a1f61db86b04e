import assert from "node:assert/strict";
import { test } from "node:test";
import { seedOf, tally } from "../../../assets/player/data/others.js";
import { digitsNeeded, placings, standing } from "../../../assets/player/data/standing.js";

const ties = { target: 1e-8, digits: 12 };
const errorScale = { factor: 1 };
const LOW = { sign: 1, optimum: 0, optimumTolerance: 1e-8, errorScale, ties };
const HIGH = { sign: -1, optimum: null, errorScale, ties };
/** Returns a run that finds 9 at once, and `end` at the 50th evaluation. */
const run = (end) => ({ improvedAt: [1, 50], improvedTo: [9, end] });
const panel = (name, end, spent = 100) => ({ name, run: run(end), spent });
const others = (...rows) => ({ runs: rows.map((row) => row.map(run)) });

test("seeds without a feasible point are counted, and are not called ties", () => {
  const problem = { ...LOW, constrained: true };
  const none = { improvedAt: [], improvedTo: [] };
  assert.match(
    standing(problem, { runs: [[none], [run(1)], [none]] }, [panel("A", 2)], true),
    /better than 2 of 3 .* Of the other runs, 2 have no feasible point\.$/,
  );
  const runs = [
    [none, none],
    [none, run(1)],
    [run(1), run(1)],
  ];
  assert.match(
    standing(problem, { runs }, [panel("A", 2), panel("B", 1)], true),
    /it wins 1, 1 is a tie and 1 has no feasible point\.$/,
  );
});

test("a run is compared with the other seeds at the moment that is shown", () => {
  const three = others([1], [3], [1e-12]);
  const said = (own, finished = true, problem = LOW) => standing(problem, three, [own], finished);
  assert.equal(
    said(panel("A", 2)),
    "At the end, this run is better than 1 of 3 runs with other seeds.",
  );
  assert.match(said(panel("A", 0)), /than 2 of 3 .* ties with 1, because errors of 1e-8 or less/);
  assert.match(
    said(panel("A", 0, 20), false),
    /^At this moment, .* ties with 3 of 3 .* values are equal/,
  );
  assert.match(said(panel("A", 5)), /worse than 3 of 3/);
  assert.match(said(panel("A", 2), true, HIGH), /better than 2 of 3/);
  const lost = { name: "A", run: { improvedAt: [], improvedTo: [] }, spent: 100 };
  assert.match(said(lost), /has no valid point. There is one in 3 of 3/);
  assert.match(standing(LOW, others([1, 2]), [lost, lost], false), /^No run has found a valid/);
});

test("a race accounts for every other seed, and says which moment it is about", () => {
  const four = others([1, 2], [1, 2], [2, 1], [0, 1e-9]);
  assert.equal(
    standing(LOW, four, [panel("A", 5), panel("B", 4)], true),
    "B wins. At the end of 4 runs with other seeds, it wins 1, A wins 2 and 1 is a tie.",
  );
  assert.equal(
    standing(LOW, others([1, 2]), [panel("A", 5), panel("B", 4)], false),
    "B is ahead now. At the same moment in 1 run with another seed, it is ahead in none and A is ahead in 1.",
  );
  assert.equal(
    standing(LOW, four, [panel("A", 5, 20), panel("B", 4, 20)], false),
    "A and B tie now, because their values are equal. At the same moment in 4 runs with other seeds, 4 are ties.",
  );
});

test("the badges and the scoreboard state the same tie as the sentence", () => {
  const words = (bests, finished) => placings(LOW, bests, finished).map(({ word }) => word);
  assert.deepEqual(words([1e-9, 1e-30, 2, undefined], true), ["Tie", "Tie", "3rd", ""]);
  assert.match(
    standing(LOW, others([1, 2]), [panel("A", 1e-9), panel("B", 1e-30)], true),
    /^A and B tie, because errors of 1e-8 or less count as equal\./,
  );
  assert.deepEqual(words([2, 1], true), ["2nd", "Wins"]);
  assert.deepEqual(words([2, 1], false), ["2nd", "Ahead"]);
  assert.deepEqual(words([undefined, undefined], true), ["", ""]);
});

test("the scoreboard prints enough digits to tell apart runs that do not tie", () => {
  const digits = (...bests) => digitsNeeded(LOW, bests, (best) => best, 6);
  assert.equal(digits(1, 2, undefined), 6);
  assert.equal(digits(0.994959061, 0.994959072), 8);
  assert.equal(digits(0.1 + 0.2, 0.3), 6);
});

test("the best, typical and worst seeds go by how their runs end", () => {
  const runs = [5, 1, 3].map((end, at) => [at + 1, run(end)]);
  const seeds = ["best", "typical", "worst"].map((which) => seedOf(LOW, runs, which));
  assert.deepEqual(seeds, [2, 3, 1]);
});

test("a tally counts wins and ties at the end, or the runs that end under an error", () => {
  const four = others([1, 2], [0, 1e-9], [3, 3], [1, 5]);
  assert.deepEqual(tally(LOW, four), { wins: [2, 0], ties: 2 });
  const nothing = { improvedAt: [], improvedTo: [] };
  assert.deepEqual(tally(LOW, { runs: [[nothing, nothing]] }), { wins: [0, 0], ties: 0 });
  assert.deepEqual(tally(LOW, four, 1.5), { wins: [3, 1], ties: 0 });
});
