// Shows the text under the map in Explain. Its box keeps its height, so that the page does not jump.
import { byId, setText } from "../../common/dom.js";

/** The font sizes to try, as shares of the usual size. */
const SIZES = [1, 0.92, 0.85, 0.78, 0.72];

/**
 * @param {string} sentence What happened in this phase.
 * @param {string} rule Its line of pseudocode.
 */
export function showExplanation(sentence, rule) {
  if (byId("sentence").textContent === sentence && byId("rule").textContent === rule) return;
  setText(byId("sentence"), sentence);
  setText(byId("rule"), rule);
  fitExplanation();
}

/**
 * Chooses the largest font size at which the text fits. If none is small enough, the line of
 * pseudocode is left out. If that does not help either, the box scrolls.
 */
export function fitExplanation() {
  const box = byId("explanation");
  for (const isCrowded of [false, true]) {
    box.classList.toggle("crowded", isCrowded);
    for (const size of SIZES) {
      box.style.setProperty("--size", String(size));
      if (box.scrollHeight <= box.clientHeight) return;
    }
  }
}
