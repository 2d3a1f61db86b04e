// Writes the remarks about a run that failed, stopped early, left the box or has another fault.
/** @import { History } from "./types.js" */
import { whole } from "../../common/numbers.js";
import { finishedBy, knownEvaluations } from "./history.js";

/** The name of a gauge in `ants/watching/watched.py`. */
const OUTSIDE = "Points outside the box";

/** @param {number} count */
const evaluationsText = (count) => `${whole(count)} evaluation${count === 1 ? "" : "s"}`;

/**
 * Returns the word for the badge of a run that has ended before its budget. It is empty for any
 * other run.
 * @param {History} history
 * @param {number} evaluations The moment that is shown.
 * @param {number} budget
 */
export function earlyEnd(history, evaluations, budget) {
  const spent = knownEvaluations(history);
  if (!history.done || history.isStudents || evaluations < spent) return "";
  if (history.error) return "Failed";
  return spent < budget ? "Stopped" : "";
}

/**
 * Returns the sentence about a run's error, as soon as that is known. It is empty if there is no
 * error.
 * @param {string} name
 * @param {History} history
 */
export function failure(name, history) {
  const spent = evaluationsText(knownEvaluations(history));
  return history.error ? `${name} fails after ${spent}. ${history.error}` : "";
}

/**
 * Returns the other sentences about one run at one moment.
 * @param {string} name
 * @param {History} history
 * @param {number} evaluations
 * @param {number} budget
 */
export function remarks(name, history, evaluations, budget) {
  const sentences = (history.warnings ?? []).map((warning) => `${name} ${warning}`);
  const spent = evaluationsText(knownEvaluations(history));
  if (earlyEnd(history, evaluations, budget) === "Stopped")
    sentences.push(`${name} stopped after ${spent}.`);
  const outside = history.columns[OUTSIDE]?.[finishedBy(history, evaluations)];
  if (outside) {
    sentences.push(
      `${name} has left the box in ${evaluationsText(outside)}. The nearest point inside was used.`,
    );
  }
  return sentences;
}
