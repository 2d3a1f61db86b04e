// Decides where the maps go in the room that they have. The page and the slides both use it.
/** @import { Area } from "../data/types.js" */

/** A wide map should be this many times as wide as it is high. */
const WIDTH_OF_A_WIDE_MAP = 1.6;
/** Of two grids with maps about as large, the narrower leaves more room for the curve. */
const COST_OF_A_COLUMN = 0.93;
/** The share of the room that the other maps get, beside one that is explained. */
const ASIDE = 0.27;

/**
 * Returns the room around a map for its caption and axes.
 * @param {number} fontSize
 */
export const margins = (fontSize) => ({
  left: Math.round(2.7 * fontSize),
  right: Math.round(0.7 * fontSize),
  top: Math.round(2.1 * fontSize),
  bottom: Math.round(1.6 * fontSize),
});

/**
 * @param {{width: number, height: number}} room
 * @param {{count: number, isWide: boolean, fontSize: number, large: number | null, columns?: number}}
 *   maps `large` is the one that gets most of the room, if any. Without `columns`, the best grid is
 *   chosen.
 * @returns {{areas: Area[], width: number, height: number}} Each map's area, and the room used.
 */
export function layOut(room, { count, isWide, fontSize, large, columns: wanted }) {
  const { left, right, top, bottom } = margins(fontSize);
  /**
   * Returns the size of the largest map that fits in a cell.
   * @param {number} across
   * @param {number} down
   */
  const fit = (across, down) => {
    const width = Math.max(Math.floor(across - left - right), 40);
    const height = Math.max(Math.min(Math.floor(down - top - bottom), width), 40);
    return { width: isWide ? width : height, height };
  };
  /** @param {{width: number, height: number}} map @param {number} column @param {number} row */
  const cell = (map, column, row, [x, y] = [0, 0]) => ({
    ...map,
    left: x + left + column * (map.width + left + right),
    top: y + top + row * (map.height + top + bottom),
  });
  const usefulSize = (/** @type {Area} */ { width, height }) =>
    Math.min(isWide ? width / WIDTH_OF_A_WIDE_MAP : width, height);

  const grids = Array.from({ length: count }, (_, index) => {
    const columns = index + 1;
    const map = fit(room.width / columns, room.height / Math.ceil(count / columns));
    const areas = Array.from({ length: count }, (_, at) =>
      cell(map, at % columns, Math.floor(at / columns)),
    );
    return { areas, score: usefulSize(areas[0]) * COST_OF_A_COLUMN ** columns };
  });
  /** @param {number} chosen */
  const featuring = (chosen) =>
    [true, false].map((beside) => {
      const big = beside
        ? fit((1 - ASIDE) * room.width, room.height)
        : fit(room.width, (1 - ASIDE) * room.height);
      const across = big.width + left + right;
      const down = big.height + top + bottom;
      const small = beside
        ? fit(room.width - across, down / (count - 1))
        : fit(across / (count - 1), room.height - down);
      const areas = Array.from({ length: count - 1 }, (_, at) =>
        beside ? cell(small, 0, at, [across, 0]) : cell(small, at, 0, [0, down]),
      );
      areas.splice(chosen, 0, cell(big, 0, 0));
      return { areas, score: usefulSize(areas[chosen]) };
    });
  const options = large === null || count < 2 ? grids : featuring(large);
  const { areas } = wanted ? grids[wanted - 1] : options.sort((a, b) => b.score - a.score)[0];
  return {
    areas,
    width: Math.max(...areas.map((area) => area.left + area.width + right)),
    height: Math.max(...areas.map((area) => area.top + area.height + bottom)),
  };
}

/** The least width of the curve's column, in font sizes. */
const WIDE_CURVE = 35;
/** The same, where the maps need the width. */
const NARROW_CURVE = 25.5;
/** The same in Present, where the maps come first. Its font is larger than its smallest text. */
const PRESENTED_CURVE = 22;
/** The most height that the maps give up to have the legend under them, in font sizes. */
const MAX_GIVEN_UP = 3;
/** The height that the curve needs when it is under the maps, in font sizes. */
const CURVE_UNDER = 19.5;
/** The least width of a player that explains one of two equal maps, in font sizes. */
const EXPLAINED_PAIR = 76;

/**
 * Divides the player's room. The maps are made as large as the curve allows, and the legend and the
 * scoreboard then go wherever that leaves room. The style sheet has a grid for each arrangement.
 * @param {{width: number, height: number}} room For the maps, the curve, the scoreboard and the
 *   legend.
 * @param {Parameters<typeof layOut>[1]} maps
 * @param {{rem: number, scoreboard: number, legend: (width: number, apart: boolean) => number,
 *   isPresenting?: boolean}} sizes The page's font size, and the heights of the scoreboard and of the legend, whose solvers
 *   may be `apart`, each on its own lines.
 * @returns {{arrangement: string, width: number, under?: number}} With the most width that the maps
 *   may take, and the height that they leave if they are above all the rest.
 */
export function shareOut(room, maps, { rem, scoreboard, legend, isPresenting }) {
  const isPair = maps.columns === 2;
  const usual = isPair || maps.count > 4 ? NARROW_CURVE : WIDE_CURVE;
  const least = isPresenting ? PRESENTED_CURVE : usual;
  const curve = Math.min(least * rem, 0.46 * room.width);
  const width = room.width - curve;
  const beside = layOut({ width, height: room.height }, maps);
  const above = layOut({ ...room, height: room.height - CURVE_UNDER * rem }, maps);
  const size = (/** @type {typeof beside} */ { areas }) =>
    Math.max(...areas.map((area) => Math.min(area.width, area.height)));
  if ((isPair || isPresenting) && size(above) > size(beside))
    return { arrangement: "maps-above", width: room.width, under: room.height - above.height };

  const spare = room.height - beside.height;
  if (spare >= legend(beside.width, true) + scoreboard) return { arrangement: "both-under", width };
  // Maps that fill the height give up nothing.
  const givenUp = Math.min(spare / 2, MAX_GIVEN_UP * rem);
  if (spare + givenUp >= legend(beside.width, false)) return { arrangement: "legend-under", width };
  // Three maps in a grid of two by two leave one cell free.
  const [first, second, third] = beside.areas;
  const hasFreeCell = maps.count === 3 && first.top === second.top && third.top > first.top;
  const fitsCell = maps.large === null && legend(beside.width / 2, true) < beside.height / 2;
  if (hasFreeCell && fitsCell) return { arrangement: "legend-among", width };
  return { arrangement: "column", width };
}

/**
 * Returns 2 if two square maps should be side by side at equal size. In a narrow room that
 * would leave the explained one too small for its labels, so there it is still the larger.
 * @param {{count: number, isWide: boolean, large: number | null}} maps
 * @param {number} width The width of the player, in font sizes.
 */
export function columnsFor({ count, isWide, large }, width) {
  const isPair = count === 2 && !isWide && (large === null || width >= EXPLAINED_PAIR);
  return isPair ? 2 : undefined;
}
