import assert from "node:assert/strict";
import { test } from "node:test";
import { Clock } from "../../../assets/player/playback/clock.js";
import { START, Timeline } from "../../../assets/player/playback/timeline.js";
import { arrived, even, run } from "./runs.js";

const caughtUp = (clock) => arrived(() => clock.ready || clock.catchUp());

async function started(speed, ...runs) {
  const clock = new Clock();
  clock.speed = speed;
  clock.use(new Timeline(runs, 100, { sync: "evaluations", explained: null }), START);
  await caughtUp(clock);
  return clock;
}

async function play(clock, seconds) {
  clock.play();
  await caughtUp(clock);
  for (let frame = 0; frame < 8 * seconds; frame++) {
    clock.advance(1 / 8);
    await caughtUp(clock);
  }
}

test("it plays the first panel's generations at the chosen speed, and stops at the end", async () => {
  const clock = await started(2, run(even(20)), run(even(25)));
  await play(clock, 1.25);
  assert.deepEqual(clock.moment.evaluations, [50, 50]);
  await play(clock, 2);
  assert.deepEqual([clock.playing, clock.moment.evaluations[0]], [false, 100]);
  await play(clock, 0.5);
  assert.equal(clock.moment.evaluations[0], 20);
});

test("Pause goes back only to a generation that has just ended", async () => {
  const places = [];
  for (const seconds of [1.125, 1.5]) {
    const clock = await started(1, run([0, 40, 40, 20]));
    await play(clock, seconds);
    clock.pause();
    await caughtUp(clock);
    places.push(clock.moment.evaluations[0]);
  }
  assert.deepEqual(places, [40, 60]);
});

test("playing never passes the place at which a lesson stops", async () => {
  const clock = await started(100, run(even(2)));
  clock.stopAt = 30;
  await play(clock, 1);
  assert.deepEqual([clock.playing, clock.moment.generation], [false, 30]);
});

test("steps that are asked for while frames load are all taken", async () => {
  const clock = await started(5, run(even(1)));
  clock.seek({ evaluations: 70 });
  clock.step(-1);
  clock.step(-1);
  await caughtUp(clock);
  assert.equal(clock.moment.generation, 68);
});
