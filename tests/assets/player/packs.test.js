import assert from "node:assert/strict";
import { test } from "node:test";
import { readChunks } from "../../../assets/player/data/packs.js";

function pack(header, numbers) {
  const json = JSON.stringify(header);
  const text = Buffer.from(json.padEnd(Math.ceil((json.length + 4) / 8) * 8 - 4));
  const parts = [Uint32Array.of(text.length).buffer, text, Float64Array.from(numbers).buffer];
  return new Blob(parts).arrayBuffer();
}

test("a history has its columns, and then its improvements", async () => {
  const header = {
    first: 0,
    generations: 1,
    columns: ["evaluations", "best so far"],
    improvements: 2,
  };
  const [{ history }] = readChunks(await pack(header, [0, 20, Infinity, 3, 1, 7, 9, 3]));
  assert.deepEqual([...history.columns["best so far"]], [Infinity, 3]);
  assert.deepEqual([...history.improvedAt], [1, 7]);
  assert.deepEqual([...history.improvedTo], [9, 3]);
});

test("a column holds the rows of each layer in turn, and layers are sorted back to front", async () => {
  const history = { first: 30, generations: 30, columns: ["evaluations"], improvements: 0 };
  const header = {
    ...history,
    frames: [[[9, "", false, 3, 0]]],
    roles: [3, 2, 1, 4],
    layerColumns: ["at", "to", "values"],
    bestPoints: [1, 2],
    axes: 2,
    placeWidth: 2,
    labels: { 2: ["a"] },
  };
  const best = [4, 1, 0.5, 1, 0];
  const rows = [2, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0, 1];
  const columns = [1, 2, 3, 4, 5, 6, -1, -2, 7, 8, 50, 60, -3];
  const before = await pack({ ...history, first: 29, generations: 29 }, [5]);
  const last = await pack(header, [9, ...best, 0, 1, 0, 1, ...rows, ...columns]);
  const [passed, { generations }] = readChunks(await new Blob([before, last]).arrayBuffer());
  assert.deepEqual([...passed.history.columns.evaluations, ...passed.generations], [5]);
  const [{ tried, frames }] = generations;
  assert.deepEqual([...tried.at, ...tried.values], [-1, -2, -3]);
  const [frame] = frames;
  const [box, ants, ...others] = frame.layers;
  assert.deepEqual([frame.generation, frame.spent, frame.focus, others], [30, 9, [0, 1, 0, 1], []]);
  assert.deepEqual([...frame.best.point, ...frame.best.atBounds], [1, 0.5, 1, 0]);
  assert.deepEqual([...ants.at, ...ants.values], [1, 2, 3, 4, 50, 60]);
  assert.deepEqual([...box.at, ...box.to, ...box.labels], [5, 6, 7, 8, "a"]);
});
