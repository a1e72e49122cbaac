// A calculus of one's own: its static rules, the gradual ones that follow, and a program.

/** @import {Catalog, Gloss, GradualizeAnswer, Place, Reduction, Rule} from "../answers.js" */
/** @import {Store, View} from "../state.js" */

import { follow, whenSettled } from "../api.js";
import { button, element, find } from "../dom.js";
import { downloads } from "../download.js";
import { Editor } from "../editor.js";
import { gallery, open } from "../gallery.js";
import { highlight, ofCalculus, rulesFile } from "../highlight.js";
import { remark } from "../problems.js";
import { subject } from "../state.js";
import { calculusLaws } from "./calculus_laws.js";
import { resultView } from "./run.js";

/**
 * @param {Store} store
 * @param {Catalog} catalog
 * @returns {View}
 */
export function calculusPane(store, { calculi }) {
  const [output, result] = [find("rules-output", HTMLElement), find("term-output", HTMLElement)];
  const byHand = find("by-hand", HTMLButtonElement);
  const rulesEditor = new Editor(find("rules-editor", HTMLElement), { label: "Rules", language: rulesFile, onEdit: (rules) => store.set({ rules }) });
  const termEditor = new Editor(find("term-editor", HTMLElement), { label: "Program of the calculus", language: ofCalculus, onEdit: (term) => store.set({ term }) });
  gallery("calculi", calculi, store, "rules");
  store.bindSwitch(find("term-precise", HTMLInputElement), "precise");
  store.bindSwitch(find("custom", HTMLInputElement), "custom");
  downloads("save-rules", () => ({ program: "", rules: store.state.rules, figure: "rules" }));

  const run = resultView(result, termEditor);
  const laws = calculusLaws(store, output);
  /** @type {GradualizeAnswer | undefined} */
  let drawn;
  const clear = () => {
    [drawn, byHand.disabled] = [undefined, true];
    laws({ laws: [] });
    run();
  };
  const gradualize = follow("gradualize", output, (answer) => {
    rulesEditor.show({ errors: answer.diagnostics, warnings: answer.warnings });
    if (answer.diagnostics.length > 0) {
      clear();
      return output.replaceChildren(remark("The gradual rules show here once the static ones can be read."));
    }
    if (answer !== drawn) {
      output.replaceChildren(...answer.rules.map((rule) => drawRule(rule, rulesEditor.goTo)));
      if (answer.steps) output.append(drawSteps(answer.steps, answer.legend ?? [], rulesEditor.goTo));
    }
    [drawn, byHand.disabled] = [answer, answer.text === store.state.rules];
    laws(answer);
    run(subject({ ...store.state, custom: true }));
  }, clear);

  byHand.addEventListener("click", () => whenSettled(output, () => {
    if (!drawn || byHand.disabled || store.state.pane !== "calculus") return;
    const rules = drawn.text;
    open(store, { rules });
    const line = rules.split("\n").findIndex((text) => text.startsWith("gradual rules")) + 1;
    rulesEditor.goTo({ line, column: 1, end_line: line, end_column: 1 }, "start");
  }));
  return ({ rules, term }) => {
    rulesEditor.setText(rules);
    termEditor.setText(term);
    void gradualize({ rules });
  };
}

/**
 * @param {Rule} rule
 * @param {(place: Place) => void} goTo
 */
function drawRule(rule, goTo) {
  return element("div", "proof code",
    element("div", "premises", ...rule.premises.map((premise) => element("div", "", highlight(premise, rulesFile)))),
    element("div", "conclusion", highlight(rule.conclusion, rulesFile)),
    drawName(`${rule.name}${rule.by_hand ? " (by hand)" : ""}`, rule, goTo));
}

/**
 * @param {string} name
 * @param {Place} origin which a rule of agt's own lacks
 * @param {(place: Place) => void} goTo
 */
function drawName(name, origin, goTo) {
  return origin.line ? Object.assign(button("rule", () => goTo(origin), name), { title: "Show where this comes from" }) : element("span", "rule", name);
}

/**
 * @param {Reduction[]} steps
 * @param {Gloss[]} legend
 * @param {(place: Place) => void} goTo
 */
function drawSteps(steps, legend, goTo) {
  return element("section", "reductions",
    element("h3", "", "Gradual steps"),
    ...steps.flatMap((step) => [
      element("div", "reduction code", element("span", "", highlight(step.text, rulesFile)), drawName(step.name, step, goTo)),
      ...step.why ? [element("details", "why", element("summary", "hint", "Why these casts?"), element("pre", "code", step.why))] : [],
    ]),
    ...legend.map(({ sign, meaning }) => element("p", "hint", element("code", "", sign), ` — ${meaning}`)));
}
