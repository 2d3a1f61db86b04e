// The page "Be the ant". The student tries points on a blank map, and then sees the landscape and
// how the algorithms did.
/** @import { Others, Plan, Source } from "../player/data/types.js" */
/** @import { Try } from "./tries.js" */
import { address } from "../common/address.js";
import { byId, make, on, setText, sleep } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { requestJson } from "../common/net.js";
import { clamp, rounded } from "../common/numbers.js";
import { TaskQueue } from "../common/queue.js";
import { store, stored } from "../common/storage.js";
import { bestBy } from "../player/data/others.js";
import { LAYERS } from "../player/map/layers.js";
import { Player } from "../player/player.js";
import { pollSeeds, randomSeed } from "./seeds.js";
import { server } from "./server.js";
import { chunkOf, comparison, rivalPanel, yourPanel } from "./tries.js";

const REVEAL_MS = 3000;
/** An arrow key moves the cursor by this share of the map, or with Shift by the smaller one. */
const STEP = 0.04;
const SMALL_STEP = 0.005;
/** The direction of each arrow key, across and down. @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/**
 * The number of rivals that have a map. The last, random search, is only in the list of results.
 */
const RIVALS_WITH_MAPS = 5;

class Hunt {
  /** Tries are evaluated one after another, however fast the clicks come. */
  #queue = new TaskQueue();

  /** @param {Plan} plan The plan of the rivals' runs. */
  constructor(plan) {
    this.plan = plan;
    this.key = `formicarium-hunt ${plan.problem.query}`;
    /** @type {Try[]} */
    this.tries = (stored(this.key) ?? []).slice(0, plan.budget);
    this.player = new Player(this.#source(), { picked: ({ point }) => this.#try(point) });
  }

  get #isOver() {
    return this.tries.length >= this.plan.budget;
  }

  get #best() {
    return Math.min(...this.tries.map(([, , value]) => value));
  }

  async begin() {
    if (this.#isOver) {
      this.#showResult();
      return this.#race(false);
    }
    this.player.choices.hidden.add(LAYERS.landscape);
    await this.#showTries();
    this.#addCursor();
  }

  /**
   * Returns a source that makes the student's run here, and fetches the others from the server.
   * @returns {Source}
   */
  #source() {
    return {
      ...server,
      chunks: async (query, ...rest) => {
        const count = new URLSearchParams(query).get("yours");
        if (count === null) return server.chunks(query, ...rest);
        return [chunkOf(this.tries.slice(0, Number(count)), this.plan.problem.box, !this.#isOver)];
      },
    };
  }

  /** @param {Partial<Plan>} changes @param {number} generation @param {number} rivals */
  #load(changes, generation, rivals) {
    const { panels, view } = this.plan;
    const yours = yourPanel(this.tries.length, panels[0].roles.slice(-2));
    const named = panels.slice(0, rivals).map(rivalPanel);
    const plan = { ...this.plan, seeds: 0, view: { ...view, generation }, ...changes };
    return this.player.load({ ...plan, panels: [yours, ...named] }, { linked: true });
  }

  async #showTries() {
    const { problem, budget } = this.plan;
    const blind = { ...problem, title: "A hidden landscape", optimum: null, optima: [] };
    await this.#load({ problem: blind }, this.tries.length, 0);
    const left = budget - this.tries.length;
    const last = this.tries.at(-1);
    const found = last ? `Last value: ${rounded(last[2], 4)}.\n` : "";
    setText(byId("hunt-left"), `${found}You have ${left} ${left === 1 ? "try" : "tries"} left.`);
    setText(byId("question"), "Where is the lowest point?");
    setText(
      byId("rules"),
      "Like an ant, you cannot see the landscape. Your progress will be drawn here.",
    );
  }

  /** @param {number[]} point */
  #try(point) {
    this.#queue.add(async () => {
      if (this.#isOver) return;
      try {
        const reading = await server.value?.(this.plan.problem, point);
        this.tries.push([...point, Number(reading?.value)]);
      } catch (error) {
        return setText(byId("hunt-left"), messageOf(error));
      }
      store(this.key, this.tries);
      await (this.#isOver ? this.#reveal() : this.#showTries());
    });
  }

  #addCursor() {
    const [panel] = this.player.panels;
    const cursor = make("div", "cursor");
    const place = [0.5, 0.5];
    const move = () => {
      cursor.style.setProperty("--across", String(place[0]));
      cursor.style.setProperty("--down", String(place[1]));
    };
    move();
    panel.element.append(cursor);
    panel.canvas.addEventListener("keydown", (event) => {
      if (this.#isOver) return cursor.remove();
      const direction = ARROWS[event.key];
      const { left, top, width, height } = panel.area;
      const point = panel.view.pointAt(panel, [left + place[0] * width, top + place[1] * height]);
      if (direction) {
        const step = event.shiftKey ? SMALL_STEP : STEP;
        for (const axis of [0, 1])
          place[axis] = clamp(place[axis] + step * direction[axis], 0.001, 0.999);
        move();
      } else if (![" ", "Enter"].includes(event.key)) return;
      else if (point && !event.repeat) this.#try(point);
      event.preventDefault();
    });
  }

  /** Replaces the rules with the student's own result. */
  #showResult() {
    byId("hunt-before").hidden = true;
    byId("hunt-after").hidden = false;
    setText(byId("hunt-yours"), `Your best value is ${rounded(this.#best, 4)}.`);
    this.#sayAfterOptimum("");
    // On a phone, the student may have scrolled the card off the screen.
    scrollTo(0, 0);
  }

  /** @param {string} more */
  #sayAfterOptimum(more) {
    const optimum = rounded(Number(this.plan.problem.optimum), 4);
    setText(byId("hunt-verdict"), `The lowest possible value is ${optimum}. ${more}`);
  }

  async #reveal() {
    const page = document.querySelector("main");
    this.#showResult();
    await this.#load({}, this.tries.length, 0);
    page?.classList.add("revealing");
    this.player.choices.hidden.delete(LAYERS.landscape);
    this.player.steer(this.player.panels[0], (camera) => camera.fit());
    await sleep(REVEAL_MS);
    page?.classList.remove("revealing");
    await this.#race(true);
  }

  /** @param {boolean} playing */
  async #race(playing) {
    document.querySelector("main")?.classList.remove("hunting");
    this.player.transport.listening = true;
    await this.#load({}, playing ? 0 : this.tries.length, RIVALS_WITH_MAPS);
    this.player.transport.setSpeed(2);
    this.player.play(playing);
    pollSeeds(`hunt/seeds?seed=${this.plan.seed}`, (others) => this.#compareWithRivals(others));
  }

  /** @param {Others} others */
  #compareWithRivals({ runs, settled, note }) {
    const { panels, problem, budget } = this.plan;
    if (!settled || !runs.length) return this.#sayAfterOptimum(note);
    const method = `Each algorithm also had ${budget} tries, in each of ${runs.length} runs with other seeds.`;
    this.#sayAfterOptimum(`${method} ${note}`);
    const lines = panels.map(({ title }, at) => {
      const rivalBests = runs.map((row) => bestBy(row[at], Infinity));
      return make(
        "li",
        "",
        make("b", "", title),
        `: ${comparison(problem, this.#best, rivalBests)}`,
      );
    });
    byId("hunt-results").replaceChildren(...lines);
  }
}

/** @param {Promise<void>} laidOut */
export async function start(laidOut) {
  const [plan] = await Promise.all([requestJson(`hunt/plan?${address.read()}`), laidOut]);
  address.set(`seed=${plan.seed}`);
  byId("tab-hunt").setAttribute("href", `?${address.query}`);
  on("click", "#hunt-again", () => location.assign(`?seed=${randomSeed()}`));
  const hunt = new Hunt(plan);
  hunt.player.transport.listening = false;
  await hunt.begin();
}
