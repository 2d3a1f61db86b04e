import assert from "node:assert/strict";
import test from "node:test";
import { draftsAfter } from "../../../assets/common/drafts.js";

/** @type {[string, string][]} */
const drafts = [
  ["formula", "x +"],
  ["subject_to.1", "y <"],
];

test("a new function replaces the draft of a formula, but not that of a constraint", () => {
  assert.deepEqual(draftsAfter(drafts, ["function", "sphere"]), [drafts[1]]);
  assert.deepEqual(draftsAfter(drafts, ["shift", ""]), drafts);
});

test("a draft follows its constraint when an earlier one is removed", () => {
  assert.deepEqual(draftsAfter(drafts, ["subject_to.0", ""])[1], ["subject_to.0", "y <"]);
  assert.deepEqual(draftsAfter(drafts, ["subject_to.1", ""]), [drafts[0]]);
  assert.deepEqual(draftsAfter(drafts, ["subject_to.2", ""]), drafts);
});
