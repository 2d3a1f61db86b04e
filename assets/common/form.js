// Sends edits of the controls to the server, which owns all rules, and installs what comes back.
import { dialogById } from "./dialogs.js";
import { byId, on, setProps, setText } from "./dom.js";
import { causeOf } from "./errors.js";
import { askJson } from "./net.js";

const TYPING_PAUSE_MS = 700;

export class Form {
  /** The settings as the server last spelled them. */
  query = location.search.slice(1);
  /** @type {[string, string][]} */
  #waiting = [];
  /** A refused formula stays in its box, and is tried again with each edit. @type {[string, string][]} */
  #drafts = [];
  #sending = false;

  /**
   * @param {string} page
   * @param {Promise<void>} laidOut
   * @param {(reply: any) => Promise<void> | void} show The next edit is sent once it is done.
   */
  constructor(page, laidOut, show) {
    this.page = page;
    this.laidOut = laidOut;
    this.show = show;
    this.#listen();
    this.#connectPicker();
    this.#send();
  }

  /** @param {...[string, string]} edits Each is a control's name and its text. */
  edit(...edits) {
    const names = edits.map(([name]) => name);
    const replaced = (/** @type {string} */ name) => names.includes(name) && name !== "function.99";
    this.#waiting = [...this.#waiting.filter(([name]) => !replaced(name)), ...edits];
    if (names.some((name) => /^f(ormula|unction)/.test(name))) this.#drafts = [];
    this.#send();
  }

  /** One request is in flight at a time, so replies cannot overtake each other. */
  async #send() {
    if (this.#sending) return;
    this.#sending = true;
    do {
      const edits = [...this.#waiting.splice(0, 40), ...this.#drafts];
      try {
        const body = { query: this.query, edits };
        const [reply] = await Promise.all([
          askJson(`${this.page}/settings`, { body }),
          this.laidOut,
        ]);
        this.query = reply.query;
        if (!this.#waiting.length) {
          this.#drafts = Object.entries(reply.typed).filter(([name]) => name.startsWith("formula"));
        }
        const shown = this.show(reply);
        if (!this.#waiting.length) setProps(reply.props);
        await shown;
      } catch (error) {
        await this.laidOut;
        setText(byId("fault"), causeOf(error));
      }
    } while (this.#waiting.length);
    this.#sending = false;
  }

  #listen() {
    let typing = 0;
    /** @param {HTMLInputElement} field */
    const commit = (field) => {
      clearTimeout(typing);
      const { name, type, checked, value } = field;
      this.edit([name, type === "checkbox" ? String(checked) : value]);
      if (field.matches(".adder")) field.value = "";
    };
    on("change", "input[name]:not([type=range]), select[name]", commit);
    on("input", "input[name][type=text]", (field) => {
      clearTimeout(typing);
      if (field.value.trim()) typing = setTimeout(commit, TYPING_PAUSE_MS, field);
    });
    on("input", "input[name][type=range]", (slider) => {
      const scale = /** @type {any} */ (window).formicarium.scaleOf(slider);
      const text = String(scale.value(Number(slider.value)));
      const box = slider.parentElement?.querySelector("input");
      if (box) box.value = text;
      this.edit([slider.name, text]);
    });
    on("click", "button.edit", (button) => this.edit([button.name, button.value]));
  }

  #connectPicker() {
    let control = "";
    on("click", "[data-open=picker]", (button) => {
      if (!control) setProps({ "picker-wanted": { data: this.page } });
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
        const words = `${name} ${card.textContent}`.toLowerCase();
        card.toggleAttribute("hidden", !words.includes(value.trim().toLowerCase()));
      }
    });
  }
}
