// Writes the player's state as fields of a link. Defaults are left out.
/** @import { Player } from "../player/player.js" */
import { linkedPhase } from "../player/playback/link.js";

const OF_THE_MOMENT = /&(generation|evaluations|phase|panel)=[^&]*/g;
const OF_THE_VIEW = /&((explain|follow|sync|scale)=\w+|view=surface)/g;

/**
 * Returns the settings with the moment on the screen, and with the user's choices in the player.
 * @param {string} settings
 * @param {Player} player
 */
export function withState(settings, { now, clock, explain, sync, choices, panels }) {
  const { moment } = clock;
  const { evaluations } = clock.shown;
  const phase = now && moment ? linkedPhase(moment.phase, now.timeline.phases) : 0;
  const fields = [];
  if (now) fields.push(`generation=${moment?.generation}`);
  if (evaluations) fields.push(`evaluations=${evaluations}`);
  if (explain) fields.push("explain=on");
  if (phase) fields.push(`phase=${phase}`);
  if (now?.timeline.lead) fields.push(`panel=${now.timeline.lead + 1}`);
  if (choices.follow) fields.push("follow=on");
  const isSurface = panels[0]?.showsSurface;
  if (isSurface) fields.push("view=surface");
  if (sync === "generations") fields.push("sync=generations");
  if (choices.scale !== "auto") fields.push(`scale=${choices.scale}`);
  return [isSurface ? settings.replace("&view=map", "") : settings, ...fields].join("&");
}

/**
 * Returns the settings with only the user's choices. They replace any that were added before.
 * @param {string} settings
 * @param {Player} player
 */
export const withChoices = (settings, player) =>
  withState(settings.replace(OF_THE_VIEW, ""), player).replace(OF_THE_MOMENT, "");
