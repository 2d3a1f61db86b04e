// Plays every pair of the runs in a file through the real player, and checks what each moment shows.
// `test_race.py` writes the file, and runs this script on it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { lastAtMost } from "../../../assets/common/numbers.js";
import { reachedAt, seriesOf } from "../../../assets/player/curve/series.js";
import { RunBuffer } from "../../../assets/player/data/buffer.js";
import { bestBy } from "../../../assets/player/data/others.js";
import { readChunks } from "../../../assets/player/data/packs.js";
import { END, START, Timeline } from "../../../assets/player/playback/timeline.js";
import { arrived } from "../../assets/player/runs.js";

const { problem, budget, runs, positions } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const MODES = [
  { sync: "evaluations", explained: null },
  { sync: "evaluations", explained: 1 },
  { sync: "generations", explained: null },
  { sync: "generations", explained: 0 },
];
const opened = (text) => Uint8Array.from(Buffer.from(text, "base64")).buffer;

for (const run of runs) {
  const chunks = run.chunks.map((both) => both.map((pack) => readChunks(opened(pack))[0]));
  // Each reply holds one chunk, as when the server has no time for more.
  run.source = {
    chunks: async (_query, { first, detail }) => [chunks[first][Number(detail === "phases")]],
  };
}

function check(pair, timeline, moment) {
  const plan = { problem, budget, panels: pair.map((run) => run.plan) };
  if (!timeline.byGenerations) assert.equal(moment.evaluations[0], moment.evaluations[1]);
  pair.forEach(({ plan: { roles }, values }, panel) => {
    const [frame, spent] = [moment.frames[panel], moment.evaluations[panel]];
    const found = values.slice(0, spent).filter((value) => value !== null);
    const truth = found.length
      ? problem.sign * Math.min(...found.map((value) => problem.sign * value))
      : undefined;
    const star = frame.layers.find(({ role }) => roles[role].label === "Best so far");
    assert.equal(frame.spent, spent, "the panel's heading");
    assert.equal(star?.values[0], truth, "the star");
    assert.equal(bestBy(timeline.histories[panel], spent), truth, "the scoreboard");
    for (const clock of ["evaluations", "generations"]) {
      const axes = { quantity: "value", clock };
      const { x, y } = seriesOf(plan, timeline.histories, [], null, axes)[panel];
      const reached = reachedAt(moment, timeline, axes)[panel];
      assert.equal(y[lastAtMost(x, reached)], truth, `the curve by ${clock}`);
    }
  });
}

let moments = 0;
for (const pair of runs.flatMap((one) => runs.map((other) => [one, other]))) {
  for (const mode of MODES) {
    const buffers = pair.map(({ source, plan }) => new RunBuffer(source, problem, plan, () => {}));
    const timeline = new Timeline(buffers, budget, mode);
    for (const position of [START, ...positions, END]) {
      const moment = await arrived(() => timeline.moment(position));
      const next = await arrived(() => timeline.moment(timeline.stepped(moment, 1)));
      try {
        for (const it of [moment, next]) check(pair, timeline, it);
      } catch (error) {
        console.error(pair.map(({ plan }) => plan.query), mode, position);
        throw error;
      }
      moments += 2;
    }
  }
}
console.log(moments);
