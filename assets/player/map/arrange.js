// Gives the panels the room that the curve can spare, and the curve whatever they leave.
/** @import { Panel } from "./panel.js" */
import { byId } from "../../common/dom.js";
import { layOut } from "./layout.js";

const narrow = matchMedia("(max-width: 900px)");
/** In font sizes. It gives the curve a plot area of 340 pixels or more on a laptop. */
const READOUT_WIDTH = 35;

/** @param {Panel[]} panels @param {number | null} large The one that is explained. */
export function arrange(panels, large) {
  if (!panels.length) return;
  const [player, box] = [byId("player"), byId("panels")];
  const [rem, type] = [player, box].map((it) => Number.parseFloat(getComputedStyle(it).fontSize));
  const across = player.clientWidth;
  // A phone scrolls, so there the height follows from the width, and leaves room for the curve.
  const phone = large === null ? Math.min(1.05 * across, 0.44 * innerHeight) : 0.55 * innerHeight;
  const room = narrow.matches
    ? { width: across, height: panels.length > 2 ? Math.max(phone, 0.5 * innerHeight) : phone }
    : { width: across - Math.min(READOUT_WIDTH * rem, 0.46 * across), height: box.clientHeight };
  const maps = { count: panels.length, dim: panels[0].problem.dim, type, large };
  const { areas, width, height } = layOut(room, maps);
  // The sentence under the maps needs its width, however narrow they are.
  const least = Math.min((large === null ? 24 : 38) * rem, room.width);
  const column = narrow.matches ? across : Math.max(width, least);
  player.style.setProperty("--maps", `${column}px`);
  player.style.setProperty("--maps-height", `${height}px`);
  box.style.height = narrow.matches ? `${height}px` : "";
  const [x, y] = [(column - width) / 2, narrow.matches ? 0 : (room.height - height) / 2];
  panels.forEach((panel, at) => {
    const { left, top } = areas[at];
    panel.resize({ ...areas[at], left: Math.round(left + x), top: Math.round(top + y) }, type);
  });
}
