// Starts the script of whichever page Dash is laying out.
import { startChrome } from "../common/chrome.js";
import { startTabs } from "../common/tabs.js";

/** @type {Record<string, string>} */
const SCRIPTS = {
  "": "watch",
  compare: "study",
  sweep: "study",
  learn: "learn",
  papers: "papers",
  hunt: "hunt",
};

const home = document.documentElement.dataset.home ?? "/";
const name = location.pathname.slice(home.length).replace(/\/+$/, "").toLowerCase();

/** @type {Promise<void>} */
const laidOut = new Promise((resolve) => {
  const check = () => {
    if (!document.querySelector("main")) return;
    observer.disconnect();
    resolve();
  };
  const observer = new MutationObserver(check);
  observer.observe(document.body, { childList: true, subtree: true });
  check();
});

startChrome();
laidOut.then(startTabs);
if (Object.hasOwn(SCRIPTS, name)) {
  const script = await import(`pages/${SCRIPTS[name]}.js`);
  script.start(laidOut, name);
}
