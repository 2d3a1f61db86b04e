import assert from "node:assert/strict";
import { test } from "node:test";
import { arrived, even, run } from "./runs.js";

const rest = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

test("playing asks for each chunk once, and for nothing from the rest of the run", async () => {
  const asked = [];
  const buffer = run(even(1), { asked });
  await rest(300);
  for (let generation = 0; generation < 18; generation++)
    await arrived(() => buffer.frameAt({ generation }));
  await rest(50);
  assert.deepEqual(
    asked,
    [0, 1, 2, 3, 4, 5, 6].map((index) => `frames ${index}`),
  );
});

test("a far jump reports its progress, and stops when another place is wanted", async () => {
  const asked = [];
  const buffer = run(even(1), { asked });
  await arrived(() => buffer.frameAt({ generation: 0 }));
  assert.equal(buffer.progress(100), 1);
  buffer.frameAt({ evaluations: 92 });
  await arrived(() => buffer.history.generations === 23);
  assert.equal(buffer.progress(100), 0.25);
  buffer.frameAt({ generation: 0 });
  await rest(50);
  assert.deepEqual(asked, ["frames 0", "frames 1", "frames 6"]);
});

test("the points of the past come from its chunks, and the frame that is shown stays", async () => {
  const buffer = run(even(1));
  await arrived(() => buffer.frameAt({ generation: 90 }));
  assert.deepEqual(buffer.points.at, []);
  buffer.want({ history: null, points: true });
  await arrived(() => {
    assert.ok(buffer.frame(90));
    return buffer.points.at.length >= 2 * 90;
  });
  const places = Array.from({ length: 90 }, (_, at) => [at + 1, 0]);
  assert.deepEqual(buffer.points.at.slice(0, 2 * 90), places.flat());
});

test("a paused run with very short chunks sends no more requests", async () => {
  const asked = [];
  const buffer = run(even(1), { asked, length: 1 });
  await rest(300);
  for (const generation of [...Array(26).keys(), 24, 23, 22])
    await arrived(() => buffer.frameAt({ generation }));
  await arrived(() => buffer.frame(22 - 9));
  await rest(20);
  const count = asked.length;
  await rest(50);
  assert.equal(asked.length, count);
});

test("a failure later in a run is reported only to a viewer who waits for that part", async () => {
  const asked = [];
  const buffer = run(even(1), { asked, failsAt: 6 });
  const history = { evaluations: 100 };
  await arrived(() => buffer.frameAt({ generation: 0 }));
  buffer.want({ history, points: false });
  await arrived(() => asked.includes("history 6"));
  await arrived(() => buffer.frameAt({ generation: 9 }));
  await rest(20);
  assert.deepEqual([buffer.error, asked.filter((it) => it === "history 6").length], ["", 1]);
  buffer.want({ history, isAwaited: true, points: false });
  assert.equal(await arrived(() => buffer.error), "Too slow.");
});
