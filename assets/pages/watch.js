// The animation page: joins the form, the player, the address bar and the exports.
/** @import { Click } from "../player/controls/gestures.js" */
/** @import { Plan, Progress } from "../player/data/types.js" */
/** @import { Notice } from "./notice.js" */
import { address } from "../common/address.js";
import { copy } from "../common/chrome.js";
import { byId, on, setText, sleep } from "../common/dom.js";
import { Form } from "../common/form.js";
import { seedOf } from "../player/data/others.js";
import { END } from "../player/playback/timeline.js";
import { Player } from "../player/player.js";
import { CityEditor } from "./city-editor.js";
import { showNotice } from "./notice.js";
import { placeAt } from "./placement.js";
import { randomSeed, SeedFetcher } from "./seeds.js";
import { server } from "./server.js";
import { withChoices, withState } from "./state.js";
import { SAVERS } from "./watch-files.js";

const ADDRESS_EVERY_MS = 1000;
const LONGEST_HOLD_MS = 600;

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
  const picked = (click) => {
    cityEditor.addAt(click);
    placeAt(click, player, form);
  };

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
  on("click", "[data-export]", ({ dataset: { export: kind = "" } }) =>
    SAVERS[kind](player, withState(form.query, player)),
  );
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
