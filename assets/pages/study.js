// The Compare and Sweep pages: asks for a study's results until it ends or is cancelled.
import { address } from "../common/address.js";
import { byId, on, setProps, setText, sleep } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { exportFile } from "../common/exports.js";
import { Form } from "../common/form.js";
import { request, requestJson } from "../common/net.js";
import { whole } from "../common/numbers.js";

const POLL_MS = 200;
/** Drawing the figures takes processor time from the runs, so most polls ask only for counts. */
const REDRAW_MS = 2500;
/** The server drops work that nobody has asked about for six seconds. */
const LONGEST_POLL_MS = 3000;

/** @param {Promise<void>} laidOut @param {string} page */
export function start(laidOut, page) {
  /** The page's settings, the part of them that decides the runs, and whether those should run. */
  let wanted = { query: "", runs: "", action: "run" };
  /** The runs that the server is making for this page. */
  let running = "";
  let busy = false;
  let drawnAt = -Infinity;
  /** The most runs that a reply has counted. Server processes that share no cache may differ. */
  let done = 0;
  let finished = false;

  /**
   * Polls the wanted study. One request is sent at a time, and a reply about an earlier study is
   * dropped.
   */
  async function follow() {
    if (busy) return;
    busy = true;
    /** @type {object | null} */
    let settled = null;
    while (settled !== wanted) {
      /** @type {{query: string, runs: string, action: string}} */
      const asked = wanted;
      const began = performance.now();
      try {
        if (running && running !== asked.runs)
          await requestJson(`${page}/stop?${running}`, { body: {} });
        running = "";
        const body = { brief: began - drawnAt < REDRAW_MS };
        const reply = await requestJson(`${page}/${asked.action}?${asked.query}`, { body });
        if (asked.action === "run" && reply.done < reply.total && !reply.fault)
          running = asked.runs;
        if (asked !== wanted) continue;
        done = Math.max(done, reply.done);
        finished = done === reply.total;
        if (reply.props && reply.done === done) {
          setProps(reply.props);
          drawnAt = performance.now();
        }
        report({ ...reply, done }, Boolean(running));
      } catch (error) {
        if (asked === wanted) report({ done: 0, total: 0, fault: messageOf(error) }, false);
      }
      if (!running) settled = asked;
      // Once there is something to look at, a slow server is asked less often.
      const delay = Number.isFinite(drawnAt) ? 3 * (performance.now() - began) : 0;
      const until = performance.now() + Math.min(POLL_MS + delay, LONGEST_POLL_MS);
      while (running && asked === wanted && performance.now() < until) await sleep(30);
    }
    busy = false;
  }

  const form = new Form(page, laidOut, ({ query, runs }, { isNew, reloaded }) => {
    address.set(query, isNew);
    if (query === wanted.query && !reloaded) return;
    const isSameStudy = runs === wanted.runs && !reloaded;
    wanted = { query, runs, action: isSameStudy ? wanted.action : "run" };
    drawnAt = -Infinity;
    done = 0;
    if (!isSameStudy) {
      finished = false;
      byId("progress").removeAttribute("value");
      setText(byId("tally"), "Starting…");
    }
    follow();
  });

  on("click", "#cancel", (button) => {
    wanted = { ...wanted, action: button.textContent === "Cancel" ? "stop" : "run" };
    follow();
  });
  on("click", ".rank", () => byId("showing").scrollIntoView({ behavior: "smooth" }));
  on("click", "[data-export]", ({ dataset }) => {
    const path = `${page}/export.${dataset.export}?${form.query}`;
    exportFile(`formicarium-${page}.${dataset.export}`, async () =>
      finished ? wholeFile(path) : { file: new Blob([await request(path)]) },
    );
  });
}

/**
 * Waits for a file with every run.
 * @param {string} path
 */
async function wholeFile(path) {
  const note = "The server is repeating some runs. The download will start when they finish…";
  const onWait = () => setText(byId("export-note"), note);
  return { file: new Blob([await request(path, { body: {}, onWait })]) };
}

/** @param {{done: number, total: number, fault: string}} progress @param {boolean} running */
function report({ done, total, fault }, running) {
  const finished = total > 0 && done === total;
  const count = `${whole(done)} of ${whole(total)} runs`;
  Object.assign(byId("progress"), { max: total || 1, value: done });

  let tally = "";
  if (finished) tally = `${whole(total)} runs done`;
  else if (running) tally = count;
  else if (total) tally = `Stopped at ${count}`;
  setText(byId("tally"), tally);

  let action = "Continue";
  if (running) action = "Cancel";
  else if (fault) action = "Try again";
  setText(byId("cancel"), action);

  setText(byId("fault"), fault);
  byId("cancel").hidden = finished;
  const results = document.querySelector(".results");
  results?.classList.toggle("refused", !total);
  results?.classList.toggle("stale", running && !done);
}
