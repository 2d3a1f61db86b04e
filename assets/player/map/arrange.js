// Lays the panels out in whichever grid makes their maps largest.
/** @import { Panel } from "./panel.js" */
import { byId } from "../../common/dom.js";
import { margins } from "./panel.js";

const narrow = matchMedia("(max-width: 900px)");

/** @param {Panel[]} panels */
export function arrange(panels) {
  const room = byId("panels");
  if (!panels.length) return;
  const type = Number.parseFloat(getComputedStyle(room).fontSize);
  const { left, right, top, bottom } = margins(type);
  const curve = panels[0].problem.dim === 1;
  // A phone scrolls, so there the height follows from the width.
  const tall = narrow.matches
    ? Math.min((panels.length > 1 ? 1.45 : 1.1) * room.clientWidth, 0.8 * innerHeight)
    : room.clientHeight;
  const grids = Array.from({ length: panels.length }, (_, at) => {
    const columns = at + 1;
    const width = Math.floor(room.clientWidth / columns - left - right);
    const height = Math.floor(tall / Math.ceil(panels.length / columns) - top - bottom);
    const side = Math.max(Math.min(curve ? width / 1.6 : width, height), 40);
    return {
      columns,
      side,
      width: curve ? width : side,
      height: curve ? Math.min(height, width) : side,
    };
  });
  const [best] = grids.sort((a, b) => b.side - a.side);
  room.style.gridTemplateColumns = `repeat(${best.columns}, auto)`;
  for (const panel of panels) panel.resize(best.width, best.height, type);
}
