// Connects the buttons, the slider and the keys that control the player.
/** @import { Player } from "../player.js" */
/** @import { Moment, Position } from "../playback/timeline.js" */
import { byId, fieldById, freshContext, setText } from "../../common/dom.js";
import { clamp, whole } from "../../common/numbers.js";
import { vivid } from "../../common/theme.js";
import { hasLayer, LAYERS } from "../map/layers.js";
import { END, START } from "../playback/timeline.js";
import { describe } from "./hover.js";

const WHOLE_RUN_SECONDS = 4;
/** The suggested speed is the fastest at which a run lasts at least this long. */
const SUGGESTED_SECONDS = 25;
const THUMB_WIDTH = 16;

export class Transport {
  #slider = fieldById("timeline");
  #speeds = /** @type {HTMLSelectElement} */ (byId("speed"));
  #speedChosen = false;
  #marksSize = { width: 0, height: 0 };
  /** Whether the keys drive the player. */
  listening = true;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const actions = this.#actions();
    for (const [id, action] of Object.entries(actions))
      document.getElementById(id)?.addEventListener("click", action);
    this.#slider.addEventListener("input", () => {
      if (player.now) player.seek(player.now.timeline.positionAt(Number(this.#slider.value)));
    });
    this.#speeds.addEventListener("change", () => {
      this.#speedChosen = true;
    });
    byId("sync").addEventListener("change", () =>
      player.setMode(player.explain, fieldById("sync").value),
    );
    byId("scale").addEventListener("change", () => {
      player.choices.scale = fieldById("scale").value;
      player.redraw();
    });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.#present(false);
    });
    document.addEventListener("keydown", (event) => this.#onKey(event, actions));
    document.addEventListener("themechange", () => this.markEvents());
    new ResizeObserver(([{ contentRect }]) => {
      this.#marksSize = contentRect;
      this.markEvents();
    }).observe(byId("events"));
  }

  /** The speed in generations a second, or in phases a second in Explain mode. */
  get speed() {
    return (
      Number(this.#speeds.value) ||
      Math.max((this.player.now?.timeline.steps ?? 0) / WHOLE_RUN_SECONDS, 1)
    );
  }

  /**
   * Gives a new run a speed that suits its length, until the viewer picks one.
   * @param {boolean} isNew
   */
  suggestSpeed(isNew) {
    if (!isNew || this.#speedChosen) return;
    const { explain, now } = this.player;
    const steps = now?.timeline.steps ?? 0;
    const speeds = steps > 1500 ? [1, 2, 5, 20] : [1, 2, 5];
    const fitting = speeds.findLast((speed) => speed * SUGGESTED_SECONDS <= steps);
    this.#speeds.value = String(explain ? 0.5 : (fitting ?? 1));
  }

  /** @param {number} speed One of the speeds in the menu. */
  setSpeed(speed) {
    this.#speeds.value = String(speed);
  }

  /**
   * Returns the actions, by the id of the button for each.
   * @returns {Record<string, () => void>}
   */
  #actions() {
    const { player } = this;
    const toggle = (/** @type {"follow" | "surface"} */ name) => () => {
      if (name === "follow" && player.choices.follow) return steer((camera) => camera.fit());
      player.choices[name] = !player.choices[name];
      player.redraw();
    };
    /** @param {Parameters<Player["steer"]>[1]} move */
    const steer = (move) => {
      if (player.panels[0]) player.steer(player.panels[0], move);
    };
    const zoom = (/** @type {number} */ factor) => () =>
      steer((camera, panel) => camera.zoom(factor, panel.view.zoomCentre(panel)));
    const changeSpeed = (/** @type {number} */ by) => () => {
      this.#speeds.selectedIndex = clamp(
        this.#speeds.selectedIndex + by,
        0,
        this.#speeds.length - 1,
      );
      this.#speedChosen = true;
    };
    return {
      play: () => player.play(!player.clock.playing),
      start: () => {
        player.play(true);
        byId("play").focus();
      },
      step: () => player.step(1),
      back: () => player.step(-1),
      reset: () => this.#goTo(START),
      end: () => this.#goTo(END),
      "next-event": () => this.#nextEvent(),
      "new-seed": () => player.hooks.newSeed?.(),
      faster: changeSpeed(1),
      slower: changeSpeed(-1),
      explain: () => {
        if (!byId("explain").hidden) player.setMode(!player.explain, player.sync);
      },
      follow: () => {
        if (player.panels[0]?.view.hasFocus) toggle("follow")();
      },
      surface: () => {
        if (player.panels[0]?.view.hasSurface) toggle("surface")();
      },
      slice: () => player.sliceControls.toggle(),
      present: () => this.#present(!document.body.classList.contains("presenting")),
      fit: () => steer((camera) => camera.fit()),
      closer: zoom(2),
      farther: zoom(0.5),
      "next-ant": () => this.#nextAnt(),
    };
  }

  /** @param {KeyboardEvent} event @param {Record<string, () => void>} actions */
  #onKey(event, actions) {
    const { key, shiftKey, metaKey } = event;
    const target = /** @type {Element} */ (event.target);
    // Ctrl and Alt together are AltGr, which types [ and ] on some keyboards.
    const shortcut = metaKey || event.ctrlKey !== event.altKey;
    if (!this.listening || shortcut || target.closest("dialog[open], input[type=text]")) return;
    if (target.matches("select") && key !== " " && /^\w/.test(key)) return;
    if (key === " " && target.matches("button, select, summary, [type=checkbox]")) return;
    // A parameter's slider keeps its arrow keys. On the timeline they would move by one evaluation.
    if (target.matches("[type=range]:not(#timeline)") && key.length > 1) return;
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

  /** @param {Position} position */
  #goTo(position) {
    this.player.play(false);
    this.player.seek(position);
  }

  async #nextEvent() {
    const { now, clock } = this.player;
    this.player.play(false);
    const { moment } = clock;
    if (!now || !moment) return;
    if (!(await this.player.lookAhead(() => now.timeline.horizonOfNextEvent(moment)))) return;
    const event = now.timeline.nextEvent(moment);
    if (event) this.#goTo({ panel: event.panel, generation: event.generation });
  }

  #nextAnt() {
    const { player } = this;
    const [panel] = player.panels;
    const hitsByMark = ["ant", "dot"].map(
      (mark) => panel?.hits.filter((hit) => hit.role.mark === mark) ?? [],
    );
    const ants = hitsByMark.find((hits) => hits.length) ?? [];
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
    const { explain, choices, sync, now } = this.player;
    const { playing } = this.player.clock;
    if (!now) return;
    const [{ view, camera, showsSurface }] = this.player.panels;
    setText(byId("play"), playing ? "Pause" : "Play");
    byId("player").classList.toggle("playing", playing);
    byId("player").classList.toggle("explaining", explain);
    byId("explain").ariaPressed = String(explain);
    byId("follow").ariaPressed = String(choices.follow);
    byId("surface").ariaPressed = String(showsSurface);
    fieldById("surface").disabled = !view.hasSurface;
    for (const id of ["follow", "surface"]) byId(id).hidden = !view.hasFocus;
    byId("scale").parentElement?.toggleAttribute("hidden", !hasLayer(view, LAYERS.landscape));
    fieldById("sync").value = sync;
    fieldById("scale").value = choices.scale;
    byId("fit").hidden = !(choices.follow && view.hasFocus) && camera.share === 1;
  }

  /** @param {Moment} moment */
  show(moment) {
    if (!this.player.now) return;
    const { plan, timeline } = this.player.now;
    const [first, second] = plan.panels;
    const generation = Math.max(moment.frames[0].generation, 0);
    const evaluations = `${whole(moment.evaluations[0])} of ${whole(plan.budget)} evaluations`;
    if (!this.#slider.matches(":active")) {
      this.#slider.max = String(timeline.length);
      this.#slider.value = String(timeline.placeOf(moment));
    }
    this.#slider.ariaValueText = timeline.byGenerations
      ? `Generation ${moment.generation}`
      : evaluations;
    const whose = second && first.name === first.title ? `${first.name}: ` : "";
    setText(
      byId("whose"),
      timeline.byGenerations ? "Generation " : `${evaluations} · ${whose}generation `,
    );
    setText(byId("generation"), String(generation));
  }

  /** Marks the leading panel's events above the slider, as far as they are known. */
  markEvents() {
    const { now } = this.player;
    const canvas = /** @type {HTMLCanvasElement} */ (byId("events"));
    const { width, height } = this.#marksSize;
    const context = freshContext(canvas, width, height);
    if (!now) return;
    const { lead, length, histories } = now.timeline;
    const events = now.timeline.events();
    fieldById("next-event").disabled = !events.length && histories.every(({ done }) => done);
    context.fillStyle = vivid(now.plan.panels[lead].colour);
    for (const { place } of events.filter(({ panel }) => panel === lead))
      context.fillRect(
        Math.round(THUMB_WIDTH / 2 + ((width - THUMB_WIDTH) * place) / length) - 1,
        0,
        1.5,
        height,
      );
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
  s: "slice",
  p: "present",
  0: "fit",
  "+": "closer",
  "=": "closer",
  "-": "farther",
  a: "next-ant",
};
