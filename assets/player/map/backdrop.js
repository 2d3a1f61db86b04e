// What lies behind a panel's canvas. This one is blank, and `landscape.js` extends it.
/** @import { Grid } from "../data/types.js" */
/** @import { Panel } from "./panel.js" */
import { make } from "../../common/dom.js";

export class Backdrop {
  element = make("div", "backdrop blank");
  /** The landscape that it shows. @type {Grid | null} */
  grid = null;
  /** Whether it is fetching or drawing a picture. */
  busy = false;

  constructor() {
    this.element.dataset.map = "";
  }

  /** Whether it has shown its first picture. */
  get isShown() {
    return true;
  }

  /**
   * Asks for a new picture if the one that is shown no longer fits. Call it every frame.
   * @param {Panel} _panel
   * @param {boolean} _playing
   */
  refresh(_panel, _playing) {}

  /**
   * Fits the picture to the camera's window. Call it whenever the canvas is painted.
   * @param {Panel} _panel
   */
  place(_panel) {}

  /**
   * Paints the same picture on a canvas, for a slide.
   * @param {CanvasRenderingContext2D} _context
   * @param {Panel} _panel
   * @param {Panel["area"]} _area
   */
  paint(_context, _panel, _area) {}

  async close() {}
}
