// Starts what every page has: the theme switch, dialogs, sharing, and saving a figure.
import { address } from "./address.js";
import { startDialogs } from "./dialogs.js";
import { byId, fieldById, on, setText } from "./dom.js";
import { startFigureSaving } from "./figures.js";
import { requestJson } from "./net.js";
import { switchTheme } from "./theme.js";

export function startChrome() {
  startDialogs();
  on("click", "#theme", switchTheme);
  on("click", "[data-open=share]", startSharing);
  on("change", "#share-room", startSharing);
  document.addEventListener("addresschange", () => {
    if (document.querySelector("#share[open]")) startSharing();
  });
  on("click", "#share-copy", copyLink);
  startFigureSaving();
}

/**
 * Copies an element's text, and returns a message for the user. A page served over plain HTTP has
 * no clipboard interface, so the older command is tried too.
 * @param {HTMLElement} element
 */
export async function copy(element) {
  const isInput = element instanceof HTMLInputElement;
  if (isInput) element.select();
  else getSelection()?.selectAllChildren(element);
  try {
    await navigator.clipboard.writeText(isInput ? element.value : (element.textContent ?? ""));
    return "Copied.";
  } catch {
    return document.execCommand("copy")
      ? "Copied."
      : "The text is selected. Press Ctrl-C to copy it.";
  }
}

async function copyLink() {
  await sharing;
  setText(byId("share-note"), await copy(byId("share-link")));
}

/** The latest request. A reply to an earlier one is dropped. */
let latestShare = {};
/** It is settled once the dialog holds the latest link. */
let sharing = Promise.resolve();

function startSharing() {
  sharing = share();
}

async function share() {
  const menu = fieldById("share-room");
  const path = `${location.pathname}?${address.query}`;
  const chosen = menu.value;
  const body = { origin: location.origin, path, chosen };
  latestShare = body;
  const { link, code, local, rooms } = await requestJson("share", { body });
  if (latestShare !== body) return;
  menu.replaceChildren(
    ...rooms.map(
      (/** @type {string[]} */ [room, adapter]) =>
        new Option(`${new URL(room).hostname} (${adapter})`, room, false, room === chosen),
    ),
  );
  menu.closest("label")?.toggleAttribute("hidden", rooms.length < 2);
  const picture = /** @type {HTMLImageElement} */ (byId("share-code"));
  picture.src = `data:image/svg+xml,${encodeURIComponent(code)}`;
  picture.hidden = !code;
  fieldById("share-link").value = link;
  const notes = [];
  if (!code) notes.push("This link is too long for a QR code.");
  if (local) {
    notes.push(
      "Only this computer can open the link. To let other devices open it, start Formicarium with --host 0.0.0.0.",
    );
  }
  setText(byId("share-note"), notes.join(" "));
}
