// Checking a law, with or without a planted fault.

/** @import {Catalog, LawAnswer} from "../answers.js" */
/** @import {Store, View} from "../state.js" */

import { ask } from "../api.js";
import { element, find, grouped } from "../dom.js";
import { refusal, remark } from "../problems.js";
import { Search } from "./search.js";
import { drawDetails, verdict } from "./verdict.js";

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

  const search = new Search(start, (why) => output.replaceChildren(remark(why)));
  /** @param {HTMLElement[]} shown */
  const finish = (...shown) => {
    search.end();
    output.replaceChildren(...shown);
  };
  const check = async () => {
    const { law, fault, join } = store.state;
    if (!law && !fault) return finish(remark("Plant a fault first, or pick a law."));
    const signal = search.press();
    if (!signal) return;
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

/**
 * @param {Store} store
 * @param {LawAnswer} answer
 */
function drawAnswer(store, answer) {
  const named = store.state.law !== "";
  const [className, text] = verdict(answer, named);
  return [element("p", `verdict ${className}`, text), ...(named ? [] : [element("p", "", answer.statement)]), ...drawDetails(store, answer)];
}
