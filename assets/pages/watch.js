// The animation page: joins the form, the player, the address bar and the exports.
/** @import { Click } from "../player/controls/gestures.js" */
/** @import { Plan, Progress } from "../player/data/types.js" */
/** @import { Notice } from "./notice.js" */
import { address } from "../common/address.js";
import { copy } from "../common/chrome.js";
import { byId, on, setText, sleep } from "../common/dom.js";
import { exportFile, withProgress } from "../common/exports.js";
import { Form } from "../common/form.js";
import { request, requestJson } from "../common/net.js";
import { bestBy, seedOf } from "../player/data/others.js";
import { recordClip } from "../player/export/clip.js";
import { Slide } from "../player/export/slide.js";
import { END } from "../player/playback/timeline.js";
import { Player } from "../player/player.js";
import { CityEditor } from "./city-editor.js";
import { pickNest } from "./nest.js";
import { showNotice } from "./notice.js";
import { randomSeed, SeedFetcher } from "./seeds.js";
import { server } from "./server.js";
import { withChoices, withState } from "./state.js";

const ADDRESS_EVERY_MS = 1000;
const LONGEST_HOLD_MS = 600;

/**
 * Has the server prepare a file in short requests, and then downloads it.
 * @param {string} path
 */
const download = (path) =>
  withProgress("The export was cancelled.", async (signal, showProgress) => {
    for (let done = 0; ; ) {
      const reply = await requestJson(`${path}&done=${done}`, { body: {}, signal });
      if (reply.ready) return { file: new Blob([await request(path, { signal })]) };
      showProgress(reply.progress);
      done = reply.done;
    }
  });

/**
 * Saves the cities, or the shortest tour that the maps show.
 * @param {string} kind
 * @param {Player} player
 */
async function exportCities(kind, { now, panels, clock }) {
  const lengths = now?.timeline.histories.map(
    (history, at) => bestBy(history, clock.moment?.evaluations[at] ?? 0) ?? Infinity,
  );
  const tour = panels[lengths?.indexOf(Math.min(...lengths)) ?? 0].frame?.best?.point;
  if (kind === "tour" && !tour) throw new Error("There is no tour yet. Play the run first.");
  const at = kind === "tour" ? `&at=${tour?.join(";")}` : "";
  const { name, text } = await requestJson(`export/${kind}?${now?.plan.problem.query}${at}`);
  // Without this first character, a spreadsheet would not know that the names are in UTF-8.
  return { name, file: new Blob([name.endsWith(".csv") ? "\ufeff" : "", text]) };
}

/** @param {Promise<void>} laidOut */
export function start(laidOut) {
  /** @type {Player} */
  let player;
  /** @type {CityEditor} */
  let cityEditor;
  const seeds = new SeedFetcher();
  /** The settings of the plan that is shown. */
  let shown = "";
  let movedAt = 0;
  let isNew = false;
  let atEnd = false;
  /** @type {{notice: Notice, substitute: string} | null} */
  let refused = null;
  const query = () => withState(shown, player);
  const moved = () => {
    if (!shown) return;
    address.query = query();
    if (player.clock.playing && performance.now() - movedAt < ADDRESS_EVERY_MS) return;
    movedAt = performance.now();
    address.setMoment(query());
  };
  const newSeed = () => form.edit(["seed", String(randomSeed())]);
  /** @param {Click} click */
  const picked = (click) =>
    click.panel.problem.cities
      ? cityEditor.add(click.panel, click.point)
      : pickNest(click, player, form);

  /** @param {string} control @param {string} text */
  const edit = (control, text) => form.edit([control, text]);

  // The next edit waits until this one is shown, so that a dragged slider sends few requests.
  const form = new Form("watch", laidOut, ({ plan, query: settings, notice }, how) => {
    player ??= new Player(server, { moved, newSeed, edit, picked });
    cityEditor ??= new CityEditor(player, form);
    // A plugin that has changed may now define the link's problem.
    if (refused && how.reloaded && !how.linked) return form.openAddress();
    // The settings hold a substitute for a refused problem. An edit of something else keeps it back.
    if (how.linked || plan.problem.link !== refused?.substitute)
      refused = notice?.isRefusal ? { notice, substitute: plan.problem.link } : null;
    showNotice(refused?.notice ?? notice, plan.problem, () => show(plan, settings, how));
    if (!refused) return show(plan, settings, how);
    shown = "";
    seeds.drop();
    player.play(false);
    player.transport.listening = false;
  });

  /**
   * @param {Plan} plan
   * @param {string} settings
   * @param {{linked: boolean, isNew: boolean, reloaded: boolean}} how
   */
  function show(plan, settings, how) {
    refused = null;
    player.transport.listening = true;
    const titles = plan.panels.map((panel) => panel.title);
    document.title = `${titles.join(", ")} on ${plan.problem.title} · Formicarium`;
    cityEditor.prepare(plan.problem);
    seeds.drop();
    isNew ||= how.isNew;
    shown = "";
    const continued = !isNew && !how.reloaded;
    const loaded = player.load(plan, { linked: how.linked, continued, atEnd }).then(() => {
      if (settings !== form.query) return;
      shown = settings;
      address.set(query(), isNew);
      isNew = false;
      atEnd = false;
      seeds.fetch(player, settings);
    });
    return Promise.race([loaded, sleep(LONGEST_HOLD_MS).then(() => {})]);
  }

  on("click", "[data-run]", async ({ dataset: { run = "" } }) => {
    const { now, others } = player;
    if (!now || !others) return;
    const { lead, buffers } = now.timeline;
    if (!(await player.lookAhead((panel) => (panel === lead ? END : null)))) return;
    /** @type {[number, Progress][]} */
    const runs = others.seeds.map((seed, at) => [seed, others.runs[at][lead]]);
    atEnd = true;
    const seed = seedOf(now.plan.problem, [...runs, [now.plan.seed, buffers[lead].history]], run);
    form.edit(["seed", String(seed)]);
  });
  on("click", "#copy-python", async () => setText(byId("export-note"), await copy(byId("python"))));
  on("click", "[data-export]", ({ dataset: { export: kind } }) => {
    if (kind === "clip") return exportFile("formicarium-clip", () => recordClip(player));
    if (kind === "cities" || kind === "tour")
      return exportFile("", () => exportCities(kind, player));
    const name = `formicarium-${kind === "html" ? "replay" : "run"}.${kind}`;
    if (kind === "png")
      return exportFile(name, async () => ({ file: await new Slide(player).picture() }));
    exportFile(name, () => download(`run.${kind}?${withState(form.query, player)}`));
  });
  // The server wrote these links, and it does not know how the user has set the player.
  on("click", "a[href]", () => {
    if (!player) return;
    for (const link of document.links)
      if (link.pathname.includes("/api/carry/")) link.search = withChoices(link.search, player);
  });
  on("click", "#fold", (button) => {
    const folded = document.body.classList.toggle("folded");
    button.ariaExpanded = String(!folded);
  });
}
