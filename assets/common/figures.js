// Saves a Plotly figure of the page as a picture.
import { byId, on, plotly, save } from "./dom.js";

export function startFigureSaving() {
  on("click", "[data-figure]", async ({ dataset: { figure = "", format } }) => {
    const Plotly = await plotly();
    if (!Plotly) return;
    const { data, layout } = /** @type {any} */ (byId(figure).querySelector(".js-plotly-plot"));
    const onWhite = { data, layout: { ...layout, paper_bgcolor: "#ffffff" } };
    const size = { format, width: 800, height: 480, scale: format === "png" ? 2 : 1 };
    save(await Plotly.toImage(onWhite, size), `formicarium-${figure}.${format}`);
  });
}
