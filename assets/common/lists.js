// Compares lists, to find out whether anything that a picture depends on has changed.

/** @param {unknown[]} these @param {unknown[]} those */
export const areSame = (these, those) =>
  these.length === those.length && these.every((part, at) => part === those[at]);
