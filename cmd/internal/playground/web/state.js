// All that a link carries, and the one place where it changes.

/** @import {ProgramRequest} from "./answers.js" */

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
 * @property {boolean} precise whether programs are checked by the static system
 * @property {string} premises the kind of evidence that a derivation shows
 * @property {boolean} fold whether a derivation leaves out dom♯, cod♯ and the like
 * @property {string} evidence the kind that the stepper shows
 * @property {boolean} proofs whether the stepper shows derivations
 * @property {string} rules of a calculus
 * @property {string} term a program of that calculus
 * @property {boolean} custom whether the other panes use that calculus and that program
 */

/** @typedef {(state: State) => void} View */
/**
 * @template Value
 * @typedef {{[Key in keyof State]: State[Key] extends Value ? Key : never}[keyof State]} KeyOf
 */

const texts = /** @type {const} */ (["program", "term", "custom"]); // which say what the program is

/**
 * The program that the panes work on, with its language.
 * @param {State} state
 * @returns {ProgramRequest}
 */
export function subject({ program, join, precise, custom, rules, term }) {
  return custom ? { program: term, rules, precise } : { program, join, precise };
}

/**
 * A user's calculus has exact evidence only, and shows it only in its steps.
 * @param {State} state
 * @returns {State}
 */
export function inCalculus(state) {
  return { ...state, premises: "hidden", proofs: false, evidence: state.evidence === "hidden" ? "hidden" : "exact" };
}

export class Store {
  /** @type {View[]} */
  #views = [];
  #samples;
  #preciseIsLent = false;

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

  /** Makes Precise last only as long as the present program, which came with it. */
  lendPrecise() {
    this.#preciseIsLent = true;
  }

  /** @param {Partial<State>} change */
  set(change) {
    const replaced = texts.some((key) => key in change && change[key] !== this.state[key]);
    if (this.#preciseIsLent && (replaced || "precise" in change)) [this.#preciseIsLent, change] = [false, { precise: false, ...change }];
    const edited = replaced || (change.rules ?? this.state.rules) !== this.state.rules; // a step or a version is then another
    this.state = { ...this.state, ...(edited && { step: 0, loosened: "" }), ...change };
    if (this.state.custom) this.state = inCalculus(this.state);
    for (const view of this.#views) view(this.state);
  }

  /**
   * Keeps a field of the page and one of the state the same.
   * @param {HTMLInputElement | HTMLSelectElement} field
   * @param {KeyOf<string>} key
   */
  bind(field, key) {
    field.addEventListener("input", () => this.set({ [key]: field.value }));
    this.watch((state) => {
      if (field.value !== state[key]) field.value = state[key];
    });
  }

  /**
   * @param {HTMLInputElement} checkbox
   * @param {KeyOf<boolean>} key
   */
  bindSwitch(checkbox, key) {
    checkbox.addEventListener("input", () => this.set({ [key]: checkbox.checked }));
    this.watch((state) => {
      checkbox.checked = state[key];
    });
  }
}
