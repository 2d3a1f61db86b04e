import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera } from "../../../assets/player/map/camera.js";
import { focusWithNamed } from "../../../assets/player/map/focus.js";

const box = [0, 8, -4, 12];

test("a zoom keeps the point under the pointer", () => {
  const camera = new Camera({ box });
  camera.zoom(2, [0.25, 0.5]);
  assert.deepEqual(camera.window(), [1, 5, 0, 8]);
});

test("the window never leaves the box", () => {
  const camera = new Camera({ box });
  camera.zoom(4);
  camera.pan([99, -99]);
  assert.deepEqual(camera.window(), [6, 8, -4, 0]);
  camera.zoom(1e-3);
  assert.deepEqual(camera.window(), box);
});

test("a zoom stops before the numbers run out of digits", () => {
  const camera = new Camera({ box: [1e6, 1e6 + 1, 0, 1] });
  camera.zoom(1e30);
  const [left, right] = camera.window();
  assert.ok(right - left > 1e3 * Number.EPSILON * 1e6);
});

test("following comes to rest around the focus", () => {
  const camera = new Camera({ box });
  let moves = 0;
  while (camera.approach([2, 2.001, 3, 3.002], 0.2) && moves < 500) moves++;
  const [left, right, bottom, top] = camera.window();
  assert.ok(moves > 10 && moves < 500);
  assert.ok(left < 2 && right > 2.001 && right - left < 0.002 && bottom < 3 && top > 3.002);
});

test("in Explain the focus holds every point, stroke and circle that the sentence names", () => {
  const focus = [1, 2, 1, 2];
  const point = { count: 2, at: [0.5, 1.5, Number.NaN, 1.5] };
  const stroke = { count: 1, at: [1, 1], to: [3, 1] };
  const circle = { count: 1, at: [2, 5], radius: [0.5] };
  assert.deepEqual(focusWithNamed({ focus, named: [point, stroke, circle] }), [0.5, 3, 1, 5.5]);
  assert.deepEqual(focusWithNamed({ focus, named: [{ count: 1, ids: [7] }] }), focus);
  const onAGraph = { count: 1, at: [4, 100] };
  assert.deepEqual(focusWithNamed({ focus: [1, 2], named: [onAGraph] }), [1, 4]);
});
