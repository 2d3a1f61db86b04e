// Makes the lines of the live curve from the runs' histories.
/** @import { History, Others, Plan, Problem } from "../data/types.js" */
/** @import { Moment, Timeline } from "../playback/timeline.js" */
import { rounded } from "../../common/numbers.js";
import { inGenerations } from "../data/history.js";
import { bestBy, errorOf, quartiles } from "../data/others.js";

const BAND_POINTS = 240;
const FIXED_COLUMNS = ["evaluations", "best so far", "best of generation"];

/**
 * @typedef {object} Series
 * @property {"run" | "generation" | "ghost" | "band"} kind A run, each of its generations, the run
 *   before a change, or the median of other seeds.
 * @property {string} name
 * @property {number} panel The one whose progress it is drawn up to.
 * @property {string} colour
 * @property {ArrayLike<number>} x Rising.
 * @property {ArrayLike<number>} y
 * @property {ArrayLike<number>[]} [edges] The quartiles of a band.
 * @property {number} [known] The place up to which its run is known, if that is not its end.
 * @property {boolean} stairs Whether each value holds until the next.
 * @property {{x: number, name: string}[]} events
 *
 * @typedef {{text: string, height: number, isAlwaysShown: boolean}} Level A line across the curve.
 *
 * @typedef {{quantity: string, clock: string, each: boolean}} Axes What is drawn, against what,
 *   and whether with each generation's best.
 */

/**
 * Returns whether a quantity is the best so far. The others have one value for each generation.
 * @param {string} quantity
 */
export const isValueOrError = (quantity) => quantity === "error" || quantity === "value";

/**
 * Returns the height at which a value is drawn.
 * @param {Problem} problem
 * @param {string} quantity
 * @param {number} value
 */
const heightOf = (problem, quantity, value) =>
  quantity === "error" ? Math.max(errorOf(problem, value), problem.errorScale.floor) : value;

/**
 * Returns the heights that the curve marks: where errors begin to tie, and what simple methods give.
 * @param {Problem} problem
 * @param {string} quantity
 * @returns {Level[]}
 */
export function levelsOf(problem, quantity) {
  if (!isValueOrError(quantity)) return [];
  const { target } = problem.ties;
  const references = Object.entries(problem.references).map(([text, value]) => ({
    text,
    height: heightOf(problem, quantity, value),
    isAlwaysShown: true,
  }));
  const tie = { text: `Errors below ${rounded(target)} tie`, height: target, isAlwaysShown: false };
  return quantity === "error" ? [tie, ...references] : references;
}

/**
 * Returns how far each panel's lines are drawn at a moment.
 * @param {Moment} moment
 * @param {Timeline} timeline
 * @param {Pick<Axes, "quantity" | "clock">} axes
 */
export function reachedAt(moment, timeline, { quantity, clock }) {
  return timeline.histories.map((history, panel) => {
    const evaluations = moment.evaluations[panel];
    const finished = timeline.finishedGeneration(moment, panel);
    if (!isValueOrError(quantity))
      return clock === "evaluations" ? (history.columns.evaluations[finished] ?? -1) : finished;
    if (clock === "evaluations") return evaluations;
    return Math.max(inGenerations(history, evaluations), finished);
  });
}

/**
 * Says which runs have no line at a moment, because they have no feasible point.
 * @param {Plan} plan
 * @param {History[]} histories
 * @param {Moment} moment
 * @param {Pick<Axes, "quantity">} axes
 */
export function missingLines({ problem, panels }, histories, moment, { quantity }) {
  if (!problem.constrained || !isValueOrError(quantity)) return [];
  return panels.flatMap(({ name, colour }, panel) => {
    const spent = moment.evaluations[panel];
    if (!spent || bestBy(histories[panel], spent) !== undefined) return [];
    return [{ text: `${name}: no feasible point${moment.finished ? "" : " yet"}`, colour }];
  });
}

/**
 * Returns the quantities that the curve can show, as keys and labels.
 * @param {Problem} problem
 * @param {History[]} histories
 */
export function quantities(problem, histories) {
  const gauges = histories.flatMap(({ columns }) => Object.keys(columns));
  const { unit } = problem.errorScale;
  const value = problem.quantity.replace(/^./, (first) => first.toUpperCase());
  const error = unit ? `Error (${unit} above the optimum)` : "Error (lower is better)";
  return [
    ...(problem.optimum === null ? [] : [["error", error]]),
    ["value", problem.optimum === null ? `${value} (optimum unknown)` : value],
    ...[...new Set(gauges)]
      .filter((name) => !FIXED_COLUMNS.includes(name))
      .map((name) => [name, name]),
  ];
}

/**
 * Returns counts of evaluations that are close together early on, when the axes are still short.
 * @param {number} budget
 */
const spreadOver = (budget) => [
  ...new Set(
    Array.from({ length: BAND_POINTS + 1 }, (_, at) =>
      Math.ceil(budget * (at / BAND_POINTS) ** 2.5),
    ),
  ),
];

/**
 * @param {Plan} plan
 * @param {History[]} histories
 * @param {(History | null)[]} ghosts One for each panel.
 * @param {Others | null} others
 * @param {Axes} axes
 * @returns {Series[]}
 */
export function seriesOf(
  { problem, panels, budget },
  histories,
  ghosts,
  others,
  { quantity, clock, each },
) {
  const isValue = isValueOrError(quantity);
  const alone = panels.length === 1;
  /** @param {Float64Array} values */
  const measured = (values) =>
    quantity === "error" ? values.map((value) => heightOf(problem, quantity, value)) : values;
  /** @param {History} history */
  const times = ({ columns: { evaluations } }) =>
    clock === "evaluations" ? evaluations : evaluations.map((_, generation) => generation);
  /** @param {History} history @param {string} column */
  const points = (history, column) => {
    const known = history.done ? undefined : (times(history).at(-1) ?? 0);
    if (column !== "best so far") {
      const values = history.columns[column];
      return values && { x: times(history), y: measured(values), stairs: false, known };
    }
    const { improvedAt, improvedTo } = history;
    const x =
      clock === "evaluations" ? improvedAt : improvedAt.map((at) => inGenerations(history, at));
    return { x, y: measured(improvedTo), stairs: true, known };
  };
  /**
   * Returns the band of the other seeds. They are read at the evaluations that this run has spent,
   * even if the axis counts generations.
   * @param {number} panel
   */
  const band = (panel) => {
    if (!isValue || !others?.runs.length) return null;
    const spent =
      clock === "evaluations" ? spreadOver(budget) : histories[panel].columns.evaluations;
    const worst = problem.sign * Infinity;
    const rows = Array.from(spent, (at) =>
      quartiles(others.runs.map((row) => bestBy(row[panel], at) ?? worst)),
    );
    const [low, y, high] = [0, 1, 2].map((part) =>
      measured(Float64Array.from(rows, (row) => row[part])),
    );
    const x = clock === "evaluations" ? spent : times(histories[panel]);
    return { x, y, edges: [low, high], stairs: false };
  };
  const main = isValue ? "best so far" : quantity;
  return histories.flatMap((history, panel) => {
    const [{ name, colour }, ghost, x] = [panels[panel], ghosts[panel], times(history)];
    const events = history.events.map(([generation, what]) => ({ x: x[generation], name: what }));
    /**
     * @param {Series["kind"]} kind
     * @param {string} label
     * @param {Pick<Series, "x" | "y" | "stairs" | "edges" | "known"> | null} line
     */
    const series = (kind, label, line) =>
      line
        ? [{ kind, name: label, panel, colour, events: kind === "run" ? events : [], ...line }]
        : [];
    return [
      ...series("band", "Other seeds: median and middle 50%", band(panel)),
      ...series("ghost", "Before the change", ghost && points(ghost, main)),
      ...series(
        "generation",
        "Each generation's best",
        isValue && each ? points(history, "best of generation") : null,
      ),
      ...series("run", alone && isValue ? `${name}: best so far` : name, points(history, main)),
    ];
  });
}
