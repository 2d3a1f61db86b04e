// Compares runs with each other, and with the runs of other seeds.
/** @import { Others, Problem, Progress } from "./types.js" */
import { lastAtMost } from "../../common/numbers.js";

/** @typedef {number | undefined} Best A run's best value. It has none until it finds a valid point. */

/**
 * Returns a run's best value after so many evaluations.
 * @param {Progress} run
 * @param {number} evaluations
 * @returns {Best}
 */
export const bestBy = (run, evaluations) => run.improvedTo[lastAtMost(run.improvedAt, evaluations)];

/** @param {Problem} problem @param {number} value */
export const errorOf = ({ sign, optimum, errorScale }, value) =>
  Math.max(sign * (value - (optimum ?? 0)), 0) * errorScale.factor;

/**
 * Returns whether a value shows that the stated optimum is wrong.
 * @param {Problem} problem
 * @param {Best} value
 */
export function beatsOptimum({ sign, optimum, optimumTolerance }, value) {
  if (optimum === null || value === undefined) return false;
  return sign * (optimum - value) > optimumTolerance;
}

/**
 * Returns whether these values can be compared by their errors.
 * @param {Problem} problem
 * @param {Best[]} values
 */
export const haveErrors = (problem, values) =>
  problem.optimum !== null && !values.some((value) => beatsOptimum(problem, value));

/**
 * Returns a score for each value. A lower score is better, and equal scores tie. This is the rule
 * of `ants/studies/ties.py`.
 * @param {Problem} problem
 * @param {Best[]} values
 */
export function scores(problem, values) {
  const { target, digits } = problem.ties;
  const significant = (/** @type {number} */ number) => Number(number.toPrecision(digits));
  const byError = haveErrors(problem, values);
  return values.map((value) => {
    if (value === undefined) return Infinity;
    if (byError) return Math.max(significant(errorOf(problem, value)), target);
    return significant(problem.sign * value);
  });
}

/**
 * Returns each value's place, from 1. Values that tie share a place.
 * @param {Problem} problem
 * @param {Best[]} values
 */
export function places(problem, values) {
  const all = scores(problem, values);
  return all.map((score) => 1 + all.filter((other) => other < score).length);
}

/**
 * Returns the panels that are in first place.
 * @param {Problem} problem
 * @param {Best[]} values
 */
export const leaders = (problem, values) =>
  places(problem, values).flatMap((place, panel) => (place === 1 ? [panel] : []));

/**
 * Counts the seeds in which each panel alone is first, and those in which the first place is
 * shared. A seed in which no panel has found a valid point is neither.
 * @param {Problem} problem
 * @param {Best[][]} rows For each seed, the value of each panel.
 */
export function winsAndTies(problem, rows) {
  const wins = (rows[0] ?? []).map(() => 0);
  let ties = 0;
  for (const row of rows.filter((values) => values.some((value) => value !== undefined))) {
    const first = leaders(problem, row);
    if (first.length > 1) ties += 1;
    else wins[first[0]] += 1;
  }
  return { wins, ties };
}

/**
 * Counts the wins and ties of the other seeds at the end of their runs. With `found`, `wins` counts
 * the seeds in which each panel ends with an error under it, and there are no ties.
 * @param {Problem} problem
 * @param {Others} others
 * @param {number | null} [found]
 * @returns {{wins: number[], ties: number}}
 */
export function tally(problem, { runs }, found) {
  const ends = runs.map((row) => row.map((run) => bestBy(run, Infinity)));
  if (!found) return winsAndTies(problem, ends);
  const finds = (/** @type {Best} */ end) => end !== undefined && errorOf(problem, end) < found;
  const wins = (ends[0] ?? []).map((_, panel) => ends.filter((row) => finds(row[panel])).length);
  return { wins, ties: 0 };
}

/**
 * Returns the lower quartile, the median and the upper quartile, as Compare computes them.
 * @param {number[]} values
 */
export function quartiles(values) {
  const sorted = Float64Array.from(values).sort();
  const last = sorted.length - 1;
  /**
   * Returns the value nearest to a place. NumPy rounds a half to the even side.
   * @param {number} place
   */
  const nearest = (place) => {
    const isHalf = place % 1 === 0.5;
    return sorted[isHalf ? 2 * Math.round(place / 2) : Math.round(place)];
  };
  const median = (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2;
  return [nearest(last / 4), median, nearest((3 * last) / 4)];
}

/**
 * Returns the seed whose run ends best, in the middle, or worst.
 * @param {Problem} problem
 * @param {[number, Progress][]} runs Each seed with its run.
 * @param {string} which
 */
export function seedOf({ sign }, runs, which) {
  const end = (/** @type {Progress} */ run) => sign * (run.improvedTo.at(-1) ?? sign * Infinity);
  const sorted = [...runs].sort(([a, one], [b, other]) => end(one) - end(other) || a - b);
  const seeds = sorted.map(([seed]) => seed);
  const last = seeds.length - 1;
  if (which === "best") return seeds[0];
  if (which === "worst") return seeds[last];
  return seeds[Math.floor(last / 2)];
}
