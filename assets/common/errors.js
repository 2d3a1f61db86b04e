// What went wrong, in words.

/** @param {unknown} error */
export const causeOf = (error) => (error instanceof Error ? error.message : String(error));
