// The lines of the live curve, made from the runs' histories.
/** @import { History, Plan, Problem } from "../data/types.js" */

export const FLOOR = 1e-16;
const FIXED_COLUMNS = ["evaluations", "best so far", "best of generation"];

/**
 * @typedef {object} Series
 * @property {"run" | "generation" | "ghost"} kind A run, each of its generations, or the run before a change.
 * @property {string} name
 * @property {number} panel The one whose progress it is drawn up to.
 * @property {string} colour
 * @property {ArrayLike<number>} x Rising.
 * @property {ArrayLike<number>} y
 * @property {boolean} stairs Whether each value holds until the next.
 * @property {{x: number, name: string}[]} events
 *
 * @typedef {{quantity: string, clock: string}} Axes What is drawn, and against what.
 */

/** What the curve can show, as keys and labels. @param {Problem} problem @param {History[]} histories */
export function quantities(problem, histories) {
  const gauges = histories.flatMap(({ columns }) => Object.keys(columns));
  return [
    ...(problem.optimum === null ? [] : [["error", "Error (lower is better)"]]),
    ["value", problem.optimum === null ? "Value (optimum unknown)" : "Value"],
    ...[...new Set(gauges)]
      .filter((name) => !FIXED_COLUMNS.includes(name))
      .map((name) => [name, name]),
  ];
}

/** @param {Problem} problem @param {number} value */
export const errorOf = ({ sign, optimum }, value) => Math.max(sign * (value - (optimum ?? 0)), 0);

/** @param {Plan} plan @param {History[]} histories @param {(History | null)[]} ghosts One for each panel. @param {Axes} axes @returns {Series[]} */
export function seriesOf({ problem, panels }, histories, ghosts, { quantity, clock }) {
  const isValue = quantity === "error" || quantity === "value";
  const alone = panels.length === 1;
  /** @param {Float64Array} values */
  const measured = (values) =>
    quantity === "error" ? values.map((value) => Math.max(errorOf(problem, value), FLOOR)) : values;
  /** @param {History} history */
  const times = ({ columns: { evaluations } }) =>
    clock === "evaluations" ? evaluations : evaluations.map((_, generation) => generation);
  /** @param {History} history @param {string} column */
  const points = (history, column) => {
    const stairs = column === "best so far";
    const exact = stairs && clock === "evaluations";
    const values = exact ? history.improvedTo : history.columns[column];
    return (
      values && { x: exact ? history.improvedAt : times(history), y: measured(values), stairs }
    );
  };
  const main = isValue ? "best so far" : quantity;
  return histories.flatMap((history, panel) => {
    const [{ name, colour }, ghost, x] = [panels[panel], ghosts[panel], times(history)];
    const events = history.events.map(([generation, what]) => ({ x: x[generation], name: what }));
    /** @param {Series["kind"]} kind @param {string} label @param {ReturnType<typeof points> | null} line */
    const series = (kind, label, line) =>
      line
        ? [{ kind, name: label, panel, colour, events: kind === "run" ? events : [], ...line }]
        : [];
    return [
      ...series("ghost", "Before the change", ghost && points(ghost, main)),
      ...series(
        "generation",
        "This generation's best",
        isValue && alone ? points(history, "best of generation") : null,
      ),
      ...series("run", alone && isValue ? `${name}: best so far` : name, points(history, main)),
    ];
  });
}
