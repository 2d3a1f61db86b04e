// The camera is a window on the box. It keeps the box's proportions and stays inside it.
/** @import { Problem, Window } from "../data/types.js" */
import { clamp } from "../../common/numbers.js";

const MIN_SHARE = 1e-12;
const ROOM_AROUND_FOCUS = 1.3;

/** @param {Window} window */
const lowsOf = (window) => window.filter((_, at) => at % 2 === 0);
/** @param {Window} window */
const sidesOf = (window) => lowsOf(window).map((low, axis) => window[2 * axis + 1] - low);
/** @param {Window} window */
const middleOf = (window) => lowsOf(window).map((low, axis) => (low + window[2 * axis + 1]) / 2);

export class Camera {
  /** The window's side, as a share of the box's. */
  share = 1;
  /** When it last moved. */
  movedAt = -Infinity;

  /** @param {Problem} problem */
  constructor({ box }) {
    this.box = box;
    this.sides = sidesOf(box);
    this.centre = middleOf(box);
    // In a narrow box far from 0, the numbers run out of digits sooner.
    const digits = Math.max(
      ...box.map((edge, at) => Math.abs(edge) / this.sides[Math.floor(at / 2)]),
    );
    this.minShare = Math.min(MIN_SHARE * Math.max(digits, 1), 1);
  }

  /**
   * @param {number} [room] Widens it, within the box.
   * @returns {Window}
   */
  window(room = 1) {
    if (this.share * room >= 2 || this.share === 1) return this.box;
    return this.centre.flatMap((centre, axis) => {
      const reach = (this.share * room * this.sides[axis]) / 2;
      return [
        Math.max(centre - reach, this.box[2 * axis]),
        Math.min(centre + reach, this.box[2 * axis + 1]),
      ];
    });
  }

  /** @param {number[]} centre @param {number} wanted */
  #within(centre, wanted) {
    const share = clamp(wanted, this.minShare, 1);
    const inside = centre.map((value, axis) => {
      const reach = (share * this.sides[axis]) / 2;
      return clamp(value, this.box[2 * axis] + reach, this.box[2 * axis + 1] - reach);
    });
    return { centre: inside, share };
  }

  /** @param {number[]} centre @param {number} share */
  #move(centre, share) {
    Object.assign(this, this.#within(centre, share), { movedAt: performance.now() });
  }

  /** @param {Camera} other */
  copy(other) {
    this.#move(other.centre, other.share);
  }

  fit() {
    this.#move(this.centre, 1);
  }

  /** @param {number[]} by In shares of the window. */
  pan(by) {
    this.#move(
      this.centre.map((value, axis) => value + by[axis] * this.share * this.sides[axis]),
      this.share,
    );
  }

  /**
   * @param {number} factor
   * @param {number[]} about The shares of the window that do not move.
   */
  zoom(factor, about = this.centre.map(() => 0.5)) {
    const share = clamp(this.share / factor, this.minShare, 1);
    const shift = (/** @type {number} */ axis) => (about[axis] - 0.5) * (this.share - share);
    this.#move(
      this.centre.map((value, axis) => value + shift(axis) * this.sides[axis]),
      share,
    );
  }

  /**
   * Moves part of the way to a focus.
   * @param {Window} focus
   * @param {number} part
   * @returns Whether it moved.
   */
  approach(focus, part) {
    if (!focus.every(Number.isFinite)) return false;
    const size = Math.max(...sidesOf(focus).map((side, axis) => side / this.sides[axis]));
    const target = this.#within(middleOf(focus), size * ROOM_AROUND_FOCUS);
    const gaps = target.centre.map((value, axis) => value - this.centre[axis]);
    const apart = Math.max(...gaps.map((gap, axis) => Math.abs(gap) / this.sides[axis]));
    if (apart < 0.002 * this.share && Math.abs(Math.log(target.share / this.share)) < 0.004)
      return false;
    // If the focus has jumped out of sight, widen first, so that the viewer sees where it went.
    const goal = part < 1 ? Math.max(target.share, Math.min(apart, 1)) : target.share;
    const share = this.share * (goal / this.share) ** part;
    const zooming = goal < 0.99 * this.share ? (this.share - share) / (this.share - goal) : part;
    this.#move(
      this.centre.map((value, axis) => value + gaps[axis] * zooming),
      share,
    );
    return true;
  }
}
