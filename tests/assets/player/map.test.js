import assert from "node:assert/strict";
import { test } from "node:test";
import { crowds } from "../../../assets/player/map/crowds.js";
import { overlap, placeLabels } from "../../../assets/player/map/labels.js";
import { layOut, shareOut } from "../../../assets/player/map/layout.js";
import { keyMarks, readableLevels } from "../../../assets/player/map/shades.js";

const pairs = (things) => things.flatMap((one, at) => things.slice(at + 1).map((it) => [one, it]));

test("maps stay in their room and apart, and the explained one is the largest", () => {
  for (const count of [1, 2, 3, 4]) {
    for (const large of [null, count - 1]) {
      const room = { width: 600, height: 560 };
      const { areas, width, height } = layOut(room, { count, isWide: false, fontSize: 12, large });
      assert.ok(width <= room.width && height <= room.height);
      assert.ok(pairs(areas).every(([one, other]) => !overlap(one, other)));
      assert.equal(areas[large ?? 0].width, Math.max(...areas.map((area) => area.width)));
    }
  }
});

test("labels of one spot in a corner cover neither it nor each other", () => {
  const anchor = { left: 20, top: 20, width: 16, height: 16 };
  const label = { width: 60, height: 18, anchor, inside: false };
  const bounds = { left: 0, top: 0, width: 300, height: 300 };
  const places = placeLabels([label, label, label], bounds, [anchor]);
  assert.ok(pairs([anchor, ...places]).every(([one, other]) => !overlap(one, other)));
  assert.ok(places.every((place) => overlap(place, bounds) > 60 * 18 - 1));
});

test("a label that has no free place is left out", () => {
  const bounds = { left: 0, top: 0, width: 70, height: 30 };
  const label = { width: 60, height: 18, anchor: bounds, inside: false };
  const places = placeLabels([{ ...label, width: 80 }, label, label], bounds, []);
  assert.deepEqual(places.map(Boolean), [false, true, false]);
});

test("ants on one spot are counted as a heap, and a lone ant is not", () => {
  const { heaps, heapOf } = crowds([...Array(7).fill([50, 50]), [200, 200]], 12);
  assert.deepEqual(heaps, [{ first: 0, count: 7 }]);
  assert.equal(heapOf[7], undefined);
});

test("a slope has contour lines, and ripples of a few pixels have none", () => {
  const grid = (shade) => Array(96).fill(Array.from({ length: 96 }, (_, at) => shade(at)));
  const [slope, ripples] = [grid((at) => at / 95), grid((at) => at % 2)];
  assert.deepEqual([readableLevels(slope, 3).length, readableLevels(ripples, 3).length], [12, 0]);
});

/** Returns the stops of a scale that gives each shade a value. */
const scale = (valueAt) => ({ stops: Array.from({ length: 65 }, (_, at) => valueAt(at / 64)) });
const labels = (grid) => keyMarks(grid).map(({ text }) => text);

test("a linear key has even steps, whether the best value is the lowest or the highest", () => {
  assert.deepEqual(labels(scale((shade) => 0.02 + 79 * shade)), ["0", "20", "40", "60", "80"]);
  assert.deepEqual(labels(scale((shade) => 3.3 - 4.7 * shade)), ["3", "2", "1", "0", "-1"]);
  assert.deepEqual(labels(scale((shade) => 3e6 * shade)).at(-1), "3,000,000");
});

test("every number of the key is round, and stands at the shade that has its value", () => {
  const scales = [
    (shade) => 0.02 + 79 * shade,
    (shade) => 3.0017 + 986_123 * shade ** 6,
    (shade) => 1.3e-7 * 10 ** (11 * shade),
    (shade) => -186.7 + 397 * shade ** 2,
    (shade) => 7.7 - 913 * shade ** 3,
  ];
  for (const valueAt of scales) {
    const marks = keyMarks(scale(valueAt));
    assert.ok(marks.length >= 4);
    for (const { shade, text } of marks) {
      const value = Number(text.replaceAll(",", ""));
      assert.match(
        value.toExponential(),
        /^-?\d(\.\d5?)?e/,
        "two digits, and at most a 5 after them",
      );
      assert.ok((valueAt(shade - 0.005) - value) * (valueAt(shade + 0.005) - value) <= 0, text);
    }
  }
});

test("values that share their first digits are steps from the first, and a level map has one", () => {
  const close = scale((shade) => 3 + 4.1e-9 * shade);
  assert.deepEqual(labels(close), ["3", "+2e-9", "+3e-9", "+4e-9"]);
  assert.deepEqual(labels(scale(() => 9)), ["9"]);
});

test("the legend and the scoreboard go where the maps leave room", () => {
  const sizes = { rem: 14, scoreboard: 110, legend: () => 90 };
  const arrangement = (width, count, columns) =>
    shareOut(
      { width, height: 610 },
      { count, isWide: false, fontSize: 12, large: null, columns },
      sizes,
    ).arrangement;
  assert.deepEqual(
    [790, 1100, 1280, 1500].map((width) => arrangement(width, 2, 2)),
    ["maps-above", "both-under", "legend-under", "column"],
  );
  assert.equal(arrangement(1100, 3), "legend-among");
});
