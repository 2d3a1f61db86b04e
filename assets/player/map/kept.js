// Keeps parts of a map between frames, because copying a picture is far quicker than painting it.
/** @import { Area } from "../data/types.js" */
/** @import { Drawn } from "./scene.js" */
import { freshContext, make } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";

/** A picture to which marks can be added. It is as large as the canvas to which it is copied. */
export class KeptPicture {
  /** How many marks it holds. */
  count = 0;
  #canvas = make("canvas");
  /** @type {unknown[]} */
  #inputs = [];

  /**
   * Returns the context for adding marks. The picture is cleared first if it is out of date.
   * @param {CanvasRenderingContext2D} target
   * @param {unknown[]} inputs All that the picture depends on.
   * @param {number} count How many marks it should hold.
   */
  open(target, inputs, count) {
    const { width, height } = target.canvas;
    const ratio = target.getTransform().a;
    const all = [width, height, ratio, ...inputs];
    if (count >= this.count && areSame(all, this.#inputs))
      return /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    this.#inputs = all;
    this.count = 0;
    return freshContext(this.#canvas, width / ratio, height / ratio, ratio);
  }

  /** @param {CanvasRenderingContext2D} target */
  copyTo(target) {
    const transform = target.getTransform();
    target.resetTransform();
    target.drawImage(this.#canvas, 0, 0);
    target.setTransform(transform);
  }
}

/** The kept parts of one map, by their names. */
export class KeptParts {
  /** @type {unknown[]} */
  #look = [];
  /** @type {Map<string | number, {picture: KeptPicture, drawn: Drawn}>} */
  #parts = new Map();

  /**
   * Returns whether the map looks as it did in the last frame. While it does not, as when the
   * camera moves, a kept picture would be used only once.
   * @param {unknown[]} look What all the parts depend on, such as the window and the colours.
   */
  isSteady(look) {
    if (areSame(look, this.#look)) return true;
    this.#look = look;
    return false;
  }

  /**
   * Copies a part to the map. Only the marks that its picture lacks are painted.
   * @param {CanvasRenderingContext2D} context
   * @param {string | number} name
   * @param {unknown[]} inputs What else this part depends on.
   * @param {number} count How many marks it has.
   * @param {(context: CanvasRenderingContext2D, first: number, drawn: Drawn) => void} paint It
   *   paints the marks from `first` on, and adds their places to `drawn`.
   * @returns {Drawn}
   */
  draw(context, name, inputs, count, paint) {
    const part = this.#parts.get(name) ?? { picture: new KeptPicture(), drawn: nothingDrawn() };
    this.#parts.set(name, part);
    const { picture } = part;
    const own = picture.open(context, [this.#look, ...inputs], count);
    if (!picture.count) part.drawn = nothingDrawn();
    if (picture.count < count) paint(own, picture.count, part.drawn);
    picture.count = count;
    picture.copyTo(context);
    return part.drawn;
  }
}

/**
 * Draws a part that has text, from its kept picture if it can.
 * @param {CanvasRenderingContext2D} context
 * @param {KeptParts | undefined} kept
 * @param {string} name
 * @param {unknown[]} inputs
 * @param {(context: CanvasRenderingContext2D, texts: Area[]) => void} paint
 * @returns {Area[]} Where its text is.
 */
export function drawKept(context, kept, name, inputs, paint) {
  if (kept)
    return kept.draw(context, name, inputs, 1, (own, _, { texts }) => paint(own, texts)).texts;
  const { texts } = nothingDrawn();
  paint(context, texts);
  return texts;
}

/** @returns {Drawn} */
export const nothingDrawn = () => ({ hits: [], callouts: [], glyphs: [], texts: [] });
