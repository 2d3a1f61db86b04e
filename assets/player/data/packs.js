// Opens the server's packs: a JSON header, then float64s, or for a grid 16-bit shades.
/** @import { History, Layer, Grid, Frame, Others } from "./types.js" */

const HOLE = 2 ** 16 - 1;

/** @param {ArrayBuffer} pack */
function open(pack) {
  const length = new DataView(pack).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(pack, 4, length)));
  const numbers = new Float64Array(pack, 4 + length, (pack.byteLength - 4 - length) >> 3);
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

/** @param {ArrayBuffer} pack @param {number} first The first frame's generation. @returns {Frame[][]} */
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
      named: frame.named?.map(layer) ?? [],
    })),
  );
}

/** The history up to a generation, and that generation's frames. @param {ArrayBuffer} pack */
export function readGlimpse(pack) {
  const { header, take } = open(pack);
  const start = take().byteOffset;
  const history = readHistory(pack.slice(start, start + header.split));
  const [frames] = readFrames(pack.slice(start + header.split), history.generations);
  return { history: { ...history, partial: !header.whole }, frames };
}

/** @param {ArrayBuffer} pack @returns {Others} */
export function readOthers(pack) {
  const { header, take } = open(pack);
  const all = header.lengths.map((/** @type {number} */ length) => ({
    improvedAt: take(length),
    improvedTo: take(length),
  }));
  const panels = all.length / header.seeds.length;
  return { ...header, runs: Array.from(header.seeds, () => all.splice(0, panels)) };
}

/** @param {ArrayBuffer} pack @returns {Grid} */
export function readGrid(pack) {
  const { header, take } = open(pack);
  const body = take();
  if (header.window.length === 2) {
    const [places, values] = halves(body);
    return { ...header, places, values, shades: new Float32Array(), holes: false };
  }
  const codes = new Uint16Array(pack, body.byteOffset);
  const shades = new Float32Array(codes).map((code) =>
    code === HOLE ? Number.NaN : code / (HOLE - 1),
  );
  return { ...header, shades, holes: codes.includes(HOLE) };
}

/** @param {ArrayBuffer} pack */
export const readPoints = (pack) => open(pack).take();
