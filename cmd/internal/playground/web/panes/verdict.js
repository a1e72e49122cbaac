// Drawing what the search for a counterexample found.

/** @import {LawAnswer, Stage} from "../answers.js" */
/** @import {Store} from "../state.js" */

import { button, element, find } from "../dom.js";
import { open } from "../gallery.js";
import { highlight } from "../highlight.js";
import { prose } from "../problems.js";

/** @param {number} n */
const cases = (n) => `${n.toLocaleString("en")} ${n === 1 ? "case" : "cases"}`;

/**
 * Says which rules and steps the checked cases show nothing about.
 * @param {LawAnswer} answer
 */
function gaps({ unused_rules = [], unused_steps = [], out_of_fuel_rules = [], out_of_fuel_steps = [] }) {
  const unused = [...unused_rules, ...unused_steps].join(", ");
  const undecided = [...new Set([...out_of_fuel_rules, ...out_of_fuel_steps])].join(" or ");
  return [unused && `none of them used ${unused}`, undecided && `every run that used ${undecided} ran out of fuel`].filter(Boolean);
}

/**
 * @param {LawAnswer} answer
 * @param {boolean} named whether this law was asked for, rather than any that catches a fault
 * @returns {[className: string, text: string]}
 */
export function verdict(answer, named) {
  const { law, status, expected, panicked, cases: checked } = answer;
  if (status === "interrupted") return ["unknown", `Out of time in ${law}, after ${cases(checked)}`];
  if (status === "refuted") return expected === "refuted" && !panicked ? ["unknown", "✗ Refuted, as expected"] : ["bad", `✗ ${named ? "Refuted" : `Caught by ${law}`}`];
  if (!named) return ["unknown", "No law caught the fault"];
  if (status === "unchecked") return ["bad", `✗ Unchecked, since ${answer.why_unchecked}`];
  if (expected === "refuted") return ["bad", `✗ Checked on ${cases(checked)}, with no counterexample, though one was expected`];
  if (gaps(answer).length > 0) return ["unknown", `✓ Checked on ${cases(checked)}, but ${gaps(answer).join(", and ")}`];
  return ["good", `✓ Checked on ${cases(checked)}, with no counterexample`];
}

/**
 * @param {Store} store
 * @param {LawAnswer} answer
 */
export function drawDetails(store, { counterexample, reason = "", open: opening, exhaustive, random, reproduce }) {
  /** @type {HTMLElement[]} */
  const drawn = [];
  if (counterexample !== null) {
    drawn.push(element("pre", "counterexample", highlight(counterexample.replaceAll("; ", ";\n"))), element("p", "reason", ...prose(reason)));
  }
  if (opening) {
    const place = { types: "the types pane", while: "the WHILE pane", steps: "the stepper" }[opening.pane ?? ""] ?? "the editor";
    const show = () => {
      open(store, { precise: false, custom: false, evidence: "exact", ...opening });
      if (opening.precise) store.lendPrecise();
      find(`tab-${store.state.pane}`, HTMLButtonElement).focus();
    };
    drawn.push(button("action primary", show, `Open in ${place}${store.state.pane === "laws" && store.state.fault ? ", without the fault" : ""}`));
  }
  return [...drawn, ...drawStage("Exhaustive", exhaustive), ...drawStage("Random", random), element("code", "faint", `$ ${reproduce}`)];
}

/**
 * @param {string} name
 * @param {Stage} [stage]
 */
function drawStage(name, stage) {
  const undecided = stage?.out_of_fuel ? `; ${stage.out_of_fuel.toLocaleString("en")} more ran out of fuel` : "";
  return stage ? [element("p", "hint", `${name}: ${stage.method} (${cases(stage.cases)}${undecided}).`)] : [];
}
