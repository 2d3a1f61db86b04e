// Decides where the runs stand after an edit of their settings.
/** @import { Clock } from "./clock.js" */
/** @import { Position, Timeline } from "./timeline.js" */
import { START } from "./timeline.js";

/**
 * An edit keeps the evaluations, or the generation if the runs advance by generations. In Explain
 * it also keeps the phase.
 * @param {Clock} clock
 * @param {Timeline} timeline That of the runs before the edit.
 * @param {boolean} continued Whether the user is still dragging or typing.
 * @returns {Position}
 */
export function positionAfterEdit({ moment, position, ready }, timeline, continued) {
  if (!moment || !ready) return position;
  const { histories, byGenerations, explains, lead } = timeline;
  // A run may end before the position, because it fails or while the user types a budget. The
  // next run goes on to that position.
  const hasFailed = histories.some(({ error }) => error);
  const endsEarly =
    moment.atEnd && (hasFailed || (continued && Number.isFinite(position.evaluations)));
  if (endsEarly || byGenerations) return position;
  if (moment.atStart) return START;
  if (!explains) return { evaluations: moment.evaluations[0] };
  // Explain rounds up to a whole generation. A series of edits must not round again and again.
  if (Number.isFinite(position.evaluations)) return position;
  const evaluations = histories[lead].columns.evaluations[moment.generation];
  return { evaluations, phase: moment.phase ?? undefined };
}
