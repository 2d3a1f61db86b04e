// Writes the coordinates of each panel's best point so far.
/** @import { Panel } from "../map/panel.js" */
import { byId, make, setText } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";
import { rounded } from "../../common/numbers.js";

const DIGITS = 6;

/** @param {Panel} panel */
function coordinatesOf({ frame, problem, view }) {
  if (!frame?.best) return "None yet";
  const { point, atBounds } = frame.best;
  if (view.solutionText) return view.solutionText(point);
  // Within a coordinate the spaces do not break, so that a name stays with its number.
  return problem.names
    .map(
      (name, at) =>
        `${name}\u00a0=\u00a0${rounded(point[at], DIGITS)}${atBounds[at] ? " (at its bound)" : ""}`,
    )
    .join(", ");
}

export class BestPoints {
  /** @type {unknown[]} */
  #written = [];

  /** @param {Panel[]} panels */
  constructor(panels) {
    this.panels = panels;
    this.texts = panels.map(() => make("span"));
    this.texts[0].id = "best-point";
    const rows = panels.map(({ plan }, at) =>
      make(
        "p",
        "",
        ...(panels.length > 1 ? [make("b", "", `${plan.name}: `)] : []),
        this.texts[at],
      ),
    );
    setText(byId("best-heading"), `Best ${panels[0].problem.noun} so far`);
    byId("best-points").replaceChildren(...rows);
  }

  show() {
    const bests = this.panels.map(({ frame }) => frame?.best);
    if (areSame(bests, this.#written)) return;
    this.#written = bests;
    for (const [at, panel] of this.panels.entries()) setText(this.texts[at], coordinatesOf(panel));
  }
}
