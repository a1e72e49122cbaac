// All that a link carries, and the one place where it changes.

import { fromFragment, toFragment } from "./link.js";

/**
 * @typedef {object} State
 * @property {string} pane
 * @property {string} program
 * @property {string} join
 * @property {number} item whose derivation is shown, from 0; -1 is the last
 * @property {number} step of the stepper, from 0
 * @property {string} loosened the key of a version of the program; "" is as written
 * @property {string} s
 * @property {string} t
 * @property {string} law
 * @property {string} fault
 * @property {string} while
 * @property {string} domain
 */

/** @typedef {(state: State) => void} View */

export class Store {
  /** @type {View[]} */
  #views = [];
  #samples;

  /** @param {State} samples what the page starts with */
  constructor(samples) {
    this.#samples = samples;
    /** @type {Readonly<State>} */
    this.state = samples;
  }

  link() {
    return toFragment(this.state, this.#samples);
  }

  /** @param {string} link */
  load(link) {
    this.set(fromFragment(link, this.#samples));
  }

  /** @param {View} view is called now and after each change */
  watch(view) {
    this.#views.push(view);
    view(this.state);
  }

  /** @param {Partial<State>} change */
  set(change) {
    const edited = change.program !== undefined && change.program !== this.state.program;
    this.state = { ...this.state, ...(edited && { step: 0, loosened: "" }), ...change };
    for (const view of this.#views) view(this.state);
  }

  /**
   * Keeps a field of the page and one of the state the same.
   * @param {HTMLInputElement | HTMLSelectElement} field
   * @param {"join" | "s" | "t" | "law" | "fault" | "domain"} key
   */
  bind(field, key) {
    field.addEventListener("input", () => this.set({ [key]: field.value }));
    this.watch((state) => {
      if (field.value !== state[key]) field.value = state[key];
    });
  }
}
