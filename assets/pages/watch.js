// The animation page: joins the form, the player, the address bar and the exports.
/** @import { Panel } from "../player/map/panel.js" */
/** @import { Source } from "../player/data/types.js" */
import { copy } from "../common/chrome.js";
import { byId, on, setText, sleep } from "../common/dom.js";
import { Form } from "../common/form.js";
import { ask, askJson, exportFile } from "../common/net.js";
import { recordClip } from "../player/export/clip.js";
import { Slide } from "../player/export/slide.js";
import { Player } from "../player/player.js";

/** Browsers refuse to rewrite the address more than a few times a second. */
const ADDRESS_EVERY_MS = 350;
const LONGEST_HOLD_MS = 600;

/** @type {Source} */
const server = {
  pack: (path, signal) => ask(path, { signal }),
  grid: ({ query, dim }, window, size, scale) => {
    const ranges = [window.slice(0, 2), window.slice(2)]
      .slice(0, dim)
      .map((ends) => ends.join(".."));
    const part = encodeURIComponent(ranges.join(";"));
    return ask(`landscape?${query}&window=${part}&size=${size}&scale=${scale}`);
  },
  value: ({ query }, point) => askJson(`value?${query}&at=${encodeURIComponent(point.join(";"))}`),
};

/** The fields of the link that the player owns. @param {Player} player */
function viewFields({ now, shown, explain, sync, choices }) {
  const fields = {
    generation: now?.timeline.generationAt(shown),
    explain: explain && "on",
    phase: explain && now && Math.floor(shown) % now.timeline.ticks,
    panel: now?.timeline.lead && now.timeline.lead + 1,
    follow: choices.follow && "on",
    view: choices.surface && "surface",
    sync: sync === "generations" && sync,
    scale: choices.scale !== "auto" && choices.scale,
  };
  const given = Object.entries(fields).filter(
    ([name, value]) => value || (name === "generation" && now),
  );
  return given.map(([name, value]) => `&${name}=${value}`).join("");
}

/** @param {Promise<void>} laidOut */
export function start(laidOut) {
  /** @type {Player} */
  let player;
  let timer = 0;
  let writtenAt = 0;
  const query = () => form.query + viewFields(player);
  const writeAddress = () => {
    clearTimeout(timer);
    [timer, writtenAt] = [0, performance.now()];
    if (player?.now && location.search !== `?${query()}`)
      history.replaceState(null, "", `?${query()}`);
  };
  const moved = () => {
    const rested = performance.now() - writtenAt > (player.playing ? ADDRESS_EVERY_MS : 40);
    if (rested) writeAddress();
    else timer ||= setTimeout(writeAddress, player.playing ? ADDRESS_EVERY_MS : 40);
  };
  const newSeed = () =>
    form.edit(["seed", String(crypto.getRandomValues(new Uint32Array(1))[0] % 1e6)]);
  /** @param {Panel} panel @param {number[]} point */
  const placeNest = (panel, point) => {
    if (!panel.plan.placesNest) return;
    const { box, sides } = panel.camera;
    /** @type {[string, string][]} */
    const edits = point.map((place, axis) => [
      `solver.${player.panels.indexOf(panel)}.nest_${"xy"[axis]}`,
      String(Number(((place - box[2 * axis]) / sides[axis]).toFixed(4))),
    ]);
    form.edit(...edits);
  };

  // Holding the next edit until this one shows keeps a dragged slider from flooding the server.
  const form = new Form("watch", laidOut, ({ plan }) => {
    player ??= new Player(server, { moved, newSeed, picked: placeNest });
    document.title = `${plan.panels.map((/** @type {any} */ panel) => panel.title).join(", ")} on ${plan.problem.title} · Formicarium`;
    return Promise.race([
      player.load(plan).then(writeAddress),
      sleep(LONGEST_HOLD_MS).then(() => {}),
    ]);
  });

  document.addEventListener("sharing", writeAddress);
  on("click", "#copy-python", async () => setText(byId("export-note"), await copy(byId("python"))));
  on("click", "[data-export]", ({ dataset: { export: kind } }) => {
    if (kind === "clip") return exportFile("formicarium-clip", () => recordClip(player));
    const name = `formicarium-${kind === "html" ? "replay" : "run"}.${kind}`;
    exportFile(name, kind === "png" ? () => new Slide(player).picture() : `run.${kind}?${query()}`);
  });
  on("click", "#fold", (button) => {
    const folded = document.body.classList.toggle("folded");
    button.ariaExpanded = String(!folded);
  });
}
