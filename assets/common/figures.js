// Saves a Plotly figure of the page as a picture.
import { byId, on, plotly, save } from "./dom.js";

const TITLE_LINE = 22;
const CAPTION_LINE = 16;
const MARGIN = 12;

export function startFigureSaving() {
  on("click", "[data-figure]", async ({ dataset: { figure = "", format } }) => {
    const Plotly = await plotly();
    if (!Plotly) return;
    const { data, layout } = /** @type {any} */ (byId(figure).querySelector(".js-plotly-plot"));
    if (!layout.meta) return; // Nothing has been drawn yet.
    const saved = withTitle(layout);
    const { width, height } = saved;
    const size = { format, width, height, scale: format === "png" ? 2 : 1 };
    const picture = await Plotly.toImage({ data, layout: saved }, size);
    save(picture, `formicarium-${figure}.${format}`);
  });
}

/**
 * Returns the layout of a picture that can be read without the page. Its title, its caption and
 * its size come from `titled` in `components/figures.py`.
 * @param {any} layout
 */
function withTitle(layout) {
  /** @type {{title: string[], caption: string[], size: number[]}} */
  const { title, caption, size } = layout.meta;
  const heading = 2 * MARGIN + title.length * TITLE_LINE + caption.length * CAPTION_LINE;
  const [width, height] = [size[0], size[1] + heading];
  return {
    ...layout,
    width,
    height,
    paper_bgcolor: "#ffffff",
    margin: { ...layout.margin, t: layout.margin.t + heading },
    legend: { ...layout.legend, yref: "container", y: 0, yanchor: "bottom" },
    title: {
      text: title.join("<br>"),
      font: { size: 16 },
      subtitle: { text: caption.join("<br>"), font: { size: 12 } },
      x: MARGIN / width,
      y: 1 - (MARGIN + 16) / height,
      yanchor: "bottom",
    },
  };
}
