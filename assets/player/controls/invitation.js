// Shows the question, the rules and the few terms that come before a run starts.
/** @import { Plan } from "../data/types.js" */
import { byId, make, setText } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";

export class Invitation {
  /** @type {unknown[]} */
  #shown = [];

  /** @param {Plan} plan @param {boolean} awaitsPrediction Whether a lesson's card offers choices. */
  show(plan, awaitsPrediction) {
    if (areSame([plan, awaitsPrediction], this.#shown)) return;
    this.#shown = [plan, awaitsPrediction];
    const { question, rules, terms, suggestsTours } = plan.invitation;
    setText(byId("question"), awaitsPrediction ? "First, make your prediction" : question);
    setText(byId("rules"), rules);
    byId("meanings").replaceChildren(
      ...terms.map(([term, meaning]) => make("li", "", make("b", "", `${term}: `), meaning)),
    );
    byId("start").hidden = awaitsPrediction;
    // A replay file has no other pages to link to.
    document.getElementById("first-steps")?.toggleAttribute("hidden", Boolean(plan.lesson?.ask));
    document.getElementById("to-the-trails")?.toggleAttribute("hidden", !suggestsTours);
  }
}
