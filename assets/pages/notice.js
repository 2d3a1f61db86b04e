// Says in the map's place what Watch cannot show of a link.
/** @import { Problem } from "../player/data/types.js" */
import { byId, setText } from "../common/dom.js";

/** @typedef {{text: string, isRefusal: boolean}} Notice */

const REFUSED = "This link cannot be shown";

/** @param {Problem} problem */
function nameOf({ title, names, showsWholePoints }) {
  if (!showsWholePoints) return title;
  return `${title} with ${names.length === 1 ? "one variable" : "two variables"}`;
}

/**
 * Shows the server's notice, or takes the last one away.
 * @param {Notice | null | undefined} notice
 * @param {Problem} problem The problem that can be shown.
 * @param {() => void} showInstead It is called if the user accepts that problem after a refusal.
 */
export function showNotice(notice, problem, showInstead) {
  const { text = "", isRefusal = false } = notice ?? {};
  // The lines after the first point to a place in a formula.
  const [cause, ...place] = text.split("\n");
  byId("notice").hidden = !notice;
  byId("player").classList.toggle("refused", isRefusal);
  setText(byId("notice-text"), isRefusal ? cause : `A part of this link is not used: ${cause}`);
  setText(byId("notice-place"), place.join("\n"));
  setText(byId("notice-close"), isRefusal ? `Show ${nameOf(problem)} instead` : "Close");
  if (isRefusal) {
    setText(byId("title"), REFUSED);
    document.title = `${REFUSED} · Formicarium`;
  }
  byId("notice-close").onclick = () => {
    showNotice(null, problem, showInstead);
    if (isRefusal) showInstead();
  };
}
