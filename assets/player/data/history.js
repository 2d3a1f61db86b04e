// A run's history arrives in parts. These functions join the parts and read what is known so far.
/** @import { History } from "./types.js" */
import { lastAtMost } from "../../common/numbers.js";

const EMPTY = new Float64Array();

/** The history of a run of which nothing has arrived yet. @type {History} */
export const UNKNOWN = {
  first: 0,
  generations: -1,
  done: false,
  chunkEnds: [],
  columns: { evaluations: EMPTY },
  events: [],
  improvedAt: EMPTY,
  improvedTo: EMPTY,
};

/** @param {Float64Array} one @param {Float64Array} other */
function concatenated(one, other) {
  const both = new Float64Array(one.length + other.length);
  both.set(one);
  both.set(other, one.length);
  return both;
}

/**
 * Returns the history with a part added, or the same history if the part adds nothing to it.
 * @param {History} history
 * @param {History} part
 * @returns {History}
 */
export function extended(history, part) {
  if (part.generations <= history.generations) return history;
  if (part.first === 0) return part;
  if (part.first !== history.generations + 1) return history;
  /**
   * Returns a column. A gauge may be missing from one of the two parts, and is then NaN.
   * @param {History} source
   * @param {string} name
   */
  const column = (source, name) =>
    source.columns[name] ?? new Float64Array(source.columns.evaluations.length).fill(Number.NaN);
  const names = Object.keys({ ...history.columns, ...part.columns });
  const columns = names.map((name) => [
    name,
    concatenated(column(history, name), column(part, name)),
  ]);
  return {
    ...part,
    first: 0,
    warnings: history.warnings,
    chunkEnds: [...history.chunkEnds, ...part.chunkEnds],
    columns: Object.fromEntries(columns),
    events: [...history.events, ...part.events],
    improvedAt: concatenated(history.improvedAt, part.improvedAt),
    improvedTo: concatenated(history.improvedTo, part.improvedTo),
  };
}

/**
 * Returns the number of evaluations that are known so far.
 * @param {History} history
 */
export const knownEvaluations = ({ columns }) => columns.evaluations.at(-1) ?? 0;

/**
 * Returns the last generation that is finished after so many evaluations, or -1 during the set-up.
 * @param {History} history
 * @param {number} evaluations
 */
export const finishedBy = ({ columns }, evaluations) =>
  lastAtMost(columns.evaluations, evaluations);

/**
 * Returns the generation in which an evaluation is made.
 * @param {History} history
 * @param {number} evaluation
 */
export const generationOf = (history, evaluation) => finishedBy(history, evaluation - 1) + 1;

/**
 * Converts evaluations to generations, with a fraction for one that is not finished. The set-up
 * runs from -1 to 0.
 * @param {History} history
 * @param {number} evaluations
 */
export function inGenerations(history, evaluations) {
  const generation = generationOf(history, evaluations);
  const start = history.columns.evaluations[generation - 1] ?? 0;
  const end = history.columns.evaluations[generation];
  if (end === undefined) return history.generations;
  return end === start ? generation : generation - (end - evaluations) / (end - start);
}
