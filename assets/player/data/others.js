// Where a run stands among the other seeds.
/** @import { Others, Problem, Progress } from "./types.js" */
import { lastAtMost } from "../../common/numbers.js";

/** Smaller errors tie, as they do in Compare. */
const SOLVED = 1e-8;

/** The best value by then. @param {Progress} run @param {number} evaluations @returns {number | undefined} */
export const bestBy = (run, evaluations) => run.improvedTo[lastAtMost(run.improvedAt, evaluations)];

/** Lower is better. @param {Problem} problem @param {Progress} run @param {number} evaluations */
function score({ sign, optimum }, run, evaluations) {
  const best = bestBy(run, evaluations) ?? sign * Infinity;
  return optimum === null ? sign * best : Math.max(sign * (best - optimum), SOLVED);
}

/** The panels that are first. @param {number[]} scores */
const firsts = (scores) => scores.flatMap((it, at) => (it === Math.min(...scores) ? [at] : []));

/**
 * For each panel, in how many of the other seeds it ends best, or with an error under `found`.
 * @param {Problem} problem @param {Others} others @param {number | null} [found]
 */
export function tally(problem, { runs }, found) {
  const ends = runs.map((row) => row.map((run) => score(problem, run, Infinity)));
  return ends[0].map(
    (_, at) =>
      ends.filter((row) => (found ? row[at] < found : String(firsts(row)) === String(at))).length,
  );
}

/** The lower quartile, the median and the upper quartile, as Compare takes them. @param {number[]} values */
export function quartiles(values) {
  const sorted = Float64Array.from(values).sort();
  const last = sorted.length - 1;
  const half = (last / 4) % 1 === 0.5;
  /** NumPy rounds a half to the even side. @param {number} place */
  const nearest = (place) => sorted[half ? 2 * Math.round(place / 2) : Math.round(place)];
  const median = (sorted[last >> 1] + sorted[(last + 1) >> 1]) / 2;
  return [nearest(last / 4), median, nearest((3 * last) / 4)];
}

/**
 * One plain sentence. @param {Problem} problem @param {Others} others
 * @param {{name: string, run: Progress, spent: number}[]} panels
 */
export function standing(problem, { runs }, panels) {
  const own = panels.map(({ run, spent }) => score(problem, run, spent));
  const theirs = runs.map((row) => row.map((run, at) => score(problem, run, panels[at].spent)));
  const all = `${runs.length} other seed${runs.length === 1 ? "" : "s"}`;
  const count = (/** @type {(row: number[]) => boolean} */ test) => theirs.filter(test).length;
  if (!panels.some(({ spent }) => spent)) return `${all} will be drawn behind this run.`;
  if (panels.length === 1) {
    const level = count(([other]) => other === own[0]);
    const beaten = count(([other]) => other > own[0]);
    return `Better than ${beaten} of ${all}${level ? `, and level with ${level}` : ""}.`;
  }
  const leaders = firsts(own);
  const wins = (/** @type {number} */ at) => count((row) => String(firsts(row)) === String(at));
  const [{ name }, led] = [panels[leaders[0]], wins(leaders[0])];
  if (leaders.length > 1) {
    const names = leaders.map((at) => panels[at].name).join(" and ");
    return `${names} are level here. ${name} leads in ${led} of ${all}.`;
  }
  const usual = panels.findIndex((_, at) => wins(at) > Math.max(led, runs.length / 2));
  const rival = usual < 0 ? "" : ` ${panels[usual].name} leads in ${wins(usual)}.`;
  const often = led ? `${2 * led > runs.length ? "and" : "but only"} in ${led}` : "but in none";
  return `${name} leads here, ${often} of ${all}.${rival}`;
}

/**
 * The seed whose run ends best, in the middle, or worst.
 * @param {Problem} problem @param {[number, Progress][]} runs By seed. @param {string} which
 */
export function seedOf({ sign }, runs, which) {
  const end = (/** @type {Progress} */ run) => sign * (run.improvedTo.at(-1) ?? sign * Infinity);
  const sorted = [...runs].sort(([a, one], [b, other]) => end(one) - end(other) || a - b);
  return sorted[{ best: 0, worst: runs.length - 1 }[which] ?? (runs.length - 1) >> 1][0];
}
