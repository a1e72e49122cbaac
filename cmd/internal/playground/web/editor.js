// A textarea with colours, marked errors, and a fact about the place of the cursor.

/** @import {Diagnostic, Place} from "./answers.js" */
/** @import {Language, Mark} from "./highlight.js" */
/** @import {Range} from "./positions.js" */

import { element, numberedLine } from "./dom.js";
import { highlight, painter, tokenMarks } from "./highlight.js";
import { autoIndent } from "./indent.js";
import { rangesIn } from "./positions.js";
import { problem } from "./problems.js";

/** @typedef {Place & {describe: (text: string) => string}} Fact words what is known of the text at a place */
/** @typedef {{errors?: Diagnostic[], warnings?: Diagnostic[], facts?: Fact[]}} Findings */

export class Editor {
  problems = element("div", "problems");

  #input = element("textarea", "");
  #copy = element("pre", "");
  #status = element("p", "foot fact");
  #options;
  #rangeOf = rangesIn("");
  /** @type {Findings} */
  #findings = {};
  /** @type {Diagnostic[]} */
  #failures = [];
  /** @type {Place | undefined} */
  #pointedAt;

  /**
   * @param {HTMLElement} host
   * @param {{label: string, language: Language, hint?: string, onEdit: (text: string) => void}} options
   */
  constructor(host, options) {
    this.#options = options;
    Object.assign(this.#input, { ariaLabel: options.label, rows: 1, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    this.#copy.ariaHidden = "true";
    this.problems.ariaLive = "polite";
    host.classList.add("editor");
    host.append(element("div", "sheet", this.#copy, this.#input), this.problems, options.hint ? this.#status : "");
    this.#input.addEventListener("input", () => {
      this.#textChanged();
      options.onEdit(this.#input.value);
    });
    autoIndent(this.#input, () => options.language);
    this.#input.addEventListener("focus", () => this.#draw());
    this.#input.addEventListener("blur", () => this.#draw());
    document.addEventListener("selectionchange", () => {
      if (document.activeElement === this.#input) this.#draw();
    });
    this.#draw();
  }

  /** @param {string} text */
  setText(text) {
    if (text.replace(/\r\n?/g, "\n") === this.#input.value) return;
    this.#input.value = text;
    this.#input.setSelectionRange(0, 0);
    this.#textChanged();
  }

  /** @param {Findings} findings of a check of the present text */
  show(findings) {
    this.#findings = findings;
    this.problems.replaceChildren(
      ...(findings.errors ?? []).map((error) => problem(error, { goTo: this.goTo })),
      ...(findings.warnings ?? []).map((warning) => problem(warning, { goTo: this.goTo, warning: true })),
    );
    this.#draw();
  }

  /** @param {Diagnostic[]} failures of a run, which the pane that ran it explains */
  markFailures(failures) {
    this.#failures = failures;
    this.#draw();
  }

  /** @param {Place} [place] */
  pointAt(place) {
    this.#pointedAt = place;
    this.#draw();
    if (place) this.reveal(place);
  }

  /** @type {(place: Place, block?: ScrollLogicalPosition) => void} */
  goTo = (place, block) => {
    const { start, end } = this.#rangeOf(place);
    this.#input.focus({ preventScroll: true });
    this.#input.setSelectionRange(start, end);
    this.reveal(place, block);
  };

  /**
   * @param {Place} place
   * @param {ScrollLogicalPosition} block
   */
  reveal({ line = 1 }, block = "nearest") {
    this.#copy.children[line - 1]?.scrollIntoView({ block });
  }

  #textChanged() {
    [this.#findings, this.#failures, this.#pointedAt] = [{}, [], undefined];
    this.#rangeOf = rangesIn(this.#input.value);
    this.#draw();
  }

  /** Finds the smallest place around the selection; of two the same, the later. */
  #factAtCursor() {
    const { selectionStart, selectionEnd } = this.#input;
    /** @type {(Fact & Range) | undefined} */
    let best;
    for (const fact of document.activeElement === this.#input ? (this.#findings.facts ?? []) : []) {
      const { start, end } = this.#rangeOf(fact);
      if (start <= selectionStart && selectionEnd <= end && (!best || end - start <= best.end - best.start)) {
        best = { ...fact, start, end };
      }
    }
    return best;
  }

  #draw() {
    const text = this.#input.value;
    const fact = this.#factAtCursor();
    const errors = [...(this.#findings.errors ?? []), ...this.#failures];
    /** @type {(places: (Place | undefined)[], className: string) => Mark[]} */
    const marked = (places, className) => places.flatMap((place) => (place?.line ? [{ ...this.#rangeOf(place), className }] : []));
    const wrong = marked(errors, "wrong");
    const paint = painter(text, [
      ...tokenMarks(text, this.#options.language),
      ...marked([this.#pointedAt ?? fact], "at-cursor"),
      ...marked(errors.flatMap((error) => error.notes ?? []), "noted"),
      ...marked(this.#findings.warnings ?? [], "warned"),
      ...wrong,
    ]);
    const lines = new DocumentFragment();
    let start = 0;
    for (const [i, line] of text.split("\n").entries()) {
      const end = start + line.length;
      const drawn = lines.appendChild(numberedLine(i + 1, paint(start, end)));
      drawn.classList.toggle("wrong-at-end", wrong.some((mark) => mark.start === end));
      start = end + 1;
    }
    this.#copy.replaceChildren(lines);
    this.#status.replaceChildren(fact
      ? element("code", "", highlight(fact.describe(excerpt(text.slice(fact.start, fact.end))), this.#options.language))
      : element("span", "faint", this.#options.hint ?? ""));
  }
}

/** @param {string} text */
function excerpt(text) {
  const longest = 28;
  const characters = [...text.replace(/--.*/g, "").replace(/\s+/g, " ")];
  return characters.slice(0, longest).join("") + (characters.length > longest ? "…" : "");
}
