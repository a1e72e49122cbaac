// Checking each law of a user's calculus in turn.

/** @import {GradualizeAnswer, LawAnswer} from "../answers.js" */
/** @import {Store} from "../state.js" */

import { ask, whenSettled } from "../api.js";
import { element, find } from "../dom.js";
import { refusal, remark } from "../problems.js";
import { Search } from "./search.js";
import { drawDetails, verdict } from "./verdict.js";

/**
 * @param {Store} store
 * @param {HTMLElement} rulesOutput which is busy until the laws of the present rules are known
 * @returns {(answer: Pick<GradualizeAnswer, "laws" | "left_out" | "warnings">) => void} takes the laws that apply to the present rules
 */
export function calculusLaws(store, rulesOutput) {
  const output = find("calculus-laws", HTMLElement);
  const start = find("check-calculus", HTMLButtonElement);
  /** @type {string[]} */
  let names = [];
  /** @type {HTMLElement[]} */
  let omissions = [];
  /** @type {string | undefined} */
  let shownRules;
  const search = new Search(start, (why) => output.lastElementChild?.replaceWith(remark(why)));

  /** @param {LawAnswer} answer */
  const drawLaw = (answer) => {
    const [className, text] = verdict(answer, true);
    const summary = element("summary", "", element("code", "", answer.law), " ", element("span", className, text));
    return Object.assign(element("details", "", summary, element("div", "findings", element("p", "", answer.statement), ...drawDetails(store, answer))),
      { open: className !== "good" });
  };

  const check = async () => {
    const signal = search.press();
    if (!signal) return;
    output.replaceChildren();
    output.parentElement?.scrollIntoView({ block: "nearest" });
    let refuted = false;
    for (const law of names) {
      const row = remark(`Checking ${law}…`);
      grow(output, !refuted, () => output.appendChild(row));
      const drawn = await ask("law", { law, rules: store.state.rules }, signal).then(drawLaw, refusal);
      if (signal.aborted) return;
      grow(output, !refuted, () => (row.replaceWith(drawn), drawn));
      refuted ||= drawn.querySelector("summary .bad") !== null;
    }
    output.append(...omissions);
    search.end();
  };
  start.addEventListener("click", () => (search.isRunning ? check() : whenSettled(rulesOutput, () => start.disabled || check())));

  return ({ laws, left_out: leftOut = [], warnings = [] }) => {
    if (shownRules === store.state.rules && laws.join() === names.join()) return;
    [shownRules, names, start.disabled] = [store.state.rules, laws, laws.length === 0];
    search.end();
    omissions = [...new Set(leftOut.map(({ reason }) => reason))].map((why) =>
      remark(`Left out, since ${why}: ${leftOut.filter(({ reason }) => reason === why).map(({ law }) => law).join(", ")}.`));
    if (warnings.length > 0) omissions.push(remark("The rules have a warning, so what is checked is not quite what was written."));
    output.replaceChildren(laws.length > 0 ? remark(`Check looks for a counterexample to each of these laws: ${laws.join(", ")}.`) : "", ...omissions);
  };
}

/**
 * Scrolls a list to a new row, unless the reader has scrolled away. The page around it stays put.
 * @param {HTMLElement} list
 * @param {boolean} follows
 * @param {() => HTMLElement} addRow
 */
function grow(list, follows, addRow) {
  const below = () => list.scrollHeight - list.clientHeight - list.scrollTop;
  const wasAtEnd = below() < 2;
  const top = addRow().getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (follows && wasAtEnd) list.scrollBy(0, Math.min(top, below()));
}
