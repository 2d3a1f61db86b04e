// The Plotly contour behind a panel. Redrawing one is slow, so between redraws it is only scaled.
/** @import { Camera } from "./camera.js" */
/** @import { Problem, Grid, Source, Window } from "../data/types.js" */
import { make, plotly, sleep } from "../../common/dom.js";
import { clamp, extent } from "../../common/numbers.js";
import { tone } from "../../common/theme.js";
import { readGrid } from "../data/packs.js";

const LEVELS = 10;
const COARSE = 44;
const ROOM_WHILE_MOVING = 1.5;
const SETTLED_MS = 180;

/** All panels take turns, with a rest between, so that no frame waits for two contours. */
let turns = Promise.resolve();

export class Backdrop {
  element = make("div", "backdrop");
  /** @type {Grid | null} */
  grid = null;
  /** The first grid of the whole box, for the inset. @type {Grid | null} */
  overview = null;
  /** The two plots fade into each other. The last is on show. @type {{plot: HTMLElement, window: Window}[]} */
  #plots = [];
  #asked = { window: [0, 0, 0, 0], look: "" };
  #busy = false;

  /** @param {Source} source @param {Problem} problem @param {() => void} changed */
  constructor(source, problem, changed) {
    this.source = source;
    this.problem = problem;
    this.changed = changed;
  }

  /** In 1-D the heights on show are those of the latest grid. @param {Window} window */
  heighten(window) {
    if (this.problem.dim === 2) return window;
    return [window[0], window[1], ...(this.#plots.at(-1)?.window.slice(2) ?? [0, 1])];
  }

  /** Scales the plots to the camera's window. @param {Window} window */
  place([left, right, bottom, top]) {
    for (const { plot, window: own } of this.#plots) {
      const [across, up] = [(own[1] - own[0]) / (right - left), (own[3] - own[2]) / (top - bottom)];
      const [x, y] = [(own[0] - left) / (right - left), (top - own[3]) / (top - bottom)];
      plot.style.transform = `translate(${100 * x}%, ${100 * y}%) scale(${across}, ${up})`;
      plot.style.visibility = across > 100 || !(up < 1e4) || Math.abs(x) > 200 ? "hidden" : "";
    }
  }

  /**
   * Asks for a new grid if the one on show no longer suits. Call it every frame.
   * @param {Camera} camera
   * @param {{width: number, height: number}} area
   * @param {boolean} restless Whether the camera is likely to move on.
   */
  refresh(camera, { width, height }, restless) {
    if (this.#busy || !width) return;
    const window = camera.window();
    const moving = restless || performance.now() - camera.movedAt < SETTLED_MS;
    const { window: had, look: hadLook } = this.#asked;
    const look = `${width} ${height} ${tone("low")}`;
    const covers = window.every((edge, at) => (at % 2 ? edge <= had[at] : edge >= had[at]));
    const sharp = window[1] - window[0] > (had[1] - had[0]) / (2.2 * ROOM_WHILE_MOVING);
    const same = window.every((edge, at) => edge === had[at]);
    if (hadLook.startsWith(look) && (moving ? covers && sharp : same && hadLook === look)) return;
    const rough = moving && camera.share < 1;
    this.#asked = {
      window: rough ? camera.window(ROOM_WHILE_MOVING) : window,
      look: look + (rough ? " rough" : ""),
    };
    const size = rough ? COARSE : Math.round(clamp(width / 5, 64, 130));
    this.#busy = true;
    this.#redraw(this.#asked.window, size, width, height, rough).finally(() => {
      this.#busy = false;
    });
  }

  /** @param {Window} window @param {number} size @param {number} width @param {number} height @param {boolean} rough */
  async #redraw(window, size, width, height, rough) {
    const { problem, source } = this;
    let grid;
    try {
      grid = readGrid(await source.grid(problem, window, size));
      const whole = window === problem.box;
      this.overview ??= whole ? grid : readGrid(await source.grid(problem, problem.box, COARSE));
    } catch {
      return; // The run's own requests report the same fault.
    }
    const Plotly = await plotly();
    const draw = async () => {
      if (!this.element.isConnected) return;
      const spare = this.#plots.length > 1 ? this.#plots.shift()?.plot : null;
      const plot = spare ?? make("div");
      const { trace, range } = problem.dim === 2 ? contour(grid) : curve(grid);
      this.element.append(plot);
      this.#plots.push({ plot, window: range });
      this.grid = grid;
      await Plotly.react(plot, [trace], layout(range, width, height), { staticPlot: true });
      this.changed();
      if (rough) await sleep(110);
    };
    turns = turns.then(draw).then(() => sleep(0));
    await turns;
  }

  async close() {
    const Plotly = await plotly();
    for (const { plot } of this.#plots) Plotly.purge(plot);
  }
}

/** Holes are painted over by the canvas, for Plotly is slow to cut them. @param {Grid} grid */
function contour({ window, size, levels, rugged }) {
  const filled = Array.from(levels, (level) => (Number.isNaN(level) ? 1 : level));
  const lines = {
    type: "contour",
    contours: { start: 0.4 / LEVELS, end: 1 - 0.5 / LEVELS, size: 1 / LEVELS },
    line: { width: 0.5, color: tone("contour") },
  };
  const trace = {
    ...(rugged ? { type: "heatmap", zsmooth: "best" } : lines),
    z: Array.from({ length: size }, (_, row) => filled.slice(row * size, (row + 1) * size)),
    x0: window[0],
    dx: (window[1] - window[0]) / (size - 1),
    y0: window[2],
    dy: (window[3] - window[2]) / (size - 1),
    zmin: 0,
    zmax: 1,
    colorscale: [
      [0, tone("low")],
      [1, tone("high")],
    ],
    showscale: false,
  };
  return { trace, range: window };
}

/** A pole would flatten the rest, so the highest and lowest few values may leave the picture. @param {Grid} grid */
function curve({ window, size, values }) {
  const sorted = values.filter(Number.isFinite).sort();
  const few = Math.floor(sorted.length / 50);
  const [least, most] = sorted.length ? extent(sorted) : [0, 1];
  const usual = sorted.length ? sorted[sorted.length - 1 - few] - sorted[few] : 0;
  const low = usual ? Math.max(least, sorted[few] - usual) : least;
  const high = usual ? Math.min(most, sorted[sorted.length - 1 - few] + usual) : most;
  const margin = Math.max(0.12 * (high - low), 1e-13 * Math.abs(high)) || 1;
  const trace = {
    mode: "lines",
    x0: window[0],
    dx: (window[1] - window[0]) / (size - 1),
    y: Array.from(values, (value) => (Number.isFinite(value) ? value : null)),
    line: { color: tone("curve"), width: 2.5 },
  };
  return { trace, range: [window[0], window[1], low - margin, high + margin] };
}

/** @param {Window} range @param {number} width @param {number} height */
const layout = (range, width, height) => ({
  width: Math.max(width, 10),
  height: Math.max(height, 10),
  margin: { l: 0, r: 0, t: 0, b: 0 },
  xaxis: { range: range.slice(0, 2), visible: false },
  yaxis: { range: range.slice(2), visible: false },
  paper_bgcolor: tone("high"),
  plot_bgcolor: tone("high"),
});
