// Reads the server's binary replies, called packs. A pack is a JSON header followed by float64s,
// or by 16-bit shades for a grid.
/** @import { Best, Chunk, Generation, Grid, History, Layer, Others } from "./types.js" */

/** The shade that marks a point where the function has no value. */
const HOLE = 2 ** 16 - 1;

/**
 * Returns a pack's header, a function that takes the next numbers from its body (by default, all
 * that are left), and one that gives the byte at which those that were taken end.
 * @param {ArrayBuffer} pack
 * @param {number} offset The byte at which the pack begins.
 */
function open(pack, offset = 0) {
  const length = new DataView(pack).getUint32(offset, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(pack, offset + 4, length)));
  const start = offset + 4 + length;
  const numbers = new Float64Array(pack, start, Math.floor((pack.byteLength - start) / 8));
  let taken = 0;
  const take = (count = numbers.length - taken) => {
    taken += count;
    return numbers.subarray(taken - count, taken);
  };
  return { header, take, end: () => start + 8 * taken };
}

/**
 * Returns how many numbers each of a layer's places has.
 * @param {Layer} layer
 */
export const widthOf = ({ at, count }) => at.length / count;

/** @param {Float64Array} both */
const halves = (both) => [both.subarray(0, both.length / 2), both.subarray(both.length / 2)];

/** @param {ReturnType<typeof open>} opened @returns {History} */
function takeHistory({ header, take }) {
  const { first, generations, done, error, warnings, chunkEnds, events, improvements } = header;
  /** @type {History["columns"]} */
  const columns = {};
  for (const name of header.columns) columns[name] = take(generations - first + 1);
  const improvedAt = take(improvements);
  const improvedTo = take(improvements);
  const parts = { chunkEnds, events, columns, improvedAt, improvedTo };
  return { first, generations, done, error, warnings, ...parts };
}

/**
 * Takes a chunk's table of layers. It first says how many rows each layer has in each column.
 * Then each column joins the rows of all layers.
 * @param {ReturnType<typeof open>} opened
 * @returns {Layer[]}
 */
function takeLayers({ header: { roles, layerColumns, labels, placeWidth }, take }) {
  const rows = Object.fromEntries(
    layerColumns.map((/** @type {string} */ name) => [name, take(roles.length)]),
  );
  const layers = roles.map((/** @type {number} */ role, /** @type {number} */ at) => ({
    role,
    count: rows.at[at] || (rows.ids?.[at] ?? 0),
    labels: labels[at],
  }));
  for (const [name, counts] of Object.entries(rows)) {
    const width = name === "at" || name === "to" ? placeWidth : 1;
    for (const [at, count] of counts.entries()) if (count) layers[at][name] = take(width * count);
  }
  return layers;
}

/**
 * Takes the points that are the best at some moment of a chunk, and which of their variables are at
 * a bound.
 * @param {ReturnType<typeof open>} opened
 * @returns {Best[]}
 */
function takeBests({ header, take }) {
  const [count, variables] = header.bestPoints;
  return Array.from({ length: count }, () => ({
    foundAt: take(1)[0],
    point: take(variables),
    atBounds: take(variables),
  }));
}

/**
 * Returns the best point after so many evaluations, if there is one.
 * @param {Best[] | undefined} bests
 * @param {number} spent
 */
export const bestAfter = (bests, spent) => bests?.findLast(({ foundAt }) => foundAt <= spent);

/** @param {ReturnType<typeof open>} opened @returns {Generation[]} */
function takeGenerations(opened) {
  const { header, take } = opened;
  /** @type {[number, string, boolean, number, number, ...string[][]][][]} */
  const generations = header.frames;
  const bests = takeBests(opened);
  const foci = generations.map((frames) => frames.map(() => [...take(2 * header.axes)]));
  const layers = takeLayers(opened);
  const nextLayers = (/** @type {number} */ count) =>
    layers.splice(0, count).filter((layer) => layer.count);
  return generations.map((frames, at) => ({
    frames: frames.map(([spent, sentence, idle, drawn, named, ...table], phase) => ({
      spent,
      sentence,
      table,
      idle,
      generation: header.first + at,
      best: bestAfter(bests, spent),
      focus: foci[at][phase],
      layers: nextLayers(drawn).sort((a, b) => a.role - b.role),
      named: nextLayers(named),
    })),
    bests,
    tried: nextLayers(1)[0],
  }));
}

/**
 * Reads packs of chunks that follow each other. A pack without frames holds only a history.
 * @param {ArrayBuffer} packs
 * @returns {Chunk[]}
 */
export function readChunks(packs) {
  const chunks = [];
  for (let offset = 0; offset < packs.byteLength; ) {
    const opened = open(packs, offset);
    const history = takeHistory(opened);
    chunks.push({ history, generations: opened.header.frames ? takeGenerations(opened) : [] });
    offset = opened.end();
  }
  return chunks;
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
  const { region } = header;
  if (region)
    region.excesses = region.names.map(() => take((region.rows + 1) * (region.columns + 1)));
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
