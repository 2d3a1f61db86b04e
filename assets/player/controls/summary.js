// Shows one sentence on what an algorithm does, with a button that opens Explain. In a race, it is
// about the map that the viewer has last pointed at.
/** @import { Panel } from "../map/panel.js" */
import { byId, make } from "../../common/dom.js";

export class Summary {
  #box = byId("algorithm-summary");
  /** @type {Panel[]} */
  #panels = [];
  #current = 0;

  /** @param {(panel: number) => void} explain */
  constructor(explain) {
    this.explain = explain;
    for (const type of ["pointerover", "focusin"]) {
      byId("panels").addEventListener(type, ({ target }) => {
        const holds = (/** @type {Panel} */ { element }) =>
          element.contains(/** @type {Node} */ (target));
        this.#choose(this.#panels.findIndex(holds));
      });
    }
  }

  /**
   * Writes every panel's sentence in the same place, so that the box is as high as the longest.
   * @param {Panel[]} panels
   */
  assign(panels) {
    this.#panels = panels;
    const paragraphs = panels.map(({ plan }, at) => {
      // On Hunt, the student's own panel has no sentence.
      if (!plan.summary) return make("p");
      const button = make("button", "quiet", "Explain each step");
      button.hidden = byId("explain").hidden;
      button.addEventListener("click", () => {
        this.explain(at);
        byId("explain").focus();
      });
      const name = panels.length > 1 ? plan.name : plan.title;
      const paragraph = make("p", "", make("b", "", `${name}: `), `${plan.summary} `, button);
      paragraph.style.setProperty("--solver", plan.colour);
      return paragraph;
    });
    this.#box.replaceChildren(...paragraphs);
    const isStillThere = panels[this.#current]?.plan.summary;
    this.#choose(isStillThere ? this.#current : panels.findIndex(({ plan }) => plan.summary));
  }

  /** @param {number} panel */
  #choose(panel) {
    if (!this.#panels[panel]?.plan.summary) return;
    this.#current = panel;
    for (const [at, { classList }] of [...this.#box.children].entries())
      classList.toggle("behind", at !== panel);
  }
}
