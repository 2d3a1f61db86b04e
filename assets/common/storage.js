// Stores small things for as long as the browser's tab is open.

/**
 * @param {string} key
 * @returns {any} It is null if nothing is stored.
 */
export function stored(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} key @param {unknown} value */
export function store(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage may be forbidden. The value then lasts until the page closes.
  }
}
