// Says in the map's place what Watch cannot show of a link.
import { byId, setText } from "../common/dom.js";

/**
 * Shows the server's notice, or takes the last one away.
 * @param {{text: string, isRefusal: boolean} | null | undefined} notice
 * @param {string} title The problem that can be shown.
 * @param {() => void} showInstead It is called if the user accepts that problem after a refusal.
 */
export function showNotice(notice, title, showInstead) {
  const { text = "", isRefusal = false } = notice ?? {};
  // The lines after the first point to a place in a formula.
  const [cause, ...place] = text.split("\n");
  byId("notice").hidden = !notice;
  byId("player").classList.toggle("refused", isRefusal);
  setText(byId("notice-text"), cause);
  setText(byId("notice-place"), place.join("\n"));
  setText(byId("notice-close"), isRefusal ? `Show ${title} instead` : "Close");
  if (isRefusal) setText(byId("title"), "This link cannot be shown");
  byId("notice-close").onclick = () => {
    showNotice(null, title, showInstead);
    if (isRefusal) showInstead();
  };
}
