// The live curve. Plotly draws the axes; a canvas draws the lines while they move, and hands them
// to Plotly when they rest, which gives its own hover.
/** @import { Series } from "./series.js" */
/** @import { History, Plan } from "../data/types.js" */
import { byId, fieldById, freshContext, make, plotly } from "../../common/dom.js";
import { extent, lastAtMost } from "../../common/numbers.js";
import { fittedRange } from "../../common/scales.js";
import { FONT, tone, vivid } from "../../common/theme.js";
import { FLOOR, quantities, seriesOf } from "./series.js";

const REST_MS = 350;
const AHEAD = 0.3;

export class Chart {
  #box = byId("chart");
  #plot = make("div");
  #canvas = make("canvas");
  /** @type {{plan: Plan, histories: History[], ghosts: History[]} | null} */
  #runs = null;
  /** @type {Series[]} */
  #series = [];
  /** @type {number[]} */
  #generations = [];
  #axes = {
    x: [0, 1],
    y: [0, 1],
    log: false,
    width: 0,
    height: 0,
    margin: { l: 0, r: 0, t: 0, b: 0 },
  };
  /** @type {object} */
  #layout = {};
  #resting = 0;

  constructor() {
    this.#box.append(this.#plot, this.#canvas);
    for (const id of ["chart-x", "chart-y"])
      byId(id).addEventListener("change", () => this.#rebuild());
    document.addEventListener("themechange", () => this.#rebuild());
    new ResizeObserver(() => this.#rebuild()).observe(this.#box);
  }

  /** With ghosts, the rest of each new curve shows faintly too. @param {Plan} plan @param {History[]} histories @param {History[]} ghosts */
  assign(plan, histories, ghosts) {
    const menu = fieldById("chart-y");
    const options = quantities(plan.problem, histories);
    const known = (/** @type {Plan | undefined} */ it) => it?.problem.optimum !== null;
    const chosen = known(plan) === known(this.#runs?.plan) ? menu.value : "";
    menu.replaceChildren(
      ...options.map(([key, label]) => new Option(label, key, false, key === chosen)),
    );
    this.#runs = { plan, histories, ghosts };
    this.#rebuild();
  }

  /** @param {number[]} generations Of each panel. */
  show(generations) {
    if (String(generations) === String(this.#generations)) return;
    this.#generations = generations;
    this.#paint();
  }

  #rebuild() {
    if (!this.#runs || !this.#box.clientWidth) return;
    const { plan, histories, ghosts } = this.#runs;
    const [quantity, clock] = [fieldById("chart-y").value, fieldById("chart-x").value];
    const colours = {
      panels: plan.panels.map(({ colour }) => vivid(colour)),
      ghost: tone("quiet"),
    };
    this.#series = seriesOf(plan, colours, histories, ghosts, quantity, clock);
    // The axis fits the best so far. One wild generation would flatten all else.
    const fitted = this.#series.filter(({ width }) => width > 1);
    const [least, most] = extent(fitted.flatMap(({ y }) => y));
    const log = quantity === "error" || (quantity !== "value" && least > 0 && most > 300 * least);
    const type = Number.parseFloat(getComputedStyle(this.#box).fontSize);
    this.#axes = {
      x: [0, 1.02 * Math.max(...this.#series.map(({ x }) => x.at(-1) ?? 0), 1)],
      y: fittedRange(
        fitted.flatMap(({ y }) => y),
        log,
      ),
      log,
      width: this.#box.clientWidth,
      height: this.#box.clientHeight,
      margin: { l: 4 * type, r: type, t: 4, b: 3 * type },
    };
    this.#layout = this.#layoutFor(clock, type, quantity === "error" && least <= FLOOR);
    const entries = new Map(
      this.#series.toSorted((a, b) => b.width - a.width).map((line) => [line.name, line]),
    );
    byId("chart-key").replaceChildren(...[...entries.values()].map(keyEntry));
    this.#hand([]);
    this.#paint();
  }

  /** @param {string} clock @param {number} type @param {boolean} floored */
  #layoutFor(clock, type, floored) {
    const { x, y, log, width, height, margin } = this.#axes;
    const axis = { gridcolor: tone("grid"), zeroline: false, fixedrange: true };
    const floor = {
      text: `floor: ${FLOOR} or less`,
      xref: "paper",
      x: 0,
      y: Math.log10(FLOOR),
      xanchor: "left",
      yanchor: "bottom",
      showarrow: false,
    };
    return {
      width,
      height,
      margin,
      font: { family: FONT, size: type, color: tone("faint") },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      xaxis: { ...axis, range: x, nticks: 6, title: { text: clock, standoff: 4 } },
      yaxis: {
        ...axis,
        range: y,
        nticks: 7,
        type: log ? "log" : "linear",
        exponentformat: "power",
        dtick: log ? Math.ceil((y[1] - y[0]) / 6) : undefined,
      },
      annotations: floored ? [floor] : [],
    };
  }

  /** The parts of the lines that are on show now. */
  #parts() {
    const ahead = Boolean(this.#runs?.ghosts.length);
    return this.#series.flatMap((line) => {
      const count =
        line.panel < 0
          ? line.x.length
          : lastAtMost(line.generations, this.#generations[line.panel] ?? 0) + 1;
      const part = { ...line, count, tip: line.panel >= 0 && line.width > 1 };
      return ahead && part.tip
        ? [{ ...line, count: line.x.length, opacity: AHEAD, tip: false }, part]
        : [part];
    });
  }

  #paint() {
    const { x, y, log, width, height, margin } = this.#axes;
    const pen = freshContext(this.#canvas, width, height);
    const [across, down] = [width - margin.l - margin.r, height - margin.t - margin.b];
    pen.save();
    pen.clip(new Path2D(`M${margin.l - 4} ${margin.t}h${across + 4}v${down}h${-across - 4}z`));
    for (const part of this.#parts()) {
      Object.assign(pen, {
        strokeStyle: part.colour,
        fillStyle: part.colour,
        lineWidth: part.width,
        globalAlpha: part.opacity,
      });
      pen.setLineDash(part.panel < 0 ? [4, 4] : []);
      pen.beginPath();
      let [left, top] = [Number.NaN, Number.NaN];
      for (let at = 0; at < part.count; at++) {
        left = margin.l + (across * part.x[at]) / x[1];
        top =
          margin.t + (down * (y[1] - (log ? Math.log10(part.y[at]) : part.y[at]))) / (y[1] - y[0]);
        if (Number.isFinite(top)) pen.lineTo(left, Math.max(top, -1e4));
      }
      pen.stroke();
      if (!part.tip) continue;
      pen.beginPath();
      pen.arc(left, top, 4, 0, 7);
      pen.fill();
    }
    pen.restore();
    this.#box.classList.add("moving");
    clearTimeout(this.#resting);
    if (!this.#box.closest(".playing")) this.#resting = setTimeout(() => this.rest(), REST_MS);
  }

  async rest() {
    const generations = this.#generations;
    await this.#hand(this.#parts().map(trace));
    if (generations === this.#generations) this.#box.classList.remove("moving");
  }

  /** @param {object[]} traces */
  async #hand(traces) {
    const Plotly = await plotly();
    const config = { displayModeBar: false, showSendToCloud: false };
    await Plotly.react(this.#plot, traces, structuredClone(this.#layout), config);
  }
}

/** @param {Series & {count: number, tip: boolean}} part */
const trace = ({ name, x, y, count, colour, width, opacity, panel, tip }) => ({
  name,
  x: x.slice(0, count),
  y: y.slice(0, count),
  mode: tip ? "lines+markers" : "lines",
  marker: {
    size: x.slice(0, count).map((_, at) => (at === count - 1 ? 8 : 0)),
    opacity: 1,
    line: { width: 0 },
  },
  line: { color: colour, width, dash: panel < 0 ? "4px,4px" : "solid" },
  opacity,
  hovertemplate: "%{y:.4g} at %{x:,}<br>%{fullData.name}<extra></extra>",
});

/** @param {Series} line */
function keyEntry({ name, colour, width, opacity, panel }) {
  const sample = make("i");
  Object.assign(sample.style, {
    borderTop: `${Math.ceil(width)}px ${panel < 0 ? "dashed" : "solid"} ${colour}`,
    opacity: opacity + 0.2,
  });
  return make("span", "", sample, name);
}
