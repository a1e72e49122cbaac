// A proof tree, fitted to the room that it has.

/** @import {Place, Proof} from "../answers.js" */

import { foldedIn, proofTree } from "./proof.js";

const mostLevels = 40;
const mostTries = 60; // each lays the page out again

// The ways to set a tree, best first: in one row of premises if that can be read from the back of a room.
const settings = /** @type {const} */ ([
  ["1.25rem", false], ["1.12rem", false], ["1rem", false], ["1.12rem", true], ["1rem", true], ["0.88rem", false], ["0.88rem", true], ["0.78rem", true],
]);

export class Figure {
  #output;
  #pointAt;
  /** @type {Proof | undefined} */
  #proof;
  #fittedTo = "";

  /**
   * @param {HTMLElement} output
   * @param {(place?: Place) => void} pointAt is told which term the mouse or the focus is on
   */
  constructor(output, pointAt) {
    this.#output = output;
    this.#pointAt = pointAt;
    output.classList.add("figure");
    new ResizeObserver(() => output.offsetWidth > 0 && this.#room() !== this.#fittedTo && this.foldToFit()).observe(output, { box: "border-box" });
  }

  /** @param {Proof} [proof] without one, the output is the caller's to fill */
  show(proof) {
    this.#proof = proof;
    this.foldToFit();
  }

  unfoldAll() {
    this.#draw(mostLevels);
    for (const [size, stacked] of settings) {
      this.#output.style.setProperty("--proof-size", size);
      this.#output.classList.toggle("stacked", stacked);
      if (!this.#overflows()) break;
    }
    this.#showConclusion();
  }

  foldToFit() {
    if (!this.#proof) return;
    this.#fittedTo = this.#room();
    this.unfoldAll();
    if (!this.#overflows()) return;
    this.#draw(1);
    const folded = new Set(foldedIn(this.#output)); // grows as it is walked, so lower rules go first
    for (const rule of folded) {
      rule.click();
      if (this.#overflows()) rule.click();
      else if (folded.size < mostTries) foldedIn(this.#output).forEach((above) => folded.add(above));
    }
    this.#showConclusion();
  }

  /** @param {number} levels */
  #draw(levels) {
    if (this.#proof) this.#output.replaceChildren(proofTree(this.#proof, levels, this.#pointAt));
  }

  #room() {
    return `${this.#output.offsetWidth} by ${this.#output.offsetHeight}`;
  }

  #overflows() {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = this.#output;
    return scrollWidth > clientWidth || scrollHeight > clientHeight;
  }

  #showConclusion() {
    this.#output.scrollTo((this.#output.scrollWidth - this.#output.clientWidth) / 2, this.#output.scrollHeight);
  }
}
