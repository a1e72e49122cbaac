// A proof tree that folds.

/** @import {Place, Proof} from "../answers.js" */

import { button, element } from "../dom.js";
import { highlight } from "../highlight.js";

const levelsToFailure = 20; // a browser cannot lay out a tree of just any depth

/**
 * Draws the given number of levels, and beyond them the way to each failure. What
 * is folded is not built until it is unfolded.
 * @param {Proof} proof
 * @param {number} levels
 * @param {(place?: Place) => void} pointAt is told which term the mouse or the focus is on
 * @returns {HTMLElement}
 */
export function proofTree(proof, levels, pointAt) {
  const { premises = [], conditions = [] } = proof;
  const above = element("div", "premises");
  const conclusion = element("div", "conclusion",
    element("span", "faint", proof.context && `${proof.context} `), "⊢ ", highlight(proof.term), " : ", element("strong", "", highlight(proof.type)));
  const canFold = premises.length > 0;
  const rule = canFold ? button("rule", () => unfold(rule.ariaExpanded === "false"), proof.rule) : element("span", "rule", proof.rule);

  /** @param {boolean} unfolded */
  function unfold(unfolded) {
    if (canFold) rule.ariaExpanded = String(unfolded);
    if (!unfolded) return above.replaceChildren("⋮");
    above.replaceChildren(...premises.map((premise) => proofTree(premise, levels - 1, pointAt)));
    if (conditions.length > 0) {
      const lines = conditions.map(({ text, holds }) => (holds ? element("div", "", highlight(text)) : element("div", "bad", `✗ ${text}`)));
      above.append(element("div", "conditions", ...lines));
    }
  }
  unfold(!canFold || levels > 0 || (levels > -levelsToFailure && proof.failed));

  conclusion.addEventListener("mouseenter", () => pointAt(proof));
  conclusion.addEventListener("mouseleave", () => pointAt());
  rule.addEventListener("focus", () => pointAt(proof));
  rule.addEventListener("blur", () => pointAt());
  return element("div", `proof code ${proof.unfounded ? "unfounded" : proof.failed ? "failed" : "derived"}`, above, conclusion, rule);
}

/**
 * Lists the buttons of the rules that are folded.
 * @param {HTMLElement} tree
 */
export function foldedIn(tree) {
  return [...tree.querySelectorAll("button")].filter((rule) => rule.ariaExpanded === "false");
}
