// Finds and makes elements. Text is always inserted as text, and never as HTML.

const PLOTLY_TIMEOUT_MS = 90_000;

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * Returns the input or select that has this id.
 * @param {string} id
 */
export const fieldById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} [className]
 * @param {...(Node | string)} children
 */
export function make(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Sets an element's text. The page is changed only if the text differs.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent === text) return;
  const { firstChild } = element;
  // A new text node would make the browser check every `:has()` rule of the page again.
  if (text && firstChild instanceof Text && !firstChild.nextSibling) firstChild.data = text;
  else element.textContent = text;
}

/**
 * Shows lines of text above a pixel of the tip's parent, or below it if there is no room.
 * @param {HTMLElement} tip
 * @param {string[]} lines
 * @param {number[]} pixel
 */
export function showTip(tip, lines, [x, y]) {
  const text = lines.filter(Boolean).join("\n");
  setText(tip, text);
  if (!text) return;
  const room = (tip.parentElement?.clientWidth ?? 0) - tip.offsetWidth;
  const left = Math.min(Math.max(x - tip.offsetWidth / 2, 0), room);
  const above = y - tip.offsetHeight - 14;
  tip.style.translate = `${left}px ${above > 0 ? above : y + 18}px`;
}

/**
 * Handles an event of the elements that match a selector. It listens on the document, so it also
 * works for elements that Dash adds later.
 * @param {string} type
 * @param {string} selector
 * @param {(element: HTMLInputElement, event: Event) => void} handle
 */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element ? event.target.closest(selector) : null;
    if (element) handle(/** @type {HTMLInputElement} */ (element), event);
  });
}

/**
 * Sizes a canvas in CSS pixels and clears it.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function freshContext(canvas, width, height, ratio = devicePixelRatio) {
  const pixelWidth = Math.round(width * ratio) || 1;
  const pixelHeight = Math.round(height * ratio) || 1;
  if (canvas.width !== pixelWidth || canvas.height !== pixelHeight) {
    canvas.width = pixelWidth;
    canvas.height = pixelHeight;
  }
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  context.lineCap = context.lineJoin = "round";
  return context;
}

/**
 * Hands the server's new properties to Dash.
 * @param {Record<string, object>} props
 */
export function setProps(props) {
  const dash = /** @type {any} */ (window).dash_clientside;
  for (const [id, values] of Object.entries(props)) dash.set_props(id, values);
}

/**
 * Returns plotly.js, once it has loaded. If it does not load, this shows an error and returns null.
 * @returns {Promise<any>}
 */
export async function plotly() {
  const page = /** @type {any} */ (window);
  // A page is complete only after its scripts have loaded or failed.
  if (!page.Plotly && document.readyState !== "complete") {
    await new Promise((done) => {
      byId("plotly-js").addEventListener("load", done);
      addEventListener("load", done);
      setTimeout(done, PLOTLY_TIMEOUT_MS);
    });
  }
  if (page.Plotly) return page.Plotly;
  setText(byId("fault"), "The drawing library plotly.js could not be loaded. Reload the page.");
  return null;
}

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/**
 * @param {Blob | string} content A blob, or a data URL.
 * @param {string} name
 */
export function save(content, name) {
  const href = typeof content === "string" ? content : URL.createObjectURL(content);
  Object.assign(make("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
