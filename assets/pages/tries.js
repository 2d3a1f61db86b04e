// The student's tries as a run, in the packs that the player reads.
/** @import { PanelPlan, Role } from "../player/data/types.js" */
import { rounded } from "../common/numbers.js";

/** @typedef {number[]} Try x, y and the value there. */

/** @type {Role} */
const TRIED = {
  label: "Your try",
  mark: "dot",
  tone: "ink",
  help: "The darker, the lower.",
  size: 1.6,
  glides: false,
  fleeting: false,
  chosen: false,
  minor: false,
};

/** @param {number} count Of the tries so far. @param {Role[]} common The best so far, and the optimum. @returns {PanelPlan} */
export const yourPanel = (count, common) => ({
  query: `yours=${count}`,
  title: "You",
  label: "You",
  name: "You",
  colour: "#6b7280",
  roles: [TRIED, ...common],
  setup: "",
  phases: [{ name: "try", line: "Try one point.", roles: [] }],
  placesNest: false,
});

/** @param {object} header @param {number[]} numbers */
function pack(header, numbers) {
  const json = JSON.stringify(header);
  const text = new TextEncoder().encode(json.padEnd(Math.ceil((json.length + 4) / 8) * 8 - 4));
  return new Blob([Uint32Array.of(text.length), text, Float64Array.from(numbers)]).arrayBuffer();
}

/** Generation n is the first n tries. @param {Try[]} tries */
export function historyOf(tries) {
  const values = [Infinity, ...tries.map((it) => it[2])];
  const bests = values.map((_, at) => Math.min(...values.slice(0, at + 1)));
  const improved = [...values.keys()].filter((at) => bests[at] < bests[at - 1]);
  const columns = ["evaluations", "best so far", "best of generation"];
  const numbers = [...values.keys(), ...bests, ...values];
  const header = { generations: tries.length, columns, events: [] };
  return pack(header, [...numbers, ...improved, ...improved.map((at) => bests[at])]);
}

/** @param {Try[]} tries @param {number} first @param {number} count @param {number[]} box @param {boolean} labelled */
export function framesOf(tries, first, count, box, labelled) {
  /** @type {number[]} */
  const numbers = [];
  const frames = [];
  for (let spent = first; spent < first + count && spent <= tries.length; spent++) {
    const made = tries.slice(0, spent);
    const ranked = [...made].sort((a, b) => a[2] - b[2]);
    // Where labels crowd, the first ones get the room.
    const shown = [...new Set([...made.slice(-1), ...ranked])];
    const strengths = shown.map((it) => 1 - (0.7 * ranked.indexOf(it)) / spent);
    const labels = shown.map((it) => (labelled ? ` ${rounded(it[2])} ` : ""));
    const layers = [
      [0, spent, "at values strength", labels],
      [1, 1, "at values"],
    ];
    frames.push([{ spent, sentence: "", layers: spent ? layers : [] }]);
    numbers.push(...box, ...shown.flatMap((it) => it.slice(0, 2)), ...shown.map((it) => it[2]));
    numbers.push(...strengths, ...(ranked[0] ?? []));
  }
  return pack(frames, numbers);
}

/** @param {Try[]} tries */
export const pointsOf = (tries) =>
  pack(
    {},
    tries.flatMap((it) => it.slice(0, 2)),
  );
