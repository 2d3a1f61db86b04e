// `tests/ants/test_shared_rules.py` tests the library with the same cases.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { rounded } from "../../assets/common/numbers.js";
import { beatsOptimum, places, quartiles } from "../../assets/player/data/others.js";
import { digitsNeeded } from "../../assets/player/data/standing.js";

const CASES = JSON.parse(readFileSync(new URL("../shared_rules.json", import.meta.url), "utf8"));
const RULES = { errorScale: { factor: 1 }, ties: { target: 1e-8, digits: 12 } };
const withInfinity = (values) => values.map((value) => value ?? Infinity);

test("numbers are rounded as in the library", () => {
  for (const { value, digits, text } of CASES.rounding)
    assert.equal(rounded(value ?? Infinity, digits), text);
});

test("runs get the same places as in a study", () => {
  for (const { sign, optimum, tolerance, values, ...expected } of CASES.places) {
    const problem = { ...RULES, sign, optimum, optimumTolerance: tolerance };
    const bests = values.map((value) => value ?? undefined);
    assert.deepEqual(places(problem, bests), expected.places, expected.case);
    const isBeaten = bests.some((best) => beatsOptimum(problem, best));
    assert.equal(isBeaten, expected.beaten, expected.case);
  }
});

test("the scoreboard prints as many digits as a study's table", () => {
  const problem = { ...RULES, sign: 1, optimum: null };
  for (const { values, least, digits } of CASES.digits)
    assert.equal(digitsNeeded(problem, values, Number, least), digits);
});

test("a band has the same quartiles as in a study", () => {
  for (const { values, quartiles: expected } of CASES.quartiles)
    assert.deepEqual(quartiles(withInfinity(values)), withInfinity(expected));
});
