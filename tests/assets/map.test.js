import assert from "node:assert/strict";
import { test } from "node:test";
import { crowds } from "../../assets/player/map/crowds.js";
import { overlap, placeLabels } from "../../assets/player/map/labels.js";
import { layOut } from "../../assets/player/map/layout.js";
import { keyMarks, readableLevels } from "../../assets/player/map/shades.js";

const pairs = (things) => things.flatMap((one, at) => things.slice(at + 1).map((it) => [one, it]));

test("maps stay in their room and apart, and the explained one is the largest", () => {
  for (const count of [1, 2, 3, 4]) {
    for (const large of [null, count - 1]) {
      const room = { width: 600, height: 560 };
      const { areas, width, height } = layOut(room, { count, dim: 2, type: 12, large });
      assert.ok(width <= room.width && height <= room.height);
      assert.ok(pairs(areas).every(([one, other]) => !overlap(one, other)));
      assert.equal(areas[large ?? 0].width, Math.max(...areas.map((area) => area.width)));
    }
  }
});

test("labels of one spot in a corner cover neither it nor each other", () => {
  const anchor = { left: 20, top: 20, width: 16, height: 16 };
  const label = { width: 60, height: 18, anchor, inside: false, optional: false };
  const bounds = { left: 0, top: 0, width: 300, height: 300 };
  const places = placeLabels([label, label, label], bounds, [anchor]);
  assert.ok(pairs([anchor, ...places]).every(([one, other]) => !overlap(one, other)));
  assert.ok(places.every((place) => overlap(place, bounds) > 60 * 18 - 1));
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

test("the colour key gives real values, and says where it is cut", () => {
  const texts = keyMarks({ stops: [0, 1, 100], cut: [false, true] }).map(({ text }) => text);
  assert.deepEqual(texts, ["0", "0.5", "1", "50.5", "≥100"]);
});
