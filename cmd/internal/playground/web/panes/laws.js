// Checking a law, with or without a planted fault.

/** @import {Catalog, LawAnswer, Stage} from "../answers.js" */
/** @import {Store, View} from "../state.js" */

import { ask } from "../api.js";
import { button, element, find, grouped } from "../dom.js";
import { open } from "../gallery.js";
import { highlight } from "../highlight.js";
import { prose, refusal, remark } from "../problems.js";

const hunt = "any law";

/**
 * @param {Store} store
 * @param {Catalog} catalog
 * @returns {View}
 */
export function lawsPane(store, { laws, faults }) {
  const [lawMenu, faultMenu] = [find("law", HTMLSelectElement), find("fault", HTMLSelectElement)];
  const [question, output] = [find("law-question", HTMLElement), find("law-output", HTMLElement)];
  const start = find("check-law", HTMLButtonElement);
  lawMenu.append(new Option(hunt, ""), ...grouped(laws, ({ group }) => group, ({ law }) => new Option(law)));
  faultMenu.append(new Option("none", ""), ...faults.map(({ fault }) => new Option(fault)));
  store.bind(lawMenu, "law");
  store.bind(faultMenu, "fault");

  /** @type {AbortController | undefined} */
  let running;
  /** @param {HTMLElement[]} shown */
  const finish = (...shown) => {
    running?.abort();
    [running, start.textContent] = [undefined, "Check"];
    output.replaceChildren(...shown);
  };
  const check = async () => {
    const { law, fault, join } = store.state;
    if (running) return finish(remark("Stopped."));
    if (!law && !fault) return finish(remark("Plant a fault first, or pick a law."));
    const { signal } = (running = new AbortController());
    start.textContent = "Stop";
    output.replaceChildren(remark("Searching for a counterexample…"));
    const shown = await ask("law", { law, fault, join }, signal).then((answer) => drawAnswer(store, answer), (error) => [refusal(error)]);
    if (!signal.aborted) finish(...shown);
  };
  start.addEventListener("click", check);
  lawMenu.addEventListener("keydown", ({ key }) => key === "Enter" && check());

  let asked = "";
  return ({ law, fault, join }) => {
    if (asked === [law, fault, join].join()) return;
    asked = [law, fault, join].join();
    const statement = laws.find((entry) => entry.law === law)?.statement ?? "Try each law in turn, until one catches the planted fault.";
    const description = faults.find((entry) => entry.fault === fault)?.description;
    question.replaceChildren(
      element("h3", "", law || hunt),
      element("p", "statement", statement),
      description ? element("p", "unknown", `Planted fault: ${description}.`) : "",
    );
    finish(remark("Check tries all small cases, and then large random ones."));
  };
}

/** @param {number} n */
const cases = (n) => `${n.toLocaleString("en")} ${n === 1 ? "case" : "cases"}`;

/**
 * @param {LawAnswer} answer
 * @param {Store["state"]} asked
 * @returns {[className: string, text: string]}
 */
function verdict({ law, status, expected, cases: checked }, asked) {
  if (status === "interrupted") return ["unknown", `Out of time in ${law}, after ${cases(checked)}`];
  if (status === "refuted") return expected === "refuted" ? ["unknown", "✗ Refuted, as expected"] : ["bad", `✗ ${asked.law ? "Refuted" : `Caught by ${law}`}`];
  if (!asked.law) return ["unknown", "No law caught the fault"];
  return ["good", `✓ Checked on ${cases(checked)}, with no counterexample${expected === "refuted" ? ", though one was expected" : ""}`];
}

/**
 * @param {Store} store
 * @param {LawAnswer} answer
 */
function drawAnswer(store, answer) {
  const { counterexample, reason = "", open: opening } = answer;
  const [className, text] = verdict(answer, store.state);
  /** @type {(name: string, stage?: Stage) => HTMLElement[]} */
  const drawStage = (name, stage) => {
    const undecided = stage?.out_of_fuel ? `; ${stage.out_of_fuel.toLocaleString("en")} more ran out of fuel` : "";
    return stage ? [element("p", "hint", `${name}: ${stage.method} (${cases(stage.cases)}${undecided}).`)] : [];
  };
  /** @type {HTMLElement[]} */
  const drawn = [element("p", `verdict ${className}`, text)];
  if (!store.state.law) drawn.push(element("p", "", answer.statement));
  if (counterexample !== null) {
    drawn.push(element("pre", "counterexample", highlight(counterexample.replaceAll("; ", ";\n"))), element("p", "", ...prose(reason)));
  }
  if (opening) {
    const place = { types: "the types pane", while: "the WHILE pane" }[opening.pane ?? ""] ?? "the editor";
    const show = () => {
      open(store, opening);
      find(`tab-${store.state.pane}`, HTMLButtonElement).focus();
    };
    drawn.push(button("action primary", show, `Open in ${place}${store.state.fault ? ", without the fault" : ""}`));
  }
  return [...drawn, ...drawStage("Exhaustive", answer.exhaustive), ...drawStage("Random", answer.random), element("code", "faint", `$ ${answer.reproduce}`)];
}
