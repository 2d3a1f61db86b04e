// Saves files, and reports on them in the export dialog.
import { byId, save, setText } from "./dom.js";
import { messageOf } from "./errors.js";

/**
 * @typedef {object} Exported
 * @property {Blob} file
 * @property {string} [remark] What the user should know about it.
 * @property {string} [name] Its name, if that was not known before it was made.
 */

/**
 * Saves a file, and reports in the export dialog.
 * @param {string} name Without an ending, it gets that of the file's type.
 * @param {() => Promise<Exported>} make
 */
export async function exportFile(name, make) {
  const note = byId("export-note");
  setText(note, "Preparing the file…");
  try {
    const { file, remark = "", name: own = name } = await make();
    const full = own.includes(".") ? own : `${own}.${file.type.split("/")[1]}`;
    save(file, full);
    setText(note, `Saved as ${full}. ${remark}`.trim());
  } catch (error) {
    setText(note, messageOf(error));
  }
}

/**
 * Makes a file while the dialog shows its progress and a button to cancel it.
 * @param {string} cancelled What the user is told after pressing that button.
 * @param {(signal: AbortSignal, showProgress: (share: number) => void) => Promise<Exported>} make
 */
export async function withProgress(cancelled, make) {
  const box = byId("exporting");
  if (!box.hidden) throw new Error("Another file is being made. Wait for it, or cancel it.");
  const bar = /** @type {HTMLProgressElement} */ (byId("export-progress"));
  const stop = new AbortController();
  const cancel = () => stop.abort(new Error(cancelled));
  byId("export-cancel").addEventListener("click", cancel, { signal: stop.signal });
  bar.value = 0;
  box.hidden = false;
  try {
    return await make(stop.signal, (share) => {
      bar.value = share;
    });
  } finally {
    stop.abort();
    box.hidden = true;
  }
}
