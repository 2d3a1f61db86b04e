// Remembers where each tab leads, so that a visit to Learn, Hunt or Papers loses nothing.
import { address } from "./address.js";
import { store, stored } from "./storage.js";

const KEY = "formicarium-tabs";

/** Call this once the page is laid out. A page that has settings then replaces these addresses. */
export function startTabs() {
  /** @type {HTMLAnchorElement[]} */
  const tabs = Array.from(document.querySelectorAll(".masthead nav a"));
  const isCurrent = (/** @type {Element} */ tab) => tab.hasAttribute("aria-current");
  const addresses = stored(KEY) ?? {};
  for (const tab of tabs) {
    if (!isCurrent(tab) && addresses[tab.id]) tab.href = addresses[tab.id];
  }
  addEventListener("pagehide", () => {
    const here = location.pathname + (address.query ? `?${address.query}` : location.search);
    store(KEY, Object.fromEntries(tabs.map((tab) => [tab.id, isCurrent(tab) ? here : tab.href])));
  });
}
