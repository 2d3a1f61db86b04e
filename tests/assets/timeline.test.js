import assert from "node:assert/strict";
import { test } from "node:test";
import { Timeline } from "../../assets/player/playback/timeline.js";

/** A run of 100 evaluations. */
function buffer(ants, events = []) {
  const generations = 100 / ants;
  const evaluations = Array.from({ length: generations + 1 }, (_, at) => at * ants);
  return { history: { generations, events, columns: { evaluations } }, frame: () => undefined };
}

test("by evaluations, no panel has spent more than the first", () => {
  const timeline = new Timeline([buffer(10), buffer(25), buffer(5)], "evaluations", 0);
  assert.equal(timeline.last, 10);
  assert.deepEqual(timeline.moment(4).generations, [4, 1, 8]);
  assert.deepEqual(timeline.moment(4.5).generations, [4, 1, 9]);
});

test("by generations, a run that has ended waits for the longest", () => {
  const timeline = new Timeline([buffer(25), buffer(10)], "generations", 0);
  assert.equal(timeline.last, 10);
  assert.deepEqual(timeline.moment(7).generations, [4, 7]);
});

test("Explain counts phases, and generation 0 has none", () => {
  const timeline = new Timeline([buffer(10)], "evaluations", 3);
  const places = [0, 1, 3, 4].map((position) => timeline.moment(position));
  assert.deepEqual(
    places.map(({ generations, phase }) => `${generations} ${phase}`),
    ["0 null", "1 0", "1 2", "2 0"],
  );
});

test("another panel's event is at the first position that shows it", () => {
  const timeline = new Timeline([buffer(10), buffer(25, [[1, "Shrink"]])], "evaluations", 0);
  assert.deepEqual(timeline.events(), [{ position: 3, name: "Shrink", panel: 1 }]);
});

test("the explained panel sets the pace, and a click on the curve finds its place", () => {
  const timeline = new Timeline([buffer(10), buffer(25)], "evaluations", 2, 1);
  assert.equal(timeline.last, 8);
  assert.deepEqual(timeline.moment(timeline.positionOf("evaluations", 40)).generations, [5, 2]);
});
