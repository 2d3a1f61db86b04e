// Runs the dialog in which a user opens or pastes cities. The server reads them.
import { dialogById } from "./dialogs.js";
import { byId, fieldById, on, setText } from "./dom.js";
import { messageOf } from "./errors.js";
import { requestJson } from "./net.js";

/** The server takes no larger request. */
const MAX_BYTES = 190_000;

/** @param {Blob} file */
async function inBase64(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {(field: string) => void} use It is given the cities, as a link writes them. */
export function connectCitiesDialog(use) {
  /** @param {Blob} file */
  const open = async (file) => {
    try {
      if (file.size > MAX_BYTES)
        throw new Error("This file is too large for the page. Use Python or the command line.");
      use(await requestJson("cities", { body: { file: await inBase64(file) } }));
      setText(byId("cities-message"), "");
      dialogById("cities").close();
    } catch (error) {
      setText(byId("cities-message"), messageOf(error));
    }
  };
  on("change", "#cities-file", async (field) => {
    const [file] = field.files ?? [];
    if (file) await open(file);
    field.value = ""; // The same file can then be opened again, after it has been corrected.
  });
  on("click", "#cities-use", () => open(new Blob([fieldById("cities-text").value])));
}
