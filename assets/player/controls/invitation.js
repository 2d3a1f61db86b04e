// The question, the rules and the few terms that are shown before a run starts.
/** @import { Plan } from "../data/types.js" */
import { byId, make, setText } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";
import { whole } from "../../common/numbers.js";

/**
 * Returns what the invitation says about these runs.
 * @param {Pick<Plan, "problem" | "panels" | "budget">} plan
 */
export function invitationOf({ problem, panels, budget }) {
  const race = panels.length > 1;
  const end = problem.sign > 0 ? "lowest" : "highest";
  const extreme = problem.constrained ? `${end} feasible` : end;

  let question = `Can this algorithm find the ${extreme} point?`;
  if (race) question = `Which algorithm finds the ${extreme} value?`;
  if (problem.cities)
    question = race
      ? "Which algorithm finds the shortest tour?"
      : "Can this algorithm find the shortest tour?";

  const learned = problem.constrained ? "one number" : "the value";
  let rules = race
    ? `The algorithms cannot see the landscape. They learn only ${learned} at each point they try.`
    : `The algorithm cannot see the landscape. It learns only ${learned} at each point it tries.`;
  if (problem.cities)
    rules = "A tour visits every city once, and returns to its start. Each try is one whole tour.";

  const terms = [
    ["Budget", `The number of tries, called evaluations: ${whole(budget)}${race ? " each" : ""}.`],
    ["Generation", "One round of an algorithm's steps."],
    ["Seed", "A number that fixes the random choices."],
  ];
  if (problem.constrained)
    terms.unshift(["Feasible", "Allowed by every constraint. Only feasible points count."]);
  if (problem.cities && panels.some(({ roles }) => roles.some(({ mark }) => mark === "trail")))
    terms.unshift(["Pheromone", "A scent that ants leave on their way. It attracts later ants."]);
  if (panels.some(({ title }) => title === "API")) {
    terms.unshift([
      "API",
      "An algorithm named after the ant Pachycondyla apicalis (not a programming interface).",
    ]);
  }
  return { question, rules, terms };
}

export class Invitation {
  /** @type {unknown[]} */
  #shown = [];

  /** @param {Plan} plan @param {boolean} awaitsPrediction Whether a lesson's card offers choices. */
  show(plan, awaitsPrediction) {
    if (areSame([plan, awaitsPrediction], this.#shown)) return;
    this.#shown = [plan, awaitsPrediction];
    const { question, rules, terms } = invitationOf(plan);
    setText(byId("question"), awaitsPrediction ? "First, make your prediction" : question);
    setText(byId("rules"), rules);
    byId("meanings").replaceChildren(
      ...terms.map(([term, meaning]) => make("li", "", make("b", "", `${term}: `), meaning)),
    );
    byId("start").hidden = awaitsPrediction;
    // A replay file has no other pages to link to.
    document.getElementById("first-steps")?.toggleAttribute("hidden", Boolean(plan.lesson?.ask));
    document
      .getElementById("to-the-trails")
      ?.toggleAttribute("hidden", Boolean(plan.problem.cities));
  }
}
