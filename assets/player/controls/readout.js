// The words and figures beside the map: the pseudocode, the sentence and the scoreboard.
/** @import { Moment, Timeline } from "../playback/timeline.js" */
/** @import { Plan, Frame } from "../data/types.js" */
import { byId, make, setText } from "../../common/dom.js";
import { lastAtMost, rounded } from "../../common/numbers.js";
import { errorOf } from "../curve/series.js";

export class Readout {
  /** @param {Plan} plan @param {Timeline} timeline */
  constructor(plan, timeline) {
    this.plan = plan;
    this.timeline = timeline;
    this.events = timeline.events();
    const [lead] = plan.panels;
    const steps = [{ name: "start", line: lead.setup }, ...lead.phases];
    this.lines = steps.map(({ name, line }) => make("li", "", make("b", "", name), line));
    byId("pseudocode").replaceChildren(...this.lines);
    byId("player").style.setProperty("--solver", lead.colour);
    setText(byId("title"), `${plan.problem.title}, seed ${plan.seed}`);

    const known = plan.problem.optimum !== null;
    this.rows = plan.panels.map(({ label, colour }) => {
      const row = make("tr", "", make("th", "", label), make("td"), make("td"), make("td", "lead"));
      row.style.setProperty("--solver", colour);
      return row;
    });
    const headings = [
      "Algorithm",
      "Best so far",
      known ? "Error" : "",
      plan.panels.length > 1 ? "Place" : "",
    ];
    const heading = make("tr", "", ...headings.map((text) => make(text ? "th" : "td", "", text)));
    byId("scores").replaceChildren(make("thead", "", heading), make("tbody", "", ...this.rows));
    byId("sync-row").hidden = plan.panels.length < 2;
  }

  /** @param {number} position @param {Moment} moment @param {Frame[]} frames @param {boolean} playing */
  show(position, moment, frames, playing) {
    const { plan, timeline } = this;
    const lit = moment.generations[0] ? (moment.phase ?? -2) + 1 : 0;
    this.lines.forEach((line, at) => {
      const state = at === lit ? "step" : null;
      if (line.ariaCurrent !== state) line.ariaCurrent = state;
    });
    const events = playing
      ? []
      : this.events.filter((event) => event.position === Math.floor(position));
    const happened = events.map(
      ({ name, panel }) => `${plan.panels[panel].title}: ${name.toLowerCase()}.`,
    );
    const sentence = byId("sentence");
    sentence.ariaLive = playing ? "off" : "polite";
    setText(
      sentence,
      timeline.explains
        ? frames[0].sentence || (this.lines[lit]?.lastChild?.textContent ?? "")
        : [...new Set(happened)].join(" "),
    );

    const { problem } = plan;
    const bests = timeline.histories.map(({ improvedAt, improvedTo }, panel) => {
      const spent = timeline.byGenerations || !panel ? frames[panel].spent : moment.evaluations;
      return improvedTo[lastAtMost(improvedAt, spent)];
    });
    bests.forEach((best, panel) => {
      const [, value, error, place] = this.rows[panel].children;
      const rank = 1 + bests.filter((other) => problem.sign * (other - best) < 0).length;
      const none = best === undefined;
      setText(
        value,
        none ? (frames[panel].spent ? "no valid point yet" : "none yet") : rounded(best, 6),
      );
      setText(error, none || problem.optimum === null ? "" : rounded(errorOf(problem, best)));
      setText(place, none || bests.length < 2 ? "" : ["Leads", "2nd", "3rd", "4th"][rank - 1]);
      this.rows[panel].classList.toggle("leader", !none && bests.length > 1 && rank === 1);
    });
  }
}
