// The buttons, the timeline and the keys that drive the player.
/** @import { Player } from "../player.js" */
import { byId, fieldById, freshContext, setText } from "../../common/dom.js";
import { clamp, whole } from "../../common/numbers.js";
import { vivid } from "../../common/theme.js";
import { describe } from "./hover.js";

const WHOLE_RUN_SECONDS = 4;
const USUAL_SECONDS = 25;
const THUMB = 16;

export class Transport {
  #slider = fieldById("timeline");
  #speeds = /** @type {HTMLSelectElement} */ (byId("speed"));
  #speedChosen = false;
  /** Whether the keys drive the player. */
  listening = true;
  /** @type {unknown[]} */
  #marked = [];

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const actions = this.#actions();
    for (const [id, act] of Object.entries(actions))
      document.getElementById(id)?.addEventListener("click", act);
    this.#slider.addEventListener("input", () => player.seek(Number(this.#slider.value)));
    this.#speeds.addEventListener("change", () => {
      this.#speedChosen = true;
    });
    byId("sync").addEventListener("change", () =>
      player.pace(player.explain, fieldById("sync").value),
    );
    byId("scale").addEventListener("change", () => {
      player.choices.scale = fieldById("scale").value;
      player.redraw();
    });
    document.addEventListener(
      "fullscreenchange",
      () => document.fullscreenElement || this.#present(false),
    );
    document.addEventListener("keydown", (event) => this.#press(event, actions));
    new ResizeObserver(() => this.#markEvents()).observe(this.#slider);
  }

  /** In generations a second, or phases in Explain mode. */
  get speed() {
    return (
      Number(this.#speeds.value) ||
      Math.max((this.player.now?.timeline.last ?? 0) / WHOLE_RUN_SECONDS, 1)
    );
  }

  /** Until the viewer picks a speed, a new run gets one that suits its length. @param {boolean} isNew */
  suggestSpeed(isNew) {
    if (!isNew || this.#speedChosen) return;
    const { explain, now } = this.player;
    const last = now?.timeline.last ?? 0;
    const fitting = [1, 2, 5, ...(last > 1500 ? [20] : [])].findLast(
      (speed) => speed * USUAL_SECONDS <= last,
    );
    this.#speeds.value = String(explain ? 0.5 : (fitting ?? 1));
  }

  /** @param {number} speed One of the menu's. */
  setSpeed(speed) {
    this.#speeds.value = String(speed);
  }

  /** By the id of the button that does each. @returns {Record<string, () => void>} */
  #actions() {
    const { player } = this;
    const toggle = (/** @type {"follow" | "surface"} */ name) => () => {
      if (name === "follow" && player.choices.follow) return steer((camera) => camera.fit());
      player.choices[name] = !player.choices[name];
      player.redraw();
    };
    /** @param {Parameters<Player["steer"]>[1]} move */
    const steer = (move) => player.panels[0] && player.steer(player.panels[0], move);
    const hasten = (/** @type {number} */ by) => () => {
      this.#speeds.selectedIndex = clamp(
        this.#speeds.selectedIndex + by,
        0,
        this.#speeds.length - 1,
      );
      this.#speedChosen = true;
    };
    return {
      play: () => player.play(!player.playing),
      start: () => {
        player.play(true);
        byId("play").focus();
      },
      step: () => player.step(1),
      back: () => player.step(-1),
      reset: () => player.step(-Infinity),
      end: () => player.step(Infinity),
      "next-event": () => {
        player.play(false);
        const next = player.now?.readout.events.find(({ position }) => position > player.position);
        if (next) player.seek(next.position);
      },
      "new-seed": () => player.hooks.newSeed?.(),
      faster: hasten(1),
      slower: hasten(-1),
      explain: () => byId("explain").hidden || player.pace(!player.explain, player.sync),
      follow: toggle("follow"),
      surface: toggle("surface"),
      present: () => this.#present(!document.body.classList.contains("presenting")),
      fit: () => steer((camera) => camera.fit()),
      closer: () => steer((camera) => camera.zoom(2)),
      farther: () => steer((camera) => camera.zoom(0.5)),
      "next-ant": () => this.#nextAnt(),
    };
  }

  /** @param {KeyboardEvent} event @param {Record<string, () => void>} actions */
  #press(event, actions) {
    const { key, shiftKey, metaKey } = event;
    const target = /** @type {Element} */ (event.target);
    const shortcut = metaKey || event.ctrlKey !== event.altKey; // Both together are AltGr, which types [ and ].
    if (!this.listening || shortcut || target.closest("dialog[open], input[type=text]")) return;
    if (target.matches("select") && key !== " " && /^\w/.test(key)) return;
    if (key === " " && target.matches("button, select, summary, [type=checkbox]")) return;
    if (target.matches("[type=range]") && key.length > 1) return;
    const push = {
      ArrowLeft: [-0.1, 0],
      ArrowRight: [0.1, 0],
      ArrowUp: [0, 0.1],
      ArrowDown: [0, -0.1],
    }[key];
    const action = KEYS[key.toLowerCase()];
    if (push && shiftKey && this.player.panels[0]) this.player.push(this.player.panels[0], push);
    else if (key === "Escape") return this.#present(false);
    else if (action) actions[action]();
    else return;
    event.preventDefault();
  }

  #nextAnt() {
    const { player } = this;
    const [panel] = player.panels;
    const walkers = ["ant", "dot"].map(
      (mark) => panel?.hits.filter((hit) => hit.role.mark === mark) ?? [],
    );
    const ants = walkers.find((hits) => hits.length) ?? [];
    const next = ants.find(({ row }) => row > (player.choices.chosen ?? -1)) ?? ants[0];
    if (!next) return;
    player.choose(next.row);
    describe(panel, next);
  }

  /** @param {boolean} presenting */
  #present(presenting) {
    document.body.classList.toggle("presenting", presenting);
    byId("present").ariaPressed = String(presenting);
    // Where full screen is refused, the larger layout still applies.
    if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  /** Makes the controls match the player. */
  reflect() {
    const { playing, explain, choices, sync, now } = this.player;
    if (!now) return;
    setText(byId("play"), playing ? "Pause" : "Play");
    byId("player").classList.toggle("playing", playing);
    byId("player").classList.toggle("explaining", explain);
    for (const [id, on] of Object.entries({
      explain,
      follow: choices.follow,
      surface: choices.surface,
    })) {
      byId(id).ariaPressed = String(on);
    }
    fieldById("surface").disabled = now.plan.problem.dim === 1;
    fieldById("next-event").disabled = !now.readout.events.length;
    fieldById("sync").value = sync;
    fieldById("scale").value = choices.scale;
    byId("fit").hidden = !choices.follow && this.player.panels[0].camera.share === 1;
    if (now.timeline.partial) return;
    this.#slider.max = String(now.timeline.last);
    setText(byId("generations"), ` of ${whole(now.timeline.histories[0].generations)}`);
    const [first, second] = now.plan.panels;
    setText(
      byId("whose"),
      second && first.name === first.title ? `${first.name}: gen. ` : "Generation ",
    );
    const marked = [now, document.documentElement.dataset.theme];
    if (marked.some((part, at) => part !== this.#marked[at])) this.#markEvents();
    this.#marked = marked;
  }

  /** @param {number} position @param {number} generation */
  show(position, generation) {
    if (!this.#slider.matches(":active")) this.#slider.value = String(Math.floor(position));
    this.#slider.ariaValueText = `Generation ${generation}`;
    setText(byId("generation"), String(generation));
  }

  #markEvents() {
    const { now } = this.player;
    const canvas = /** @type {HTMLCanvasElement} */ (byId("events"));
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const pen = freshContext(canvas, width, height);
    if (!now) return;
    const { lead, last } = now.timeline;
    pen.fillStyle = vivid(now.plan.panels[lead].colour);
    for (const { position } of now.readout.events.filter(({ panel }) => panel === lead))
      pen.fillRect(Math.round(THUMB / 2 + ((width - THUMB) * position) / last) - 1, 0, 1.5, height);
  }
}

/** @type {Record<string, string>} */
const KEYS = {
  " ": "play",
  arrowright: "step",
  arrowleft: "back",
  home: "reset",
  end: "end",
  j: "next-event",
  n: "new-seed",
  "]": "faster",
  "[": "slower",
  e: "explain",
  f: "follow",
  d: "surface",
  p: "present",
  0: "fit",
  "+": "closer",
  "=": "closer",
  "-": "farther",
  a: "next-ant",
};
