// The lines of the live chart, made from the runs' histories.
/** @import { History, Plan, Problem } from "../data/types.js" */

export const FLOOR = 1e-16;
const MOST_POINTS = 700;
const FIXED_COLUMNS = ["evaluations", "best so far", "best of generation"];

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {number} panel Whose generation it is drawn up to. -1 is a ghost, which is drawn whole.
 * @property {number[]} generations
 * @property {number[]} x
 * @property {number[]} y
 * @property {string} colour
 * @property {number} width
 * @property {number} opacity
 */

/** What the chart can show, as keys and labels. @param {Problem} problem @param {History[]} histories */
export function quantities(problem, histories) {
  const gauges = histories.flatMap(({ columns }) => Object.keys(columns));
  return [
    ...(problem.optimum === null ? [] : [["error", "Error"]]),
    ["value", problem.optimum === null ? "Value (optimum unknown)" : "Value"],
    ...[...new Set(gauges)]
      .filter((name) => !FIXED_COLUMNS.includes(name))
      .map((name) => [name, name]),
  ];
}

/** @param {Problem} problem @param {number} value */
export const errorOf = ({ sign, optimum }, value) => Math.max(sign * (value - (optimum ?? 0)), 0);

/**
 * @param {Plan} plan @param {{panels: string[], ghost: string}} colours @param {History[]} histories
 * @param {History[]} ghosts @param {string} quantity @param {string} clock
 * @returns {Series[]}
 */
export function seriesOf({ problem, panels }, colours, histories, ghosts, quantity, clock) {
  const isValue = quantity === "error" || quantity === "value";
  /** @param {History} history @param {string} column @param {Omit<Series, "generations" | "x" | "y">} look */
  const line = (history, column, look) => {
    const values = history.columns[column];
    if (!values) return [];
    const stride = Math.ceil(values.length / MOST_POINTS);
    const length = Math.ceil(history.generations / stride) + 1;
    const generations = Array.from({ length }, (_, at) =>
      Math.min(at * stride, history.generations),
    );
    const x = generations.map((at) =>
      clock === "evaluations" ? history.columns.evaluations[at] : at,
    );
    const y = generations.map((at) =>
      quantity === "error" ? Math.max(errorOf(problem, values[at]), FLOOR) : values[at],
    );
    return [{ ...look, generations, x, y }];
  };
  const main = isValue ? "best so far" : quantity;
  const alone = panels.length === 1;
  return [
    ...ghosts.flatMap((ghost) =>
      line(ghost, main, {
        name: "Before the change",
        panel: -1,
        colour: colours.ghost,
        width: 1.6,
        opacity: 1,
      }),
    ),
    ...histories.flatMap((history, panel) => {
      const look = { panel, colour: colours.panels[panel] };
      const name = alone ? (isValue ? "Best so far" : quantity) : panels[panel].label;
      const thin = {
        ...look,
        name: "This generation's best",
        width: 1,
        opacity: alone ? 0.45 : 0.25,
      };
      return [
        ...(isValue ? line(history, "best of generation", thin) : []),
        ...line(history, main, { ...look, name, width: isValue ? 2.6 : 1.6, opacity: 1 }),
      ];
    }),
  ];
}
