// Turns the student's tries into a run, in the form that the player reads.
/** @import { Chunk, Frame, History, PanelPlan, Problem, Role } from "../player/data/types.js" */
import { rounded } from "../common/numbers.js";
import { places } from "../player/data/others.js";

/** @typedef {number[]} Try x, y and the value there. */

/** @type {Role} */
const TRIED = {
  label: "Your try",
  mark: "dot",
  tone: "ink",
  help: "A stronger colour means a lower value.",
  size: 1.6,
  glides: false,
  fleeting: false,
  chosen: false,
  minor: false,
  group: "",
};

/**
 * Returns the student's panel.
 * @param {number} count The number of tries so far.
 * @param {Role[]} common The roles of the best point so far and of the optimum.
 * @returns {PanelPlan}
 */
export const yourPanel = (count, common) => ({
  query: `yours=${count}`,
  title: "You",
  label: "You",
  name: "You",
  colour: "#6b7280",
  roles: [TRIED, ...common],
  setup: "",
  phases: [{ name: "try", line: "Try one point.", roles: [] }],
});

/**
 * Returns an algorithm's panel, with its tries drawn as large as the student's.
 * @param {PanelPlan} panel
 * @returns {PanelPlan}
 */
export function rivalPanel(panel) {
  const enlarged = (/** @type {Role} */ role) =>
    role.label === "Just tried" ? { ...role, size: TRIED.size } : role;
  return { ...panel, label: panel.title, roles: panel.roles.map(enlarged) };
}

/**
 * Says how the student's best value compares with the runs of one algorithm.
 * @param {Problem} problem
 * @param {number} yours
 * @param {(number | undefined)[]} rivalBests The best value of each run.
 */
export function comparison(problem, yours, rivalBests) {
  let wins = 0;
  let ties = 0;
  for (const value of rivalBests) {
    const [yourPlace, theirPlace] = places(problem, [yours, value]);
    if (yourPlace < theirPlace) wins += 1;
    if (yourPlace === theirPlace) ties += 1;
  }
  const tied = ties ? `, and tie with ${ties}` : "";
  return `you beat ${wins} of its ${rivalBests.length} runs${tied}.`;
}

/**
 * Returns the history of the tries. Generation n is the first n tries.
 * @param {Try[]} tries
 * @returns {History}
 */
function historyOf(tries) {
  const values = Float64Array.of(Infinity, ...tries.map((point) => point[2]));
  const counts = values.map((_, count) => count);
  const bests = values.map((_, at) => Math.min(...values.subarray(0, at + 1)));
  const improvedAt = counts.filter((at) => bests[at] < bests[at - 1]);
  return {
    first: 0,
    generations: tries.length,
    done: true,
    isStudents: true,
    chunkEnds: [tries.length],
    columns: { evaluations: counts, "best so far": bests, "best of generation": values },
    events: [],
    improvedAt,
    improvedTo: improvedAt.map((at) => bests[at]),
  };
}

/** @param {Try[]} tries */
const placesOf = (tries) => Float64Array.from(tries.flatMap((point) => point.slice(0, 2)));

/** @param {Try[]} tries */
const valuesOf = (tries) => Float64Array.from(tries, (point) => point[2]);

/** @param {Try[]} made @param {number[]} box @param {boolean} labelled @returns {Frame} */
function frameOf(made, box, labelled) {
  const spent = made.length;
  const ranked = [...made].sort((a, b) => a[2] - b[2]);
  // Where labels crowd, the first ones get the room.
  const shown = [...new Set([...made.slice(-1), ...ranked])];
  const best = ranked.slice(0, 1);
  const layers = [
    {
      role: 0,
      count: spent,
      at: placesOf(shown),
      values: valuesOf(shown),
      strength: Float64Array.from(shown, (point) => 1 - (0.7 * ranked.indexOf(point)) / spent),
      labels: shown.map((point) => (labelled ? ` ${rounded(point[2])} ` : "")),
    },
    { role: 1, count: 1, at: placesOf(best), values: valuesOf(best) },
  ];
  return {
    generation: spent,
    spent,
    sentence: "",
    focus: box,
    layers: spent ? layers : [],
    named: [],
  };
}

/**
 * Returns the whole run as one chunk.
 * @param {Try[]} tries
 * @param {number[]} box
 * @param {boolean} labelled
 * @returns {Chunk}
 */
export const chunkOf = (tries, box, labelled) => ({
  history: historyOf(tries),
  generations: Array.from({ length: tries.length + 1 }, (_, count) => {
    const made = tries.slice(0, count);
    const last = made.slice(-1);
    return {
      tried: { role: 0, count: last.length, at: placesOf(last), values: valuesOf(last) },
      frames: [frameOf(made, box, labelled)],
    };
  }),
});
