// Shows the landscape behind a panel. Drawing a contour is slow, so in between it is only scaled.
/** @import { Area, Grid, Source, Through, Window } from "../data/types.js" */
/** @import { ContourView } from "../views/contour.js" */
/** @import { Extent } from "./contour.js" */
/** @import { Panel } from "./panel.js" */
import { make, plotly, sleep } from "../../common/dom.js";
import { TaskQueue } from "../../common/queue.js";
import { tone } from "../../common/theme.js";
import { Backdrop } from "./backdrop.js";
import { copyOfPicture, drawShades } from "./bitmaps.js";
import { extentOf, figureOf } from "./contour.js";
import { covers } from "./viewport.js";

/** The number of cells along a side of the grid while the camera moves. */
const COARSE = 80;

/**
 * Returns the number of cells along a side of the grid. There are few sizes, so that the students
 * of a class share them in the cache.
 * @param {number} width
 */
function cellsFor(width) {
  if (width < 380) return 192;
  if (width < 700) return 256;
  return 384;
}

const ROOM_WHILE_MOVING = 1.5;
const SETTLED_MS = 180;

/**
 * All panels draw their contours one after another, with a pause between them, so that no frame
 * waits for two.
 */
const contourQueue = new TaskQueue();

export class Landscape extends Backdrop {
  /** The first grid of the whole box, for the inset. @type {Grid | null} */
  overview = null;
  /**
   * The two plots fade into each other. The last one is shown.
   * @type {({plot: HTMLElement} & Extent)[]}
   */
  #plots = [];
  #requested = { window: [0, 0, 0, 0], key: "" };

  /** @param {Source} source @param {ContourView} view @param {() => void} changed */
  constructor(source, view, changed) {
    super();
    this.source = source;
    this.view = view;
    this.changed = changed;
    this.element.classList.remove("blank");
  }

  get isShown() {
    return this.grid !== null;
  }

  /** @param {Window} window @param {Area} area */
  viewport(window, area) {
    return this.view.viewport(window, area, this.#plots.at(-1));
  }

  /** @param {Panel} panel */
  place({ camera, area, landscape, showsSurface }) {
    const { window, curve } = this.viewport(camera.window(), area);
    const [left, right, bottom, top] = window;
    this.element.classList.toggle("bare", !landscape || showsSurface);
    for (const { plot, range } of this.#plots) {
      const across = (range[1] - range[0]) / (right - left);
      const up = (range[3] - range[2]) / (top - bottom);
      const x = (range[0] - left) / (right - left);
      const y = (top - range[3]) / (top - bottom);
      const stale = curve && plot !== this.#plots.at(-1)?.plot;
      plot.style.transform = `translate(${100 * x}%, ${100 * y}%) scale(${across}, ${up})`;
      plot.style.visibility =
        stale || across > 100 || !(up < 1e4) || Math.abs(x) > 200 ? "hidden" : "";
    }
  }

  /** @param {CanvasRenderingContext2D} context @param {Panel} panel @param {Area} area */
  paint(context, { camera, landscape: grid, showsSurface }, area) {
    const shown = this.#plots.at(-1);
    if (!shown || !grid || showsSurface) return;
    const viewport = this.viewport(camera.window(), area);
    const { window } = viewport;
    if (!grid.values) drawShades(context, viewport, grid);
    const { range, plot } = shown;
    const across = area.width / (window[1] - window[0]);
    const down = area.height / (window[3] - window[2]);
    const toSlide = new DOMMatrix()
      .translate(
        area.left + (range[0] - window[0]) * across,
        area.top + (window[3] - range[3]) * down,
      )
      .scale(
        ((range[1] - range[0]) * across) / plot.clientWidth,
        ((range[3] - range[2]) * down) / plot.clientHeight,
      );
    const lines = new Path2D();
    for (const line of plot.querySelectorAll(".contourlevel path, .js-line"))
      lines.addPath(new Path2D(line.getAttribute("d") ?? ""), toSlide);
    context.strokeStyle = tone(grid.values ? "curve" : "contour");
    context.lineWidth = grid.values ? 2.2 : 0.7;
    context.stroke(lines);
  }

  /**
   * Returns the point that the landscape passes through. Only a slice has one.
   * @param {Panel} _panel
   * @param {boolean} _playing
   * @returns {Through | undefined}
   */
  through(_panel, _playing) {
    return undefined;
  }

  /** @param {Panel} panel @param {boolean} playing */
  refresh(panel, playing) {
    const { camera, area } = panel;
    const { scale, follow } = panel.choices;
    if (this.busy || !area.width) return;
    const through = this.through(panel, playing);
    const window = camera.window();
    const moving = (follow && playing) || performance.now() - camera.movedAt < SETTLED_MS;
    const { window: lastWindow, key: lastKey } = this.#requested;
    const key = `${through?.point} ${area.width} ${area.height} ${tone("low")} ${scale}`;
    const isCovered = covers(lastWindow, window);
    const sharp =
      window[1] - window[0] > (lastWindow[1] - lastWindow[0]) / (2.2 * ROOM_WHILE_MOVING);
    const same = window.every((edge, at) => edge === lastWindow[at]);
    if (lastKey.startsWith(key) && (moving ? isCovered && sharp : same && lastKey === key)) return;
    const rough = moving && camera.share < 1;
    this.#requested = {
      window: rough ? camera.window(ROOM_WHILE_MOVING) : window,
      key: key + (rough ? " rough" : ""),
    };
    this.busy = true;
    this.#redraw(this.#requested.window, scale, area, rough, through).finally(() => {
      this.busy = false;
    });
  }

  /**
   * @param {Window} window
   * @param {string} scale
   * @param {Area} area
   * @param {boolean} rough
   * @param {Through} [through]
   */
  async #redraw(window, scale, { width, height }, rough, through) {
    const { source } = this;
    const { problem } = this.view;
    /** @param {Window} part @param {number} size */
    const fetchGrid = (part, size) => source.grid(problem, part, size, scale, through);
    let grid;
    try {
      grid = await fetchGrid(window, rough ? COARSE : cellsFor(width));
      if (window === problem.box && !rough) this.overview = grid;
      if (!this.overview || String(this.overview.through) !== String(grid.through))
        this.overview = await fetchGrid(problem.box, COARSE);
    } catch {
      return; // The run's own requests report the same error.
    }
    // The shades show at once. The lines follow when Plotly has loaded, and it is this panel's turn.
    const oldest = this.#plots.length > 1 ? this.#plots.shift() : undefined;
    const plot = oldest?.plot ?? make("div");
    plot.querySelector("canvas")?.remove();
    plot.classList.add("unlined");
    if (!grid.values) plot.append(copyOfPicture(grid));
    this.element.append(plot);
    this.#plots.push({ plot, ...extentOf(grid) });
    this.grid = grid;
    this.changed();
    const Plotly = await plotly();
    if (!Plotly) return;
    await contourQueue.add(async () => {
      if (!this.element.isConnected) return;
      const { data, layout } = figureOf(grid, width, height);
      await Plotly.react(plot, data, layout, { staticPlot: true });
      plot.classList.remove("unlined");
      await sleep(rough ? 110 : 0);
    });
  }

  async close() {
    const Plotly = await plotly();
    for (const { plot } of this.#plots) Plotly?.purge(plot);
  }
}
