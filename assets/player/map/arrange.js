// Measures the player, and places the maps, the curve, the scoreboard and the legend in it.
/** @import { Panel } from "./panel.js" */
import { byId } from "../../common/dom.js";
import { legendOf } from "./layers.js";
import { columnsFor, layOut, shareOut } from "./layout.js";

/** @typedef {Parameters<typeof layOut>[1]} Maps */

const narrow = matchMedia("(max-width: 900px)");
/**
 * What a phone's first screen holds under the maps, in font sizes: the key, the transport bar and
 * the first slider, with either the summary and the curve, or Explain's sentence.
 */
const [WITH_CURVE, WITH_SENTENCE] = [29, 20];

/** @param {Element} element */
const fontSizeOf = (element) => Number.parseFloat(getComputedStyle(element).fontSize);

/** @param {string} selector */
const heightOf = (selector) =>
  byId("player").querySelector(selector)?.getBoundingClientRect().height ?? 0;

/**
 * @param {Panel[]} panels
 * @param {number | null} large The panel that is explained.
 */
export function arrange(panels, large) {
  if (!panels.length) return;
  const fontSize = fontSizeOf(byId("panels"));
  const maps = { count: panels.length, isWide: panels[0].view.isWide, fontSize, large };
  const { areas, x, y } = narrow.matches ? onAPhone(maps) : onAWideScreen(maps, panels);
  panels.forEach((panel, at) => {
    const { left, top } = areas[at];
    panel.resize({ ...areas[at], left: Math.round(left + x), top: Math.round(top + y) }, fontSize);
  });
}

/**
 * Places the maps on a phone. The page scrolls, so they take what the rest of the first screen
 * leaves.
 * @param {Maps} maps
 */
function onAPhone(maps) {
  const player = byId("player");
  const box = byId("panels");
  delete player.dataset.arrangement;
  const above = box.getBoundingClientRect().top + scrollY;
  const under =
    (maps.large === null ? WITH_CURVE : WITH_SENTENCE) * fontSizeOf(player) + heightOf("#view-bar");
  const room = {
    width: player.clientWidth,
    height: Math.max(innerHeight - above - under, 0.4 * innerHeight),
  };
  const { areas, width, height } = layOut(room, maps);
  player.style.setProperty("--maps-height", `${height}px`);
  player.style.setProperty("--maps-bottom", `${above + height}px`);
  return { areas, x: (room.width - width) / 2, y: 0 };
}

/** @param {Maps} anyGrid @param {Panel[]} panels */
function onAWideScreen(anyGrid, panels) {
  const player = byId("player");
  const box = byId("panels");
  const rem = fontSizeOf(player);
  const maps = { ...anyGrid, columns: columnsFor(anyGrid, player.clientWidth / rem) };
  const bars = [".toolbar", "#colour-key", "#view-bar", ".explanation", ".transport"].map(heightOf);
  const room = {
    width: player.clientWidth,
    height: bars.reduce((rest, bar) => rest - bar, player.clientHeight),
  };
  // A heading, a row for each panel, and three lines for the sentence on other seeds.
  const scoreboard =
    (1.45 * (maps.count + 1) + 4.1 + remarksHeight()) * fontSizeOf(byId("standing"));
  const isPresenting = document.body.classList.contains("presenting");
  const sizes = { rem, scoreboard, legend: legendHeight(panels), isPresenting };
  const share = shareOut(room, maps, sizes);
  player.dataset.arrangement = share.arrangement;
  player.style.setProperty("--scoreboard", `${scoreboard}px`);
  player.style.setProperty("--under", `${Math.floor(share.under ?? 0)}px`);

  // The sentence under the maps needs its width, however narrow they are.
  const least = Math.min((maps.large === null ? 24 : 38) * rem, share.width);
  const widest = layOut({ ...room, width: share.width }, maps).width;
  const column = share.arrangement === "maps-above" ? room.width : Math.max(widest, least);
  player.style.setProperty("--maps", `${column}px`);
  // The legend wraps in that column, so only now is the height that it leaves known.
  const { areas, width, height } = layOut({ width: column, height: box.clientHeight }, maps);
  const y = (box.clientHeight - height) / 2;
  player.style.setProperty("--under-maps", `${y}px`);
  player.style.setProperty("--maps-height", `${height}px`);
  return { areas, x: (column - width) / 2, y };
}

/** Estimates the remarks' height in ems. A measured height would depend on the arrangement. */
function remarksHeight() {
  let lines = 0;
  for (const { textContent, className } of byId("remarks").children)
    lines += Math.ceil((textContent ?? "").length / 90) + (className === "message" ? 1 : 0);
  return 1.25 * lines;
}

/**
 * Estimates the legend's height at any width, from the lengths of its words.
 * @param {Panel[]} panels
 */
function legendHeight(panels) {
  const fontSize = fontSizeOf(byId("legend"));
  const lengths = legendOf(panels).map(({ title, entries }) => {
    let length = 0.7 * title.length;
    for (const { role, colours } of entries)
      length += 0.52 * role.label.length + 1.4 * colours.length + 1;
    return length * fontSize;
  });
  /**
   * @param {number} width
   * @param {boolean} apart Whether each solver starts a line.
   */
  return (width, apart) => {
    let rows = 0;
    for (const length of lengths) {
      rows += length / (width - 5 * fontSize);
      if (apart) rows = Math.ceil(rows);
    }
    return (1.55 * Math.ceil(rows) + 1) * fontSize;
  };
}
