// One run in the stepper: its steps so far, or the present one with its derivation.

/** @import {Diagnostic, TraceAnswer, TraceStep} from "../answers.js" */
/** @import {Editor} from "../editor.js" */
/** @import {Store} from "../state.js" */

import { follow } from "../api.js";
import { element } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem, remark } from "../problems.js";
import { subject } from "../state.js";
import { Figure } from "./figure.js";

const shownSteps = 30; // the present one, and those before it

export class Track {
  length = 0;
  present = 0;
  cutOff = false;

  #heading = element("h2", "foot");
  #output = Object.assign(element("div", "output steps"), { tabIndex: 0 });
  #proof = Object.assign(element("div", "output"), { tabIndex: 0 });
  #frame = element("div", "track", this.#heading, this.#proof, this.#output);
  #figure = new Figure(this.#proof, () => {});
  #evidence = "";
  #store;
  #editor;
  #trace;
  #derive;

  /**
   * @param {HTMLElement} host
   * @param {Store} store
   * @param {Editor} editor
   * @param {() => void} onChange is told when the length may have changed
   */
  constructor(host, store, editor, onChange) {
    this.#store = store;
    this.#editor = editor;
    host.append(this.#frame);
    this.#trace = follow("trace", this.#output, (answer) => {
      this.#draw(answer);
      onChange();
    }, () => {
      this.length = 0;
      this.#proof.hidden = true;
      onChange();
    });
    this.#derive = follow("step", this.#proof, ({ proof }) => {
      this.#figure.show(proof);
      if (!proof) this.#proof.replaceChildren(remark("This term is too large to derive."));
    }, () => this.#figure.show());
  }

  /**
   * @param {string | undefined} evidence its kind, or none to hide the track
   * @param {boolean} labelled
   */
  show(evidence, labelled) {
    this.#frame.hidden = evidence === undefined;
    if (evidence === undefined) return;
    this.#evidence = evidence;
    Object.assign(this.#heading, { hidden: !labelled, textContent: evidence === "pairs" ? "Pairs of types" : "Exact evidence" });
    void this.#trace({ ...subject(this.#store.state), evidence, symbols: true });
  }

  /** @param {TraceAnswer} answer */
  #draw({ steps, cut_off: cutOff, diagnostics, reductions = [] }) {
    const { state } = this.#store;
    const present = Math.max(0, Math.min(Math.trunc(state.step), steps.length - 1));
    Object.assign(this, { length: steps.length, present, cutOff });
    const proofs = state.proofs && reductions.length === 0; // a calculus has rules to show in their place
    this.#proof.hidden = !proofs || steps.length === 0;
    if (steps.length === 0) {
      this.#output.replaceChildren(remark(diagnostics.length > 0 ? "An error keeps the program from running." : "There is nothing to run."));
      if (this.#evidence === "pairs") this.#explain(diagnostics); // pairs do not cover data, which the editor has no reason to mark
      return;
    }
    if (proofs) void this.#derive({ ...subject(state), evidence: this.#evidence, step: present, fold: true, symbols: true });
    const first = proofs ? present : Math.max(0, present + 1 - shownSteps);
    this.#output.replaceChildren(...steps.slice(first, present + 1).flatMap((step, i, shown) => [
      ...(proofs || step.item === shown[i - 1]?.item ? [] : [element("h3", "", step.name ?? `Item ${step.item + 1}`)]),
      drawStep(step, i === shown.length - 1),
    ]));
    const followed = reductions.filter(({ name }) => name === steps[present]?.rule);
    this.#output.lastElementChild?.append(...followed.map(({ text }) => element("p", "reduction", "by the rule ", element("code", "", highlight(text)))));
    if (present === steps.length - 1) {
      this.#explain(diagnostics);
      if (cutOff) this.#output.append(remark("The playground stops here. agt trace --steps N goes further."));
      if (diagnostics.length > 0) this.#editor.markFailures(diagnostics);
    }
    this.#output.scrollTop = this.#output.scrollHeight;
  }

  /** @param {Diagnostic[]} failures */
  #explain(failures) {
    this.#output.append(...failures.map((failure) => problem(failure, { goTo: this.#editor.goTo })));
  }
}

/**
 * Draws text so that a line ends only at its plain spaces. Those inside a type come as no-break spaces.
 * @param {string} text
 */
function phrases(text) {
  return text.split(/( +)/).map((part) => (part.trim() ? element("span", "phrase", highlight(part.replaceAll("\u00a0", " "))) : part));
}

/**
 * @param {TraceStep} step
 * @param {boolean} isPresent
 */
function drawStep({ before, redex, after, cells = [], rule, evidence = "", failed }, isPresent) {
  return element("div", isPresent ? "step current" : "step",
    element("pre", "", ...phrases(before), redex && element("mark", "", ...phrases(redex)), ...phrases(after)),
    ...cells.map((cell) => element("pre", "faint", ...phrases(cell))),
    element("p", "", element("strong", "", rule ? `→ ${rule}` : failed ? "✗ stuck" : "✓ value"), element("code", "", ...phrases(evidence))),
  );
}
