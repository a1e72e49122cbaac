// Keeps the address bar and the state in step, so that a reload loses nothing.

/** @import {Store} from "./state.js" */

import { find } from "./dom.js";
import { recall, remember } from "./storage.js";

const addressPause = 400; // milliseconds; browsers limit how often the address may change

/** @param {string} text "" for none */
export function notify(text) {
  const notice = find("notice", HTMLElement);
  notice.textContent = text;
  notice.hidden = text === "";
}

function wasReloaded() {
  return performance.getEntriesByType("navigation").some((entry) => entry instanceof PerformanceNavigationTiming && entry.type === "reload");
}

/** @param {Store} store */
export function share(store) {
  const copy = find("copy-link", HTMLButtonElement);
  const draftKey = `draft ${location.pathname}`;
  const draft = wasReloaded() && recall("sessionStorage", draftKey);
  const updateAddress = () => history.replaceState(null, "", store.link());
  let timer = 0;
  store.watch(() => {
    notify("");
    copy.textContent = "Copy link";
    remember("sessionStorage", draftKey, store.link()); // for a reload that comes before the address has changed
    clearTimeout(timer);
    timer = setTimeout(updateAddress, addressPause);
  });

  /** @param {string} link */
  const open = (link) => {
    clearTimeout(timer); // a link that cannot be read stays there to be looked at
    try {
      if (link) store.load(link);
    } catch (error) {
      remember("sessionStorage", draftKey, "");
      notify(error instanceof Error ? error.message : String(error));
    }
  };
  addEventListener("hashchange", () => open(location.hash));
  open(draft || location.hash);

  copy.addEventListener("click", async () => {
    updateAddress();
    try {
      await navigator.clipboard.writeText(location.href);
      copy.textContent = "Copied ✓";
    } catch {
      notify("The link is in the address bar: copy it from there."); // over plain HTTP, only localhost has a clipboard
    }
  });
}
