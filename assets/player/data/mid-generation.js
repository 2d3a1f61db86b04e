// Builds the frame of a run in the middle of a generation.
/** @import { Frame, Generation, Layer, PanelPlan, Problem } from "./types.js" */
import { bestAfter, widthOf } from "./packs.js";

const BEST = "Best so far";

/**
 * Returns the last finished state, with the points that were tried since then. The star is on the
 * best point so far.
 * @param {Problem} problem
 * @param {PanelPlan} plan
 * @param {Frame | null} finished The last finished generation. During the set-up there is none.
 * @param {Generation} next The generation that has begun.
 * @param {number} evaluations
 * @returns {Frame}
 */
export function midGeneration({ sign, box, maxThings }, { roles }, finished, next, evaluations) {
  const starRole = roles.findLastIndex((role) => role.label === BEST);
  const before = finished ?? { generation: -1, spent: 0, focus: box, layers: [] };
  const tried = evaluations - before.spent;
  const all = /** @type {Required<Layer> & {at: Float64Array}} */ (next.tried);
  /** @param {number} role @param {number} from @param {number} to @returns {Layer} */
  const layerOf = (role, from, to) => ({
    role,
    count: to - from,
    at: all.at.subarray(widthOf(all) * from, widthOf(all) * to),
    values: all.values.subarray(from, to),
    infeasible: all.infeasible?.subarray(from, to),
    startOf: from ? undefined : all,
  });

  let star = before.layers.find(({ role }) => role === starRole);
  for (let row = 0; row < tried; row++) {
    const best = star?.values?.[0] ?? sign * Infinity;
    if (sign * all.values[row] < sign * best) star = layerOf(starRole, row, row + 1);
  }
  const layers = before.layers.filter(({ role }) => role !== starRole);
  if (tried) layers.push(layerOf(all.role, Math.max(tried - maxThings, 0), tried));
  if (star) layers.push(star);
  return {
    generation: before.generation,
    spent: evaluations,
    sentence: "",
    best: bestAfter(next.bests, evaluations),
    focus: before.focus,
    layers,
    named: finished?.named ?? [],
    unfinished: true,
    finished: finished ?? undefined,
  };
}
