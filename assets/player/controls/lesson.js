// Shows a lesson's card in five stages. What the lesson says is inserted as text, and never as HTML.
/** @import { Lesson, Others, Plan } from "../data/types.js" */
/** @import { Player } from "../player.js" */
import { make } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";
import { tally } from "../data/others.js";
import { END, START } from "../playback/timeline.js";

const STAGES = ["Predict", "Watch", "Notice", "Answer", "Try"];
const [PREDICT, WATCH, NOTICE, ANSWER, TRY] = STAGES.keys();
const UNSURE = "I do not know";
/** A question with more characters is set in smaller type. */
const LONG_QUESTION = 90;

export class LessonCard {
  #card = document.getElementById("lesson");
  #stage = PREDICT;
  #prediction = "";
  #lesson = "";
  /** The seed of the runs that the card is about. */
  #seed = Number.NaN;
  /** The plan that one of the card's links is about to replace. @type {Plan | undefined} */
  #left;
  /** @type {unknown[]} */
  #drawn = [];

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.#card?.addEventListener("click", (event) => this.#followLink(event));
  }

  /**
   * Opens a link to other settings in this page, because loading a page would end the full screen.
   * @param {MouseEvent} event
   */
  #followLink(event) {
    const { target, ctrlKey, metaKey, shiftKey, altKey } = event;
    const isOnThisPage =
      target instanceof HTMLAnchorElement && target.pathname === location.pathname;
    if (!isOnThisPage || ctrlKey || metaKey || shiftKey || altKey) return;
    event.preventDefault();
    this.player.play(false);
    this.#left = this.player.now?.plan;
    history.pushState(null, "", target.href);
    // The page reads its address again, as it does after the browser's Back button.
    dispatchEvent(new PopStateEvent("popstate"));
  }

  get awaitsPrediction() {
    return Boolean(this.player.now?.plan.lesson?.ask) && this.#stage === PREDICT;
  }

  /** Returns whether playing must wait for a prediction. If so, the card takes the focus. */
  holdsBack() {
    if (!this.awaitsPrediction) return false;
    this.#card?.querySelector("button")?.focus();
    this.#card?.animate([{ background: "var(--gold)" }, {}], 700);
    return true;
  }

  /** The first panel's generation at which there is something to notice. */
  get #pause() {
    return this.player.now?.plan.lesson?.pause ?? Infinity;
  }

  get #hasReachedPause() {
    const { now, clock } = this.player;
    if (!now || !clock.moment || !clock.ready) return false;
    return now.timeline.hasReached(clock.moment, this.#pause);
  }

  /** Updates the card. Call it whenever the position or the plan changes. */
  show() {
    const { now, clock, others } = this.player;
    if (!now || !this.#card) return;
    const { lesson } = now.plan;
    const name = lesson ? `${lesson.title} ${lesson.ask}` : "";
    const hasFollowedLink = Boolean(this.#left) && this.#left !== now.plan;
    if (hasFollowedLink) this.#resetView();
    if (name !== this.#lesson || hasFollowedLink) {
      this.#lesson = name;
      this.#stage = lesson?.ask ? PREDICT : WATCH;
      this.#prediction = "";
      // The answer must not be shown beside the question.
      if (lesson?.ask && this.#hasReachedPause) this.player.seek(START);
    }
    // Runs with a new seed begin again, so there is nothing to notice until they reach the pause.
    if (this.#stage === NOTICE && now.plan.seed !== this.#seed) this.#stage = WATCH;
    this.#seed = now.plan.seed;
    if (lesson && this.#stage === WATCH && this.#hasReachedPause) this.#stage = NOTICE;
    const hasEnded = clock.ready && clock.moment?.atEnd;
    if (lesson?.answer && this.#stage === NOTICE && hasEnded) this.#stage = ANSWER;
    clock.stopAt = this.#stage === WATCH ? this.#pause : Infinity;
    const inputs = [now.plan, this.#stage, this.#stage >= NOTICE ? others : null];
    if (areSame(inputs, this.#drawn)) return;
    this.#drawn = inputs;
    this.#card.hidden = !lesson;
    this.#card.dataset.stage = STAGES[this.#stage];
    const focused = this.#card.contains(document.activeElement);
    this.#card.replaceChildren(...(lesson ? this.#parts(now.plan, lesson, others) : []));
    /** @type {HTMLElement | null} */
    const next = this.#card.querySelector("button, a");
    if (focused) next?.focus({ preventScroll: true });
  }

  /** Shows the whole box and the top of the card, as a newly loaded page would. */
  #resetView() {
    this.#left = undefined;
    for (const { camera } of this.player.panels) camera.fit();
    this.#card?.scrollTo(0, 0);
    scrollTo(0, 0);
  }

  /** Whether there is a server, to which links can lead. A replay file has none. */
  get #isServed() {
    return Boolean(this.player.hooks.newSeed);
  }

  /** @param {Plan} plan @param {Lesson} lesson @param {Others | null} others */
  #parts(plan, lesson, others) {
    const stages = lesson.own ? STAGES.slice(0, ANSWER) : STAGES;
    const steps = stages.map((stage, at) =>
      Object.assign(make("li", "", make("b", "", stage)), {
        ariaCurrent: at === this.#stage ? "step" : null,
      }),
    );
    const { restart } = lesson;
    const again = this.#isServed && restart ? [" ", link("Start the lesson again", restart)] : [];
    const changed = "You have changed the settings. This text is about the original ones.";
    return [
      make("h2", "", lesson.title ?? "A question from this link's author"),
      make("ol", "steps", ...steps),
      ...this.#body(plan, lesson, others),
      lesson.own ? make("small", "", "These are the author's words, not Formicarium's.") : "",
      lesson.edited ? make("small", "", changed, ...again) : "",
    ];
  }

  /** @param {Plan} plan @param {Lesson} lesson @param {Others | null} others */
  #body(plan, lesson, others) {
    if (this.#stage === PREDICT) return this.#predict(plan, lesson);
    if (this.#stage === WATCH) return this.#watch(lesson);
    if (this.#stage === NOTICE) return this.#notice(plan, lesson, others);
    if (this.#stage === ANSWER) return this.#answer(plan, lesson, others);
    return this.#attempt(plan, lesson, others);
  }

  /** @param {Plan} plan @param {Lesson} lesson */
  #predict({ panels }, lesson) {
    const names = panels.length > 1 ? panels.map(({ name }) => name) : [];
    const choices = lesson.choices ?? names;
    const buttons = choices.length
      ? [...choices, UNSURE].map((choice) => button(choice, () => this.#begin(choice)))
      : [button("I have made my prediction", () => this.#begin(""))];
    return [paragraph(lesson.setup), question(lesson), make("div", "choices", ...buttons)];
  }

  /** @param {Lesson} lesson */
  #watch(lesson) {
    const skip = () => this.player.seek(this.player.clock.stopPosition);
    const note = "The run will pause when there is something to notice. ";
    return [
      question(lesson),
      this.#yourPrediction(),
      make("p", "", note, button("Skip to the pause", skip, "quiet")),
    ];
  }

  /** @param {Plan} plan @param {Lesson} lesson @param {Others | null} others */
  #notice(plan, lesson, others) {
    if (lesson.own)
      return [this.#yourPrediction(), paragraph(lesson.notice), counts(plan, lesson, others)];
    const finish = () => {
      this.player.seek(END);
      this.#goTo(ANSWER);
    };
    const onward = button("Go to the end and see the answer", finish, "primary");
    return [this.#yourPrediction(), paragraph(lesson.notice), make("div", "choices", onward)];
  }

  /** @param {Plan} plan @param {Lesson} lesson @param {Others | null} others */
  #answer(plan, lesson, others) {
    const onward = button("Try it yourself", () => this.#goTo(TRY));
    return [
      paragraph(lesson.ask),
      make("p", "yours", verdict(this.#prediction, lesson.answer ?? "")),
      counts(plan, lesson, others),
      paragraph(lesson.finding),
      make("div", "choices pair", onward, this.#nextLesson(lesson)),
    ];
  }

  /** @param {Plan} plan @param {Lesson} lesson @param {Others | null} others */
  #attempt(plan, lesson, others) {
    const links = this.#isServed ? (lesson.links ?? []) : [];
    const views = links.map(([text, address]) => link(text, address, "button"));
    const back = button("See the answer", () => this.#goTo(ANSWER));
    return [
      paragraph(lesson.attempt),
      counts(plan, lesson, others),
      make("div", "choices", ...views),
      make("div", "choices pair", back, this.#nextLesson(lesson)),
    ];
  }

  #yourPrediction() {
    return this.#prediction ? make("p", "yours", `You chose “${this.#prediction}”.`) : "";
  }

  /** @param {Lesson} lesson */
  #nextLesson({ next }) {
    return this.#isServed && next ? link(next[0], next[1], "button primary") : "";
  }

  /** @param {string} prediction */
  #begin(prediction) {
    const { player } = this;
    if (this.#hasReachedPause) player.clock.seek(START);
    this.#prediction = prediction;
    this.#stage = WATCH;
    player.play(true);
    this.show();
  }

  /** @param {number} stage */
  #goTo(stage) {
    this.#stage = stage;
    this.show();
  }
}

/**
 * Says whether a prediction was right.
 * @param {string} prediction
 * @param {string} answer
 */
function verdict(prediction, answer) {
  if (prediction === answer) return `Your prediction was right. The answer is “${answer}”.`;
  if (prediction === UNSURE) return `The answer is “${answer}”.`;
  return `Your prediction was not right. The answer is “${answer}”.`;
}

/**
 * Returns a list of how the panels end with the other seeds.
 * @param {Plan} plan
 * @param {Lesson} lesson
 * @param {Others | null} others
 */
function counts({ problem, panels, seeds }, { found, asksForLast }, others) {
  if (panels.length < 2 || !seeds) return "";
  if (!others?.settled)
    return make("p", "result", "The runs with other seeds are not finished yet…");
  if (!others.runs.length) return "";
  const reversed = { ...problem, sign: -problem.sign, optimum: null };
  const { wins, ties } = tally(asksForLast ? reversed : problem, others, found);
  const line = (/** @type {string} */ name, /** @type {number} */ count) =>
    make("li", "", `${name}: `, make("b", "", String(count)));
  const lines = panels.map(({ name }, at) => line(name, wins[at]));
  if (!found) lines.push(line("Ties", ties));
  const places = asksForLast ? "Last places at the end" : "Wins at the end";
  const what = found ? `Runs that found the best valley (error under ${found})` : places;
  const total = others.runs.length;
  const heading = `${what}, out of ${total} other seed${total === 1 ? "" : "s"}:`;
  return make("div", "result", heading, make("ul", "", ...lines));
}

/** @param {Lesson} lesson */
const question = ({ ask }) => paragraph(ask, ask.length > LONG_QUESTION ? "asked long" : "asked");

/** @param {string} [text] @param {string} [className] */
const paragraph = (text, className) =>
  text ? Object.assign(make("p", className, text), { dir: "auto" }) : "";

/** @param {string} text @param {string} href @param {string} [className] */
const link = (text, href, className) => Object.assign(make("a", className, text), { href });

/** @param {string} text @param {() => void} onClick @param {string} [className] */
function button(text, onClick, className) {
  const element = make("button", className, text);
  element.addEventListener("click", onClick);
  return element;
}
