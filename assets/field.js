// Our own three Dash components. This is a classic script, so it is there before Dash renders.
(() => {
  const page = /** @type {any} */ (window);

  /**
   * Returns the functions that convert a value to a slider's place, and back.
   * @param {HTMLInputElement} slider
   */
  function scaleOf(slider) {
    const low = Number(slider.dataset.low);
    const high = Number(slider.dataset.high);
    const steps = Number(slider.max);
    const whole = slider.dataset.whole === "true";
    const offset = low > 0 ? 0 : high / 1000;
    const isLogarithmic = high >= 100 * (low || 1) && !(whole && high - low <= steps);
    const transform = (/** @type {number} */ value) =>
      isLogarithmic ? Math.log(value + offset) : value;
    const span = transform(high) - transform(low);
    return {
      place: (/** @type {number} */ value) => (steps * (transform(value) - transform(low))) / span,
      value: (/** @type {number} */ place) => {
        const transformed = transform(low) + (span * place) / steps;
        const value = isLogarithmic ? Math.exp(transformed) - offset : transformed;
        const rounded = whole
          ? Math.round(value)
          : Number(value.toPrecision(isLogarithmic ? 2 : 3));
        return place ? Math.min(Math.max(rounded, low), high) : low;
      },
    };
  }

  /**
   * Renders a native input or select. Dash's components have state and styling that we would have
   * to undo.
   * @param {{tag: string, value: string | boolean, attrs: any, children: any}} props
   */
  function Field({ tag, value, attrs, children }) {
    const ref = page.React.useRef(null);
    page.React.useLayoutEffect(() => {
      /** @type {HTMLInputElement} */
      const field = ref.current;
      const typing = field.type === "text" && field === document.activeElement;
      if (attrs["aria-invalid"]) field.closest("details")?.setAttribute("open", "");
      if (!attrs.name && field.dataset.started) return; // The player owns the unnamed ones.
      if (typeof value === "boolean") field.checked = value;
      else if (field.dataset.low && !field.matches(":active")) {
        const scale = scaleOf(field);
        const shown = scale.value(Number(field.value));
        if (shown !== Number(value)) field.value = String(value ? scale.place(Number(value)) : 0);
        field.setAttribute("aria-valuetext", value || "auto");
      } else if (!field.dataset.low && !typing) field.value = value;
      field.dataset.started = "yes";
    });
    return page.React.createElement(tag, { ...attrs, ref }, tag === "input" ? undefined : children);
  }

  /**
   * Renders a folded section, which opens when something in it must be seen. Only the user closes
   * it, so it never disappears while they work in it.
   * @param {{title: string, unfold: boolean, children: any}} props
   */
  function Fold({ title, unfold, children }) {
    const { createElement, useLayoutEffect, useRef } = page.React;
    const ref = useRef(null);
    useLayoutEffect(() => {
      if (unfold) ref.current.open = true;
    }, [unfold]);
    return createElement("details", { ref }, createElement("summary", null, title), children);
  }

  let hasOpened = false;

  /**
   * Tells the server which page to lay out, once. Dash's own `Location` reloads the page whenever
   * it finds that something else has rewritten the address.
   * @param {{setProps: (props: object) => void}} props
   */
  function Address({ setProps }) {
    const { pathname, search } = location;
    page.React.useEffect(() => {
      // With --debug, Dash draws the layout again after a restart. Our modules need a new page.
      if (hasOpened) location.reload();
      else setProps({ pathname, search });
      hasOpened = true;
    }, []);
    return null;
  }

  page.formicarium = { Address, Field, Fold, scaleOf };
  page.dash_clientside ??= {};
  page.dash_clientside.formicarium = {
    /**
     * Follows the link of a clicked point.
     * @param {any} click
     */
    openRun(click) {
      const link = click?.points.find((/** @type {any} */ point) => point.customdata)?.customdata;
      if (link) location.assign(link);
    },
  };
})();
