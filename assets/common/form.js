// Sends edits of the controls to the server, which owns all rules, and installs what comes back.
import { address } from "./address.js";
import { connectCitiesDialog } from "./cities.js";
import { dialogById } from "./dialogs.js";
import { byId, on, setProps, setText, sleep } from "./dom.js";
import { draftsAfter, hasDrafts } from "./drafts.js";
import { messageOf } from "./errors.js";
import { postForTwoLines } from "./net.js";
import { watchPlugins } from "./plugins.js";

const TYPING_PAUSE_MS = 700;
const CONTROLS_MS = 200;
/** These take the settings somewhere else, so a click on them waits for the last edit. */
const TAKES_SETTINGS = ".masthead nav a, .settings a, #share-copy, #copy-python, [data-export]";
const LONGEST_WAIT_MS = 3000;

const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
const leaveTextBox = () =>
  /** @type {HTMLElement | null} */ (document.querySelector("[type=text]:focus"))?.blur();

export class Form {
  /** The settings as the server last wrote them. */
  query = address.read();
  /** @type {[string, string][]} */
  #waiting = [];
  /**
   * The refused formulas and constraints. Each stays in its box, and is tried again with each edit.
   * @type {[string, string][]}
   */
  #drafts = [];
  #sending = false;
  /** Counts the user's edits. All the steps of a drag, or of typing in one box, are one. */
  #editCount = 0;
  /** The control that the user is still dragging or typing in. */
  #unfinished = "";
  /** The last edit that changed the settings. */
  #lastRecordedEdit = 0;
  /**
   * A link that is to replace the settings: the first, or one from Back or Forward.
   * @type {string | null}
   */
  #link = this.query;
  /** The version of the plugins in the last reply. @type {string | undefined} */
  #version;
  #pickerIsFilled = false;

  /**
   * @param {string} page
   * @param {Promise<void>} laidOut
   * @param {(reply: any, how: {linked: boolean, isNew: boolean, reloaded: boolean}) =>
   *   Promise<void> | void} show `isNew` is whether an edit begins with this reply, and `reloaded`
   *   whether a plugin has changed. The next edit is sent once `show` is done.
   */
  constructor(page, laidOut, show) {
    this.page = page;
    this.laidOut = laidOut;
    this.show = show;
    this.#listen();
    this.#holdClicks();
    this.#connectPicker();
    // Compare adds the cities to its problems. The other pages have only one problem.
    connectCitiesDialog((cities) =>
      this.edit([page === "compare" ? "cities.0" : "cities", cities]),
    );
    this.#send();
  }

  /** @param {...[string, string]} edits Each is a control's name and its text. */
  edit(...edits) {
    const names = edits.map(([name]) => name);
    if (!names.includes(this.#unfinished)) this.#editCount++;
    this.#unfinished = "";
    const replaced = (/** @type {string} */ name) => names.includes(name) && name !== "function.99";
    this.#waiting = [...this.#waiting.filter(([name]) => !replaced(name)), ...edits];
    for (const edit of edits) this.#drafts = draftsAfter(this.#drafts, edit);
    this.#send();
  }

  /** Whether an edit is on its way. */
  get isBusy() {
    return this.#sending;
  }

  /** Replaces the settings with those of the link in the address bar. */
  openAddress() {
    [this.#link, this.#waiting, this.#drafts] = [address.read(), [], []];
    this.#send();
  }

  /**
   * Sends the waiting edits. Only one request is sent at a time, so the replies arrive in order.
   */
  async #send() {
    if (this.#sending) return;
    this.#sending = true;
    do {
      const edits = [...this.#waiting.splice(0, 40), ...this.#drafts];
      const link = this.#link;
      const edit = this.#editCount;
      this.#link = null;
      try {
        const body = { query: link ?? this.query, edits };
        const { first, whole } = postForTwoLines(`${this.page}/settings`, body);
        const [reply] = await Promise.all([first, this.laidOut]);
        if (this.#link !== null) continue;
        const isNew =
          link === null && reply.query !== this.query && edit !== this.#lastRecordedEdit;
        if (isNew) this.#lastRecordedEdit = edit;
        this.query = reply.query;
        if (!this.#waiting.length) {
          this.#drafts = Object.entries(reply.typed).filter(([name]) => hasDrafts(name));
        }
        const reloaded = this.#noteVersion(reply.plugins);
        const shown = this.show(reply, { linked: link !== null, isNew, reloaded });
        // The picture goes first, because laying out the controls takes a few frames.
        if (link === null && shown) await Promise.race([shown.then(painted), sleep(CONTROLS_MS)]);
        if (!this.#waiting.length) {
          const { props, error } = await whole;
          if (error) throw new Error(error);
          if (!this.#waiting.length && this.#link === null) setProps(props);
        }
        await shown;
      } catch (error) {
        await this.laidOut;
        setText(byId("fault"), messageOf(error));
      }
    } while (this.#waiting.length || this.#link !== null);
    this.#sending = false;
  }

  /**
   * Returns whether a plugin has changed since the last reply.
   * @param {import("./plugins.js").PluginStatus | null} status
   */
  #noteVersion(status) {
    const before = this.#version;
    this.#version = status?.version;
    if (status && !before) {
      watchPlugins(status, (version) => {
        if (version !== this.#version) this.#send();
      });
    }
    const reloaded = Boolean(before) && before !== this.#version;
    if (reloaded) this.#pickerIsFilled = false;
    return reloaded;
  }

  #listen() {
    let typingTimer = 0;
    let isNavigating = false;
    addEventListener("popstate", () => {
      clearTimeout(typingTimer);
      // A box with the focus would keep its text, and leaving it must not count as an edit.
      isNavigating = true;
      leaveTextBox();
      isNavigating = false;
      this.openAddress();
    });
    /** @param {HTMLInputElement} field */
    const commit = (field) => {
      clearTimeout(typingTimer);
      if (isNavigating) return;
      const { name, type, checked, value } = field;
      this.edit([name, type === "checkbox" ? String(checked) : value]);
      if (field.matches(".adder")) field.value = "";
      // An emptied constraint is removed, and its box must be free to show the next one.
      if (name.startsWith("subject_to") && !value.trim()) field.blur();
    };
    on("change", "input[name]:not([type=range]), select[name]", commit);
    on("input", "input[name][type=text]", (field) => {
      clearTimeout(typingTimer);
      if (!field.value.trim()) return;
      typingTimer = setTimeout(() => {
        commit(field);
        this.#unfinished = field.name;
      }, TYPING_PAUSE_MS);
    });
    on("input", "input[name][type=range]", (slider) => {
      const scale = /** @type {any} */ (window).formicarium.scaleOf(slider);
      const text = String(scale.value(Number(slider.value)));
      const box = slider.parentElement?.querySelector("input");
      if (box) box.value = text;
      this.edit([slider.name, text]);
      this.#unfinished = slider.name;
    });
    for (const type of ["change", "focusout"]) {
      on(type, "input[name]", () => {
        this.#unfinished = "";
      });
    }
    // A one-line box would turn a pasted formula's line breaks into spaces, and so into products.
    on("paste", "input[name^=formula], input[name^=subject_to]", (_box, event) => {
      const text = /** @type {ClipboardEvent} */ (event).clipboardData?.getData("text") ?? "";
      event.preventDefault();
      document.execCommand("insertText", false, text.trim().replace(/\r?\n|\r/g, "↵"));
    });
    on("click", "button.edit", (button) => this.edit([button.name, button.value]));
  }

  #holdClicks() {
    /** @param {MouseEvent} event */
    const hold = async (event) => {
      /** @type {HTMLElement | null} */
      const target = /** @type {Element} */ (event.target).closest(TAKES_SETTINGS);
      if (!target || !event.isTrusted) return;
      // On a phone, a tap on a button may leave the focus in a box, whose text is not sent yet.
      leaveTextBox();
      const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
      if (!this.#sending || opensElsewhere) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      const deadline = performance.now() + LONGEST_WAIT_MS;
      while (this.#sending && performance.now() < deadline) await painted();
      await painted();
      target.click();
    };
    document.addEventListener("click", hold, { capture: true });
  }

  #connectPicker() {
    let control = "";
    on("click", "[data-open=picker]", (button) => {
      if (!this.#pickerIsFilled) setProps({ "picker-wanted": { data: this.page } });
      this.#pickerIsFilled = true;
      control = button.dataset.control ?? "";
    });
    on("click", "[data-pick]", ({ dataset: { pick = "" } }) => {
      this.edit(
        ...pick.split(" ").map((name) => /** @type {[string, string]} */ ([control, name])),
      );
      dialogById("picker").close();
    });
    on("input", "#picker-search", ({ value }) => {
      for (const card of byId("picker-cards").querySelectorAll(".pick")) {
        const name = card.querySelector("button")?.dataset.pick;
        const text = `${name} ${card.textContent}`.toLowerCase();
        card.toggleAttribute("hidden", !text.includes(value.trim().toLowerCase()));
      }
    });
  }
}
