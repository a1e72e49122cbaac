// A menu of examples.

/** @import {Example} from "./answers.js" */
/** @import {Store} from "./state.js" */

import { find } from "./dom.js";
import { toFragment } from "./link.js";

/**
 * Puts other work in place of the present, which the browser's Back button brings back.
 * @param {Store} store
 * @param {Partial<Store["state"]>} change
 */
export function open(store, change) {
  history.replaceState(null, "", toFragment(store.state));
  store.set({ item: -1, ...change });
  history.pushState(null, "", toFragment(store.state));
}

/**
 * @param {string} id of the menu
 * @param {Example[]} examples
 * @param {Store} store
 * @param {"program" | "while"} key
 */
export function gallery(id, examples, store, key) {
  const menu = find(id, HTMLSelectElement);
  const prompt = Object.assign(new Option("Examples…", ""), { disabled: true });
  menu.append(prompt, ...examples.map(({ name, title }) => new Option(key === "while" ? name : title, name)));
  menu.addEventListener("input", () => open(store, { [key]: programOf(examples, menu.value) }));
  store.watch((state) => {
    menu.value = examples.find(({ program }) => program === state[key])?.name ?? "";
  });
}

/**
 * @param {Example[]} examples
 * @param {string} name
 */
export function programOf(examples, name) {
  return examples.find((example) => example.name === name)?.program ?? "";
}
