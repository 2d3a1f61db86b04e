import assert from "node:assert/strict";
import { test } from "node:test";

// The glyphs listen for a change of the theme when they are imported.
globalThis.document = new EventTarget();
const { Atlas } = await import("../../../assets/player/views/cities/atlas.js");
const { walk } = await import("../../../assets/player/views/cities/walkers.js");

const area = { left: 0, top: 0, width: 100, height: 100 };
const atlasOf = (...points) => new Atlas({ points }, [0, 100, 0, 100], area);

test("an ant finishes its edge, and then follows its new tour from that city", () => {
  const atlas = atlasOf([0, 0], [40, 0], [40, 30], [0, 30]);
  const ant = { from: 0, to: 1, share: 0.5 };
  walk(ant, atlas, [0, 1, 2, 3], 10);
  assert.deepEqual(ant, { from: 0, to: 1, share: 0.75 });
  walk(ant, atlas, [2, 1, 3, 0], 35);
  assert.deepEqual(ant, { from: 1, to: 3, share: 0.5 });
  walk(ant, atlas, [2, 1, 3, 0], 25 + 30 + 25);
  assert.deepEqual(ant, { from: 0, to: 2, share: 0.5 });
});

test("an ant does not walk for ever if all the cities are at one place", () => {
  const ant = { from: 0, to: 1, share: 0.5 };
  walk(ant, atlasOf([5, 5], [5, 5], [5, 5]), [0, 1, 2], 10);
  assert.equal(ant.share, 0);
});
