// Timings taken inside the page, so that the driver's own delays are left out.
(() => {
  /** @returns {Promise<number>} */
  const frame = () => new Promise(requestAnimationFrame);
  /** @param {string} selector */
  const find = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));
  const generation = () => Number(find("#generation").textContent);

  /** From a moment to the end of the first frame that shows something. @param {number} began @param {() => boolean} shown */
  async function untilShown(began, shown) {
    do await frame();
    while (!shown() && performance.now() - began < 10_000);
    await new Promise((painted) => setTimeout(painted));
    return performance.now() - began;
  }

  /** From an edit to the end of the first frame that shows it. @param {string} selector @param {string} value @param {string} event @param {() => boolean} shown */
  function delay(selector, value, event, shown) {
    const began = performance.now();
    find(selector).value = value;
    find(selector).dispatchEvent(new Event(event, { bubbles: true }));
    return untilShown(began, shown);
  }

  const probes = {
    /** @param {number} seconds */
    async play(seconds) {
      const first = generation();
      const times = [await frame()];
      find("#play").click();
      while (performance.now() - times[0] < 1000 * seconds) times.push(await frame());
      if (find("#play").textContent !== "Pause") throw new Error("The run was too short to time.");
      find("#play").click();
      const stall = Math.max(...times.slice(1).map((time, at) => time - times[at]));
      return { rate: (times.length - 1) / seconds, stall, pace: (generation() - first) / seconds };
    },
    /** @param {number} panel @param {string} name @param {string} value */
    change: (panel, name, value) =>
      delay(`[type=text][name="solver.${panel}.${name}"]`, value, "change", () =>
        Boolean(document.querySelectorAll(".panel b")[panel].textContent?.endsWith(` ${value}`)),
      ),
    /** From the next click to the first frame with another number of cities. */
    async nextClick() {
      const title = find("#title").textContent;
      await new Promise((done) =>
        addEventListener("pointerup", done, { once: true, capture: true }),
      );
      return untilShown(performance.now(), () => find("#title").textContent !== title);
    },
    /** @param {number} to In evaluations. */
    jump: (to) =>
      delay("#timeline", String(to), "input", () =>
        String(find("#timeline").ariaValueText).startsWith(`${to.toLocaleString("en")} of`),
      ),
    /** From a new budget to all five curves, and to the last run. @param {number} budget */
    async study(budget) {
      const began = performance.now();
      const first = await delay("[name=budget]", String(budget), "change", () => {
        const { layout, data } = /** @type {any} */ (find("#curves .js-plotly-plot"));
        return layout.xaxis.range[1] === budget && data.length === 10;
      });
      while (!find("#tally").textContent?.endsWith("done")) await frame();
      return [first, performance.now() - began];
    },
    /** When the first contour was drawn, from the start of the page. */
    plotted: 0,
    /** When the first frames were on show, from the start of the page. */
    playable: 0,
  };

  const observer = new MutationObserver(() => {
    if (find(".panel")) probes.playable ||= performance.now();
    if (!find(".contourlevel path")) return;
    probes.plotted = performance.now();
    observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });

  Object.assign(window, { probes });
})();
