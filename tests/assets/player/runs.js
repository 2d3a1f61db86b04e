// Made-up runs for the tests of the player. Evaluation n is at (n, 0), and has the value 1 / n.
import { RunBuffer } from "../../../assets/player/data/buffer.js";

/** The server has time for this many chunks in one request. */
const CHUNKS_IN_A_REPLY = 5;
const ROLES = [{ label: "Just tried" }, { label: "Best so far" }];
const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);

/**
 * Makes a run. `sizes` are the evaluations of each generation, from generation 0. A chunk has
 * `length` generations, and the requests fail from the chunk `failsAt` on.
 */
export function run(sizes, { events = [], phases = 1, asked = [], length = 4, failsAt } = {}) {
  const spent = sizes.map((_, at) => sizes.slice(0, at + 1).reduce((a, b) => a + b));
  const evaluationsOf = (first, last) => range((spent[first - 1] ?? 0) + 1, spent[last] + 1);
  const chunks = range(0, Math.ceil(sizes.length / length)).map((index) => {
    const [first, last] = [index * length, Math.min((index + 1) * length, sizes.length) - 1];
    const improvedAt = Float64Array.from(evaluationsOf(first, last));
    const history = {
      first,
      generations: last,
      done: last === sizes.length - 1,
      chunkEnds: [last],
      columns: { evaluations: Float64Array.from(spent.slice(first, last + 1)) },
      events: events.filter(([at]) => first <= at && at <= last),
      improvedAt,
      improvedTo: improvedAt.map((n) => 1 / n),
    };
    const generations = range(first, last + 1).map((generation) => {
      const own = evaluationsOf(generation, generation);
      const n = spent[generation];
      const layers = n ? [{ role: 1, count: 1, at: [n, 0], values: [1 / n] }] : [];
      return {
        tried: {
          role: 0,
          count: own.length,
          at: Float64Array.from(own.flatMap((it) => [it, 0])),
          values: Float64Array.from(own, (it) => 1 / it),
        },
        frames: range(0, generation ? phases : 1).map(() => ({
          generation,
          spent: n,
          layers,
          named: [],
        })),
      };
    });
    return { history, generations };
  });
  const source = {
    chunks: async (_query, { first, to = {}, detail }, signal) => {
      signal.throwIfAborted();
      asked.push(`${detail} ${first}`);
      await new Promise(setImmediate);
      if (first >= failsAt) throw new Error("Too slow.");
      const { generation = 0, evaluations = 0 } = to;
      const arrives = ({ history: { done, generations } }) =>
        done || (generations >= generation && spent[generations] >= evaluations);
      const way = chunks.slice(first, first + CHUNKS_IN_A_REPLY);
      const passed = way.slice(0, way.findIndex(arrives) + 1 || undefined);
      return passed.map((it) =>
        arrives(it) && detail !== "history" ? it : { ...it, generations: [] },
      );
    },
  };
  const plan = { roles: ROLES, phases: range(0, phases) };
  return new RunBuffer(source, { sign: 1, box: [0, 1, 0, 1] }, plan, () => {});
}

/** Returns the sizes of a run of 100 evaluations that has no set-up. */
export const even = (size) => [0, ...Array(100 / size).fill(size)];

/** Calls a function until the frames that it needs have arrived. */
export async function arrived(attempt) {
  for (let turn = 0; turn < 1000; turn++) {
    const result = attempt();
    if (result) return result;
    await new Promise(setImmediate);
  }
  throw new Error("The frames never arrived.");
}
