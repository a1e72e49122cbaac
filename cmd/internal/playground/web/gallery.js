// A menu of examples.

/** @import {Example} from "./answers.js" */
/** @import {Store} from "./state.js" */

import { find, grouped } from "./dom.js";

/**
 * Puts other work in place of the present, which the browser's Back button brings back.
 * @param {Store} store
 * @param {Partial<Store["state"]>} change
 */
export function open(store, change) {
  history.replaceState(null, "", store.link());
  store.set({ item: -1, ...change });
  history.pushState(null, "", store.link());
}

/**
 * @param {string} id of the menu
 * @param {Example[]} examples
 * @param {Store} store
 * @param {"program" | "while" | "rules"} key
 */
export function gallery(id, examples, store, key) {
  const menu = find(id, HTMLSelectElement);
  const prompt = Object.assign(new Option("Examples…", ""), { disabled: true });
  menu.append(prompt, ...grouped(examples, ({ lesson }) => lesson, ({ name, title }) => new Option(key === "while" ? name : title, name)));
  menu.addEventListener("input", () => {
    const { program = "", term } = examples.find(({ name }) => name === menu.value) ?? {};
    open(store, { [key]: program, ...(key === "program" && { custom: false }), ...(term && { term }) });
  });
  store.watch((state) => {
    menu.value = (key === "program" && state.custom ? undefined : examples.find(({ program }) => program === state[key]))?.name ?? "";
  });
}
