// Records the next seconds of the run as slides, frame by frame, so that a slow machine drops none.
/** @import { Exported } from "../../common/exports.js" */
/** @import { Player } from "../player.js" */
import { byId, setText, sleep } from "../../common/dom.js";
import { withProgress } from "../../common/exports.js";
import { GifWriter } from "./gif.js";
import { EncoderError, Mp4Writer } from "./mp4.js";
import { Slide } from "./slide.js";

const SECONDS = 10;
const SLIDE = { width: 1280, height: 720 };
const FALLBACK = "The browser's MP4 encoder failed, so the clip is a GIF.";

/**
 * @typedef {object} Writer
 * @property {number} rate Frames a second.
 * @property {number} scale The factor by which a slide is scaled.
 * @property {(canvas: HTMLCanvasElement) => Promise<void> | void} add
 * @property {() => Promise<Blob> | Blob} finish
 * @property {() => void} [close]
 */

/**
 * Records from the moment that is shown, or from the start if the run has ended.
 * @param {Player} player
 * @returns {Promise<Exported>}
 */
export function recordClip(player) {
  return withProgress("The clip was cancelled.", async (signal, showProgress) => {
    // The page cannot be used during a recording, so closing the dialog cancels it.
    byId("export").addEventListener("close", () => byId("export-cancel").click(), { signal });
    player.held = true;
    setText(byId("export-note"), "Recording…");
    try {
      const writer = (await Mp4Writer.open(SLIDE)) ?? new GifWriter();
      return { file: await record(player, writer, signal, showProgress) };
    } catch (error) {
      if (!(error instanceof EncoderError)) throw error;
      setText(byId("export-note"), `${FALLBACK} Recording again…`);
      await untilReady(player, signal);
      // One long tick, while paused, brings the cameras and the axes back to the first moment.
      player.tick(SECONDS);
      return {
        file: await record(player, new GifWriter(), signal, showProgress),
        remark: FALLBACK,
      };
    } finally {
      player.held = false;
    }
  });
}

/**
 * Plays the run into a writer, and then returns to where it was.
 * @param {Player} player
 * @param {Writer} writer
 * @param {AbortSignal} signal
 * @param {(share: number) => void} showProgress
 */
async function record(player, writer, signal, showProgress) {
  const place = player.clock.shown;
  const slide = new Slide(player);
  try {
    player.play(true);
    if (!player.clock.playing) throw new Error("Make the lesson's prediction first.");
    const frames = SECONDS * writer.rate;
    // A run that ends early is held for a second.
    let heldFramesLeft = writer.rate;
    for (let frame = 0; frame < frames && heldFramesLeft > 0; frame++) {
      await untilReady(player, signal);
      player.tick(frame ? 1 / writer.rate : 0);
      slide.draw(writer.scale);
      await writer.add(slide.canvas);
      showProgress(frame / frames);
      if (!player.clock.playing) heldFramesLeft--;
    }
    return await writer.finish();
  } finally {
    writer.close?.();
    player.play(false);
    player.seek(place);
  }
}

/**
 * Waits until the player has all that it needs to draw.
 * @param {Player} player
 * @param {AbortSignal} signal
 */
async function untilReady(player, signal) {
  do await sleep(0);
  while (!signal.aborted && !player.ready && !player.loader.error);
  signal.throwIfAborted();
  if (player.loader.error) throw new Error(player.loader.error);
}
