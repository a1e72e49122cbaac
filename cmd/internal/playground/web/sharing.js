// Keeps the address bar and the state in step, so that a reload loses nothing.

/** @import {Store} from "./state.js" */

import { find } from "./dom.js";
import { fromFragment, toFragment } from "./link.js";

const addressPause = 400; // milliseconds; browsers limit how often the address may change

/** @param {string} text "" for none */
export function notify(text) {
  const notice = find("notice", HTMLElement);
  notice.textContent = text;
  notice.hidden = text === "";
}

/** @param {Store} store */
export function share(store) {
  const copy = find("copy-link", HTMLButtonElement);
  const updateAddress = () => history.replaceState(null, "", toFragment(store.state));
  let timer = 0;
  store.watch(() => {
    notify("");
    copy.textContent = "Copy link";
    clearTimeout(timer);
    timer = setTimeout(updateAddress, addressPause);
  });

  const openAddress = () => {
    clearTimeout(timer); // a link that cannot be read stays there to be looked at
    try {
      if (location.hash) store.set(fromFragment(location.hash));
    } catch (error) {
      notify(error instanceof Error ? error.message : String(error));
    }
  };
  addEventListener("hashchange", openAddress);
  openAddress();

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
