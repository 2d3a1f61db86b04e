// Sets the parameters of a solver that say where something starts, when the user clicks the map. A
// click that may only ask for a tip changes nothing, and offers a button instead.
/** @import { Form } from "../common/form.js" */
/** @import { Click } from "../player/controls/gestures.js" */
/** @import { Player } from "../player/player.js" */
import { make } from "../common/dom.js";
import { clamp } from "../common/numbers.js";

const GAP_PIXELS = 14;

/** @param {Click} click @param {Player} player @param {Form} form */
export function placeAt(click, player, form) {
  const { panel, point, asksForTip } = click;
  const { placement } = panel.plan;
  if (!placement) return;
  const { box, sides } = panel.camera;
  /** @type {[string, string][]} */
  const edits = point.map((place, axis) => [
    `solver.${player.panels.indexOf(panel)}.${placement.parameters[axis]}`,
    String(Number(((place - box[2 * axis]) / sides[axis]).toFixed(4))),
  ]);
  const place = () => form.edit(...edits);
  if (asksForTip) offer(click, placement.offer, place);
  else place();
}

/**
 * Shows the button under the click, until the user does something else.
 * @param {Click} click
 * @param {string} text
 * @param {() => void} place
 */
function offer({ panel, pixel: [x, y] }, text, place) {
  const button = make("button", "placement-offer", text);
  panel.element.append(button);
  const room = panel.element.clientWidth - button.offsetWidth;
  const { top, bottom } = panel.tip.getBoundingClientRect();
  const origin = panel.element.getBoundingClientRect().top;
  const isTipBelow = top - origin > y;
  button.style.left = `${clamp(x - button.offsetWidth / 2, 0, room)}px`;
  button.style.top = `${isTipBelow ? bottom - origin + 2 : y + GAP_PIXELS}px`;

  const listening = new AbortController();
  const close = () => {
    listening.abort();
    button.remove();
  };
  button.addEventListener("click", () => {
    close();
    place();
  });
  for (const type of ["pointerdown", "wheel", "keydown"]) {
    const closeIfElsewhere = (/** @type {Event} */ { target }) => target !== button && close();
    document.addEventListener(type, closeIfElsewhere, { capture: true, signal: listening.signal });
  }
}
