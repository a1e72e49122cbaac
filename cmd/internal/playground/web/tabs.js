// Showing one pane at a time, by mouse or by key.

/** @import {Store, View} from "./state.js" */

import { find, isShortcut } from "./dom.js";

/**
 * @param {Store} store
 * @param {Record<string, View>} panes in the order of their tabs; only the one that shows is kept up to date
 */
export function tabs(store, panes) {
  const names = Object.keys(panes);
  const tabOf = (/** @type {string} */ name) => find(`tab-${name}`, HTMLButtonElement);
  const choose = (/** @type {number} */ index) => {
    const pane = names.at(index % names.length) ?? "run";
    store.set({ pane });
    tabOf(pane).focus();
  };
  names.forEach((name, i) => {
    tabOf(name).title = `Key ${i + 1}`;
    tabOf(name).addEventListener("click", () => choose(i));
  });
  find("tabs", HTMLElement).addEventListener("keydown", (event) => {
    const present = names.indexOf(store.state.pane);
    const next = { ArrowLeft: present - 1, ArrowRight: present + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || !isShortcut(event)) return;
    event.preventDefault();
    choose(next);
  });
  document.addEventListener("keydown", (event) => {
    const index = Number(event.key) - 1;
    if (event.key === "Escape" && !event.isComposing) choose(names.indexOf(store.state.pane));
    else if (isShortcut(event) && index in names) choose(index);
  });

  store.watch((state) => {
    if (!names.includes(state.pane)) return store.set({ pane: "run" });
    find("main", HTMLElement).dataset.pane = state.pane;
    find("main", HTMLElement).classList.toggle("wide", state.pane === "derivation");
    for (const name of names) {
      const shown = name === state.pane;
      Object.assign(tabOf(name), { ariaSelected: String(shown), tabIndex: shown ? 0 : -1 });
      find(name, HTMLElement).hidden = !shown;
    }
    panes[state.pane]?.(state);
  });
}
