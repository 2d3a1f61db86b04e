// Opens the server's packs: a JSON header, then float64s.
/** @import { History, Layer, Grid, Frame } from "./types.js" */

/** @param {ArrayBuffer} pack */
function open(pack) {
  const length = new DataView(pack).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(pack, 4, length)));
  const numbers = new Float64Array(pack, 4 + length);
  let taken = 0;
  const take = (count = numbers.length - taken) => {
    taken += count;
    return numbers.subarray(taken - count, taken);
  };
  return { header, take };
}

/** @param {Float64Array} both */
const halves = (both) => [both.subarray(0, both.length / 2), both.subarray(both.length / 2)];

/** @param {ArrayBuffer} pack @returns {History} */
export function readHistory(pack) {
  const { header, take } = open(pack);
  /** @type {History["columns"]} */
  const columns = {};
  for (const name of header.columns) columns[name] = take(header.generations + 1);
  const [improvedAt, improvedTo] = halves(take());
  return { ...header, columns, improvedAt, improvedTo };
}

/** @param {ArrayBuffer} pack @param {number} first The first area's generation. @returns {Frame[][]} */
export function readFrames(pack, first) {
  const { header, take } = open(pack);
  /** @param {[number, number, string, string[]?]} entry @returns {Layer} */
  const layer = ([role, count, names, labels]) => {
    const columns = names.split(" ").map((name) => [name, take(count * (name.length > 2 ? 1 : 2))]);
    return { role, count, labels, ...Object.fromEntries(columns) };
  };
  return header.map((/** @type {any[]} */ frames, /** @type {number} */ index) =>
    frames.map((frame) => ({
      ...frame,
      generation: first + index,
      focus: [...take(4)],
      layers: frame.layers
        .map(layer)
        .sort((/** @type {Layer} */ a, /** @type {Layer} */ b) => a.role - b.role),
    })),
  );
}

/** @param {ArrayBuffer} pack @returns {Grid} */
export function readGrid(pack) {
  const { header, take } = open(pack);
  const [values, levels] = halves(take());
  return { ...header, values, levels };
}

/** @param {ArrayBuffer} pack */
export const readPoints = (pack) => open(pack).take();
