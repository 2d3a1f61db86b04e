import assert from "node:assert/strict";
import { test } from "node:test";
import { invitationOf } from "../../../assets/player/controls/invitation.js";

const plan = (titles, sign = 1) => ({
  problem: { sign },
  panels: titles.map((title) => ({ title })),
  budget: 2500,
  lesson: null,
});
const termsOf = (titles) => Object.fromEntries(invitationOf(plan(titles)).terms);

test("API is explained only when it is one of the algorithms", () => {
  assert.deepEqual(Object.keys(termsOf(["PSO"])), ["Budget", "Generation", "Seed"]);
  assert.match(termsOf(["PSO", "API"]).API, /Pachycondyla apicalis/);
});

test("the question and the budget suit the goal and the number of algorithms", () => {
  assert.equal(invitationOf(plan(["DE"])).question, "Can this algorithm find the lowest point?");
  assert.match(invitationOf(plan(["DE", "GA"], -1)).question, /^Which .* highest value/);
  assert.match(termsOf(["DE"]).Budget, /2,500\.$/);
  assert.match(termsOf(["DE", "GA"]).Budget, /2,500 each\.$/);
});
