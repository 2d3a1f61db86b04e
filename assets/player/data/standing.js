// Says in words who is ahead: on the badges, on the scoreboard, and in the sentence under it.
/** @import { Best } from "./others.js" */
/** @import { Others, Problem, Progress } from "./types.js" */
import { rounded } from "../../common/numbers.js";
import { bestBy, haveErrors, leaders, places, scores, winsAndTies } from "./others.js";

/** @typedef {{name: string, run: Progress, spent: number}} Runner A panel's run at the moment that is shown. */

const LOWER_PLACES = ["2nd", "3rd", "4th", "5th", "6th"];

/**
 * Returns the name of the kind of point that a run needs before it has a best value.
 * @param {Problem} problem
 */
export const countingPoint = ({ constrained }) => (constrained ? "feasible point" : "valid point");

/**
 * Returns the word for each panel's place in a race, and whether it is first. A run with no valid
 * point has no place.
 * @param {Problem} problem
 * @param {Best[]} bests
 * @param {boolean} finished
 */
export function placings(problem, bests, finished) {
  let firstWord = finished ? "Wins" : "Ahead";
  if (leaders(problem, bests).length > 1) firstWord = "Tie";
  return places(problem, bests).map((place, panel) => {
    if (bests.length < 2 || bests[panel] === undefined) return { first: false, word: "" };
    return { first: place === 1, word: place === 1 ? firstWord : LOWER_PLACES[place - 2] };
  });
}

/**
 * Returns how many digits to print, so that runs which do not tie do not look the same.
 * @param {Problem} problem
 * @param {Best[]} bests
 * @param {(best: number) => number} printed Gives the number that is printed for a run.
 * @param {number} fewest
 */
export function digitsNeeded(problem, bests, printed, fewest) {
  const valid = bests.filter((best) => best !== undefined);
  const order = places(problem, valid);
  for (let digits = fewest; digits < problem.ties.digits; digits++) {
    const texts = valid.map((best) => rounded(printed(best), digits));
    const isClear = texts.every((text, at) => order[texts.indexOf(text)] === order[at]);
    if (isClear) return digits;
  }
  return problem.ties.digits;
}

/**
 * Returns the sentence about the runs that are shown, and about the runs with other seeds at the
 * same moment.
 * @param {Problem} problem
 * @param {Others} others
 * @param {Runner[]} panels
 * @param {boolean} finished
 */
export function standing(problem, { runs }, panels, finished) {
  if (!panels.some(({ spent }) => spent))
    return `The curve will also show ${otherRuns(runs.length)}.`;
  /** @param {Progress} run @param {number} panel */
  const bestOf = (run, panel) => bestBy(run, finished ? Infinity : panels[panel].spent);
  const shown = panels.map(({ run }, panel) => bestOf(run, panel));
  const otherSeeds = runs.map((row) => row.map(bestOf));
  if (panels.length === 1) {
    const sentence = amongSeeds(problem, shown[0], otherSeeds.flat(), finished);
    const without = otherSeeds.filter(([best]) => best === undefined).length;
    if (!without || shown[0] === undefined) return sentence;
    const have = without === 1 ? "has" : "have";
    return `${sentence} Of the other runs, ${without} ${have} no ${countingPoint(problem)}.`;
  }
  const names = panels.map(({ name }) => name);
  const here = inThisRace(problem, names, shown, finished);
  return `${here} ${inOtherRaces(problem, names, shown, otherSeeds, finished)}`;
}

/**
 * @param {Problem} problem
 * @param {Best} shown
 * @param {Best[]} otherSeeds
 * @param {boolean} finished
 */
function amongSeeds(problem, shown, otherSeeds, finished) {
  const when = finished ? "At the end" : "At this moment";
  /** @param {number | string} count */
  const ofAll = (count) => `${count} of ${otherRuns(otherSeeds.length)}`;
  if (shown === undefined) {
    const valid = otherSeeds.filter((best) => best !== undefined).length;
    return `${when}, this run has no ${countingPoint(problem)}. There is one in ${ofAll(valid || "none")}.`;
  }
  const [score, ...rest] = scores(problem, [shown, ...otherSeeds]);
  const better = rest.filter((other) => score < other).length;
  const ties = rest.filter((other) => score === other).length;
  const start = `${when}, this run`;
  if (!ties && !better) return `${start} is worse than ${ofAll(otherSeeds.length)}.`;
  if (!ties) return `${start} is better than ${ofAll(better)}.`;
  const why = whyTied(problem, [shown, ...otherSeeds], 0);
  if (!better) return `${start} ties with ${ofAll(ties)}, because ${why}.`;
  return `${start} is better than ${ofAll(better)}. It ties with ${ties}, because ${why}.`;
}

/**
 * @param {Problem} problem
 * @param {string[]} names
 * @param {Best[]} shown
 * @param {boolean} finished
 */
function inThisRace(problem, names, shown, finished) {
  const first = leaders(problem, shown);
  const point = countingPoint(problem);
  if (shown[first[0]] === undefined)
    return finished ? `No run found a ${point}.` : `No run has found a ${point} yet.`;
  const who = listed(first.map((panel) => names[panel]));
  if (first.length === 1) return finished ? `${who} wins.` : `${who} is ahead now.`;
  return `${who} tie${finished ? "" : " now"}, because ${whyTied(problem, shown, first[0])}.`;
}

/**
 * Returns the sentence that says, for all other seeds, who is first or that there is a tie.
 * @param {Problem} problem
 * @param {string[]} names
 * @param {Best[]} shown
 * @param {Best[][]} otherSeeds
 * @param {boolean} finished
 */
function inOtherRaces(problem, names, shown, otherSeeds, finished) {
  const { wins, ties } = winsAndTies(problem, otherSeeds);
  const empty = otherSeeds.filter((row) => row.every((best) => best === undefined)).length;
  const first = leaders(problem, shown);
  const leader = first.length === 1 ? first[0] : -1;
  const verb = finished ? "wins" : "is ahead in";
  const parts = leader < 0 ? [] : [`it ${verb} ${wins[leader] || "none"}`];
  names.forEach((name, panel) => {
    if (panel !== leader && wins[panel]) parts.push(`${name} ${verb} ${wins[panel]}`);
  });
  const place = names.length > 2 ? " for first place" : "";
  if (ties) parts.push(`${ties} ${ties === 1 ? "is a tie" : "are ties"}${place}`);
  if (empty) parts.push(`${empty} ${empty === 1 ? "has" : "have"} no ${countingPoint(problem)}`);
  const when = finished ? "At the end of" : "At the same moment in";
  return `${when} ${otherRuns(otherSeeds.length)}, ${listed(parts)}.`;
}

/**
 * Returns the reason why other runs tie with the run at index `one`.
 * @param {Problem} problem
 * @param {Best[]} bests
 * @param {number} one
 */
function whyTied(problem, bests, one) {
  const { target } = problem.ties;
  const isSolved = haveErrors(problem, bests) && scores(problem, bests)[one] === target;
  return isSolved
    ? `errors of ${rounded(target)} or less count as equal`
    : "their values are equal";
}

/** @param {number} count */
const otherRuns = (count) =>
  count === 1 ? "1 run with another seed" : `${count} runs with other seeds`;

/** @param {string[]} parts */
const listed = (parts) =>
  parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts[0];
