import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const ASSETS = new URL("../../assets/", import.meta.url);
const FOLDERS = ["data", "playback", "map", "views", "curve", "controls", "export", "player.js"];
const ORDER = ["boot", "common", ...FOLDERS.map((name) => `player/${name}`), "pages"];
const rank = (path) => ORDER.findIndex((start) => path.startsWith(start));

test("imports run one way", () => {
  const files = readdirSync(ASSETS, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /\/.*\.js$/.test(file));
  assert.ok(files.length > 20);
  for (const file of files) {
    assert.ok(rank(file) >= 0, `${file} is in no known folder`);
    const source = readFileSync(new URL(file, ASSETS), "utf8");
    for (const [, path] of source.matchAll(/^import [^;]*from "(.*)";/gm)) {
      const target = posix.join(posix.dirname(file), path);
      assert.ok(rank(target) <= rank(file), `${file} imports ${target}`);
    }
  }
});
