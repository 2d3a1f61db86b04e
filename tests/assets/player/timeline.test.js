import assert from "node:assert/strict";
import { test } from "node:test";
import { END, START, Timeline } from "../../../assets/player/playback/timeline.js";
import { arrived, even, run } from "./runs.js";

const timelineOf = (runs, mode) =>
  new Timeline(runs, 100, { sync: "evaluations", explained: null, ...mode });
const at = (timeline, position) => arrived(() => timeline.moment(position));
const generations = ({ frames }) => frames.map(({ generation }) => generation);
const tried = ({ layers }) => [...(layers.find(({ role }) => role === 0)?.values ?? [])];

test("by evaluations, every panel has spent the same", async () => {
  const timeline = timelineOf([run(even(10)), run(even(25)), run(even(5))]);
  const fourth = await at(timeline, { generation: 4 });
  assert.deepEqual(generations(fourth), [4, 1, 8]);
  assert.deepEqual(fourth.evaluations, [40, 40, 40]);
  assert.deepEqual(generations(await at(timeline, { evaluations: 45 })), [4, 1, 9]);
});

test("within a generation a panel shows the points tried so far, also during its set-up", async () => {
  const timeline = timelineOf([run(even(1)), run([30, 70])]);
  const { frames } = await at(timeline, { generation: 2 });
  assert.deepEqual([frames[1].generation, tried(frames[1])], [-1, [1, 1 / 2]]);
  const later = await at(timeline, { evaluations: 32 });
  assert.deepEqual(later.frames.map(tried), [[], [1 / 31, 1 / 32]]);
});

test("the timeline starts when the first panel is set up", async () => {
  const moment = await at(timelineOf([run([30, 70]), run(even(10))]), { evaluations: 5 });
  assert.deepEqual([moment.atStart, ...moment.evaluations], [true, 30, 30]);
});

test("by generations, a run that has ended waits for the longest", async () => {
  const timeline = timelineOf([run(even(25)), run(even(10))], { sync: "generations" });
  const moment = await at(timeline, { generation: 7 });
  assert.deepEqual([generations(moment), moment.atEnd], [[4, 7], false]);
  assert.deepEqual(generations(await at(timeline, END)), [4, 10]);
  assert.equal(timeline.length, 10);
});

test("Explain counts phases, and generation 0 has none", async () => {
  const timeline = timelineOf([run(even(10), { phases: 3 })], { explained: 0 });
  const start = await at(timeline, START);
  const places = [];
  for (const steps of [0, 1, 3, 4]) {
    const { generation, phase } = await at(timeline, timeline.stepped(start, steps));
    places.push(`${generation} ${phase}`);
  }
  assert.deepEqual(places, ["0 null", "1 0", "1 2", "2 0"]);
});

test("a step goes to the end of the generation, or back to its beginning", async () => {
  const timeline = timelineOf([run(even(10)), run(even(25))]);
  const moment = await at(timeline, { evaluations: 45 });
  assert.equal((await at(timeline, timeline.stepped(moment, 1))).evaluations[1], 50);
  assert.equal((await at(timeline, timeline.stepped(moment, -1))).evaluations[1], 40);
});

test("a step visits a generation that evaluates nothing", async () => {
  const timeline = timelineOf([run([0, 50, 0, 0, 50])]);
  const next = timeline.stepped(await at(timeline, { generation: 1 }), 1);
  assert.equal((await at(timeline, next)).generation, 2);
});

test("the race goes on after the first run has stopped early", async () => {
  const timeline = timelineOf([run([0, 10, 10]), run(even(25))]);
  const stopped = await at(timeline, { generation: 2 });
  assert.deepEqual([stopped.atEnd, stopped.finished], [false, false]);
  const next = await at(timeline, timeline.stepped(stopped, 1));
  assert.deepEqual([...next.evaluations, next.frames[0].spent], [25, 25, 20]);
  assert.equal((await at(timeline, END)).finished, true);
});

test("another panel's event is at its own evaluation", async () => {
  const timeline = timelineOf([run(even(10)), run(even(25), { events: [[1, "Shrink"]] })]);
  const event = timeline.nextEvent(await at(timeline, START));
  assert.deepEqual(event, { place: 25, generation: 1, name: "Shrink", panel: 1 });
  assert.equal(timeline.nextEvent(await at(timeline, { evaluations: 25 })), undefined);
});

test("the explained panel sets the pace, and a click on the curve finds its place", async () => {
  const timeline = timelineOf([run(even(10)), run(even(25), { phases: 2 })], { explained: 1 });
  assert.deepEqual(generations(await at(timeline, { evaluations: 40 })), [5, 2]);
});

test("the start needs only the first chunk, and a jump goes only as far as it must", async () => {
  const asked = [];
  const timeline = timelineOf([run(even(1), { asked })]);
  await at(timeline, START);
  assert.deepEqual(asked, ["frames 0"]);
  await at(timeline, { evaluations: 50 });
  assert.deepEqual(asked.slice(0, 4), ["frames 0", "frames 1", "frames 6", "frames 11"]);
  assert.equal(timeline.histories[0].done, false);
});

test("the next event is sure once every run is known up to it", async () => {
  const runs = [
    run(even(1), { events: [[70, "Late"]] }),
    run(even(2), { events: [[15, "Early"]] }),
  ];
  const timeline = timelineOf(runs);
  const start = await at(timeline, START);
  await arrived(() => {
    const history = timeline.horizonOfNextEvent(start);
    for (const buffer of runs) buffer.want({ history, points: false });
    return runs.every((buffer) => buffer.knows(history));
  });
  assert.equal(timeline.nextEvent(start).name, "Early");
  assert.ok(timeline.histories.every(({ done }) => !done));
});
