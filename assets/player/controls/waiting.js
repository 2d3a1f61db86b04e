// Shows over the maps that the player has failed, or that it waits and how far the server has come.
import { byId, setText } from "../../common/dom.js";

/** A shorter wait is not shown. */
const SHORT_WAIT_MS = 400;

export class WaitingSign {
  #since = Infinity;

  /**
   * Call this in every animation frame. It changes the page only if something is new.
   * @param {string} error
   * @param {number | null} progress It is null if nothing is awaited, and 1 if the runs are known
   *   far enough.
   */
  show(error, progress) {
    const { classList } = byId("player");
    if (error || classList.contains("failed")) setText(byId("fault"), error);
    classList.toggle("failed", Boolean(error));
    const isWaiting = !error && progress !== null;
    classList.toggle("waiting", isWaiting);
    const now = performance.now();
    this.#since = isWaiting ? Math.min(this.#since, now) : Infinity;
    const percent = Math.floor(100 * (progress ?? 1));
    const isShown = now - this.#since > SHORT_WAIT_MS && percent < 100;
    byId("computing").toggleAttribute("hidden", !isShown);
    if (!isShown) return;
    setText(byId("computing-text"), `Computing the run: ${percent}%`);
    const bar = /** @type {HTMLProgressElement} */ (byId("computing-bar"));
    if (bar.value !== percent) bar.value = percent;
  }
}
