// Writes the text and figures around the maps: the sentence, the phases and the scores.
/** @import { Plan, Others } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Moment, Timeline } from "../playback/timeline.js" */
import { byId, make, setText } from "../../common/dom.js";
import { rounded } from "../../common/numbers.js";
import { beatsOptimum, bestBy, errorOf, haveErrors } from "../data/others.js";
import { earlyEnd, failure, remarks } from "../data/remarks.js";
import { countingPoint, digitsNeeded, placings, standing } from "../data/standing.js";
import { BestPoints } from "./best-points.js";
import { showExplanation } from "./explanation.js";

/** The scoreboard prints more digits than these only if two runs would look the same. */
const [VALUE_DIGITS, ERROR_DIGITS] = [6, 3];
/** About how many characters fit in the columns of the value and the error. */
const DEFAULT_WIDTHS = [12, 8];
/** The width of the words for a run that has no feasible point yet, in digits. */
const NO_FEASIBLE_WIDTH = 16;

export class Readout {
  /** @param {Plan} plan @param {Timeline} timeline @param {Panel[]} panels */
  constructor(plan, timeline, panels) {
    this.plan = plan;
    this.timeline = timeline;
    this.panels = panels;
    this.bestPoints = new BestPoints(panels);
    const lead = plan.panels[timeline.lead];
    const race = panels.length > 1;
    this.steps = [{ name: "start", line: lead.setup }, ...lead.phases];
    this.lines = this.steps.map(({ name, line }) =>
      Object.assign(make("li", "", make("b", "", name)), { title: line }),
    );
    byId("pseudocode").replaceChildren(...this.lines);
    byId("player").style.setProperty("--solver", lead.colour);
    byId("player").classList.toggle("race", race);
    setText(byId("title"), `${plan.problem.title}, seed ${plan.seed}`);
    panels.forEach(({ caption: { name } }, at) => {
      name.disabled = !race || byId("explain").hidden === true;
      name.ariaPressed = race ? String(timeline.explains && at === timeline.lead) : null;
      name.title = race ? `Explain ${plan.panels[at].label}` : plan.panels[at].label;
    });

    this.rows = plan.panels.map(({ name, colour }) => {
      const row = make("tr", "", make("th", "", name), make("td"), make("td"), make("td"));
      row.style.setProperty("--solver", colour);
      return row;
    });
    // With an optimum of 0 the error would repeat the value.
    const headings = [
      "Algorithm",
      "Best so far",
      plan.problem.optimum ? "Error" : "",
      race ? "Place" : "",
    ];
    const heading = make("tr", "", ...headings.map((text) => make(text ? "th" : "td", "", text)));
    // Widths are set on the columns, because the headings have a smaller font than the values.
    this.columns = headings.map(() => make("col"));
    byId("scores").replaceChildren(
      make("colgroup", "", ...this.columns),
      make("thead", "", heading),
      make("tbody", "", ...this.rows),
    );
  }

  /** @param {Moment} moment @param {boolean} playing @param {Others | null} others */
  show(moment, playing, others) {
    const { lead, explains, histories } = this.timeline;
    const { frames, atStart } = moment;
    // The first line is the set-up, and the phases follow it. Outside Explain no phase is current.
    let currentLine = -1;
    if (frames[lead].generation === 0) currentLine = 0;
    else if (moment.phase !== null) currentLine = moment.phase + 1;
    this.lines.forEach((line, at) => {
      const state = at === currentLine ? "step" : null;
      if (line.ariaCurrent !== state) line.ariaCurrent = state;
    });
    const rule = explains ? (this.steps[currentLine]?.line ?? "") : "";
    byId("sentence").ariaLive = playing ? "off" : "polite";
    const sentence = explains ? frames[lead].sentence : "";
    showExplanation(sentence || rule, sentence ? rule : "");
    byId("invitation").hidden = playing || !atStart;
    // Before the start a place would only influence the prediction.
    const hasStarted = !atStart || moment.finished;
    const placed = this.#showScores(moment, hasStarted);
    this.#showStanding(moment, others, hasStarted);
    this.#showRemarks(moment);
    this.bestPoints.show();
    this.panels.forEach(({ caption: { badge } }, panel) => {
      const events = playing || explains || !hasStarted ? [] : histories[panel].events;
      const [, event = ""] = events.find(([at]) => at === frames[panel].generation) ?? [];
      const leads = placed[panel].first;
      const ended = earlyEnd(histories[panel], moment.evaluations[panel], this.plan.budget);
      setText(badge, leads ? placed[panel].word : ended || event);
      badge.classList.toggle("leads", leads);
    });
  }

  /** @param {Moment} moment */
  #showRemarks({ evaluations }) {
    const { panels, budget } = this.plan;
    const { histories } = this.timeline;
    const errors = histories.map((history, at) => failure(panels[at].name, history));
    const others = histories.flatMap((history, at) =>
      remarks(panels[at].name, history, evaluations[at], budget),
    );
    if (byId("remarks").textContent === [...errors, ...others].join("")) return;
    byId("remarks").replaceChildren(
      ...errors.filter(Boolean).map((text) => make("p", "message", text)),
      ...others.map((text) => make("p", "", text)),
    );
  }

  /** @param {Moment} moment @param {Others | null} others @param {boolean} hasStarted */
  #showStanding({ evaluations, finished }, others, hasStarted) {
    const { problem, panels, seeds } = this.plan;
    const runners = this.timeline.histories.map((run, at) => {
      const { name, title } = panels[at];
      // A name such as “Moves its nest” would read as part of the sentence.
      return {
        name: name === title ? name : `“${name}”`,
        run,
        spent: hasStarted ? evaluations[at] : 0,
      };
    });
    const hasOtherRuns = Boolean(others?.runs.length);
    const isSameError = runners.some(({ run }) => run.error && others?.note?.includes(run.error));
    const sentences = [];
    if (others && hasOtherRuns) sentences.push(standing(problem, others, runners, finished));
    if (!others?.settled)
      sentences.push(hasOtherRuns ? "More seeds are still running." : "Running other seeds…");
    sentences.push(isSameError ? "A run with another seed has the same error." : others?.note);
    sentences.push(others?.change);
    byId("standing").hidden = !seeds;
    setText(byId("typical"), seeds ? sentences.filter(Boolean).join(" ") : "");
    const owner = document.getElementById("runs-of");
    if (owner) setText(owner, runners.length > 1 ? ` of ${runners[this.timeline.lead].name}` : "");
    document.getElementById("runs")?.toggleAttribute("hidden", !(hasOtherRuns && others?.settled));
  }

  /**
   * Fills the scoreboard, and returns each panel's place.
   * @param {Moment} moment
   * @param {boolean} hasStarted
   */
  #showScores({ evaluations, finished }, hasStarted) {
    const { problem, panels } = this.plan;
    const bests = this.timeline.histories.map((run, panel) => bestBy(run, evaluations[panel]));
    const placed = placings(problem, hasStarted ? bests : bests.map(() => undefined), finished);
    const figures = this.#figures(bests);
    bests.forEach((best, panel) => {
      const [name, value, error, place] = this.rows[panel].children;
      const noValue = `no ${countingPoint(problem)}${finished ? "" : " yet"}`;
      setText(value, figures[panel][0] || (evaluations[panel] ? noValue : "none yet"));
      setText(error, figures[panel][1]);
      const gap = rounded(Math.abs(Number(best) - Number(problem.optimum)));
      const warning = beatsOptimum(problem, best) ? `: beats the stated optimum by ${gap}` : "";
      setText(name, panels[panel].name + warning);
      setText(place, placed[panel].word);
      this.rows[panel].classList.toggle("leader", placed[panel].first);
    });
    const least = [problem.constrained ? NO_FEASIBLE_WIDTH : 0, 0];
    DEFAULT_WIDTHS.forEach((defaultWidth, column) => {
      const longest = Math.max(least[column], ...figures.map((row) => row[column].length));
      this.columns[column + 1].style.width = longest > defaultWidth ? `${longest + 1}ch` : "";
    });
    return placed;
  }

  /**
   * Returns each panel's value and error, as text.
   * @param {(number | undefined)[]} bests
   */
  #figures(bests) {
    const { problem } = this.plan;
    const error = (/** @type {number} */ best) => errorOf(problem, best);
    let valueDigits = VALUE_DIGITS;
    let errorDigits = ERROR_DIGITS;
    if (problem.optimum && haveErrors(problem, bests))
      errorDigits = digitsNeeded(problem, bests, error, ERROR_DIGITS);
    else valueDigits = digitsNeeded(problem, bests, (best) => best, VALUE_DIGITS);
    return bests.map((best) => {
      if (best === undefined) return ["", ""];
      const errorText = rounded(error(best), errorDigits) + problem.errorScale.unit;
      return [rounded(best, valueDigits), problem.optimum ? errorText : ""];
    });
  }
}
