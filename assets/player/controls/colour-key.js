// Shows the colour key under the maps. If their windows differ, it is the key of one named panel.
/** @import { Panel } from "../map/panel.js" */
import { byId, freshContext } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";
import { tone } from "../../common/theme.js";
import { drawKey, keyOf } from "../map/key.js";
import { keyMarks } from "../map/shades.js";

export class ColourKey {
  #canvas = /** @type {HTMLCanvasElement} */ (byId("colour-key"));
  #size = { width: 0, height: 0 };
  /** @type {unknown[]} */
  #drawn = [];

  constructor() {
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = contentRect;
    }).observe(this.#canvas);
  }

  /**
   * Redraws the key if it has changed. Call it in every animation frame.
   * @param {Panel[]} panels
   * @param {number} lead
   */
  show(panels, lead) {
    const { grid, whose } = keyOf(panels, lead);
    const inputs = [grid, whose, this.#size, tone("low")];
    if (areSame(inputs, this.#drawn)) return;
    this.#drawn = inputs;
    const { width, height } = this.#size;
    const context = freshContext(this.#canvas, width, height);
    const fontSize = Number.parseFloat(getComputedStyle(this.#canvas).fontSize);
    if (grid) drawKey(context, { left: 0, top: 0, width, height }, fontSize, grid, whose);
    const values = grid ? keyMarks(grid).map(({ text }) => text) : [];
    this.#canvas.ariaLabel = `Colour key, from better to worse: ${values.join(", ") || "none"}`;
  }
}
