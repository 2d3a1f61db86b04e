// Buttons open and close dialogs by their data attributes. A click outside closes one, or a menu.
import { byId, on } from "./dom.js";

/** @param {string | undefined} id */
export const dialogById = (id) => /** @type {HTMLDialogElement} */ (byId(id ?? ""));

/** @param {Event} event */
function closeMenus(event) {
  const escaping = event instanceof KeyboardEvent;
  if (escaping && event.key !== "Escape") return;
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    const inside = menu.contains(/** @type {Node} */ (event.target));
    if (escaping || !inside) menu.removeAttribute("open");
    if (escaping && inside) menu.querySelector("summary")?.focus();
  }
}

export function startDialogs() {
  for (const type of ["pointerdown", "focusin", "keydown"])
    document.addEventListener(type, closeMenus);
  on("click", "[data-open]", (button) => dialogById(button.dataset.open).showModal());
  on("click", "[data-close]", (button) => dialogById(button.dataset.close).close());
  on("pointerdown", "dialog", (dialog, event) => {
    const { clientX: x, clientY: y } = /** @type {PointerEvent} */ (event);
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (x < left || x > right || y < top || y > bottom) dialogById(dialog.id).close();
  });
}
