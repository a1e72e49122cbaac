// Checking each law of a user's calculus in turn.

/** @import {GradualizeAnswer, LawAnswer} from "../answers.js" */
/** @import {Store} from "../state.js" */

import { ask } from "../api.js";
import { element, find } from "../dom.js";
import { refusal, remark } from "../problems.js";
import { drawDetails, verdict } from "./verdict.js";

/**
 * @param {Store} store
 * @returns {(answer: Pick<GradualizeAnswer, "laws" | "left_out" | "warnings">) => void} takes the laws that apply to the present rules
 */
export function calculusLaws(store) {
  const output = find("calculus-laws", HTMLElement);
  const start = find("check-calculus", HTMLButtonElement);
  /** @type {string[]} */
  let names = [];
  /** @type {HTMLElement[]} */
  let omissions = [];
  /** @type {string | undefined} */
  let shownRules;
  /** @type {AbortController | undefined} */
  let running;
  const stop = () => {
    running?.abort();
    [running, start.textContent] = [undefined, "Check"];
  };

  /** @param {LawAnswer} answer */
  const drawLaw = (answer) => {
    const [className, text] = verdict(answer, true);
    const summary = element("summary", "", element("code", "", answer.law), " ", element("span", className, text));
    return Object.assign(element("details", "", summary, element("div", "findings", element("p", "", answer.statement), ...drawDetails(store, answer))),
      { open: className !== "good" });
  };

  start.addEventListener("click", async () => {
    if (running) {
      stop();
      return output.lastElementChild?.replaceWith(remark("Stopped."));
    }
    const { signal } = (running = new AbortController());
    start.textContent = "Stop";
    output.replaceChildren();
    let refuted = false;
    for (const law of names) {
      const row = output.appendChild(remark(`Checking ${law}…`));
      if (!refuted) row.scrollIntoView({ block: "nearest" });
      const drawn = await ask("law", { law, rules: store.state.rules }, signal).then(drawLaw, refusal);
      if (signal.aborted) return;
      row.replaceWith(drawn);
      if (!refuted) drawn.scrollIntoView({ block: "nearest" });
      refuted ||= drawn.querySelector("summary .bad") !== null;
    }
    output.append(...omissions);
    stop();
  });

  return ({ laws, left_out: leftOut = [], warnings = [] }) => {
    if (shownRules === store.state.rules && laws.join() === names.join()) return;
    [shownRules, names, start.disabled] = [store.state.rules, laws, laws.length === 0];
    stop();
    omissions = [...new Set(leftOut.map(({ reason }) => reason))].map((why) =>
      remark(`Left out, since ${why}: ${leftOut.filter(({ reason }) => reason === why).map(({ law }) => law).join(", ")}.`));
    if (warnings.length > 0) omissions.push(remark("The rules have a warning, so what is checked is not quite what was written."));
    output.replaceChildren(laws.length > 0 ? remark(`Check looks for a counterexample to each of these laws: ${laws.join(", ")}.`) : "", ...omissions);
  };
}
