// With `--plugin`, asks the server whether a plugin was saved, and shows why one cannot be loaded.
import { make, setText, sleep } from "./dom.js";
import { requestJson } from "./net.js";

/** @typedef {{version: string, error: string}} PluginStatus */

const POLL_MS = 400;

/**
 * Polls for as long as the page is open.
 * @param {PluginStatus} first
 * @param {(version: string) => void} onVersion Gets the version of each reply.
 */
export async function watchPlugins(first, onVersion) {
  const notice = Object.assign(make("div", "message"), { id: "plugin-error", role: "alert" });
  document.body.prepend(notice);
  // A page that fills the window gives up this much height, so that the notice hides nothing.
  new ResizeObserver(() =>
    document.body.style.setProperty("--notice", `${notice.offsetHeight}px`),
  ).observe(notice);
  /** @type {PluginStatus | null} */
  let status = first;
  while (status) {
    const { version, error } = status;
    setText(notice, error && `${error}\nThe page shows the last version that could be loaded.`);
    onVersion(version);
    do await sleep(POLL_MS);
    while (document.hidden);
    status = await requestJson("plugins");
  }
}
