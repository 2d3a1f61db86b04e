import assert from "node:assert/strict";
import { test } from "node:test";
import { sleep } from "../../../assets/common/dom.js";
import { TaskQueue } from "../../../assets/common/queue.js";

test("tasks run one after another, and one that fails does not stop the later ones", async () => {
  const [queue, ended] = [new TaskQueue(), []];
  const slow = queue.add(async () => {
    await sleep(5);
    ended.push("slow");
  });
  const failing = queue.add(() => Promise.reject(new Error("no contour")));
  const quick = queue.add(async () => ended.push("quick"));
  await assert.rejects(failing, /no contour/);
  await Promise.all([slow, quick]);
  assert.deepEqual(ended, ["slow", "quick"]);
});
