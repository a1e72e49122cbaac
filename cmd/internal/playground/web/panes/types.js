// Two gradual types: what each stands for, and how they relate.

/** @import {Direction, Relations, TypeFacts} from "../answers.js" */
/** @import {Child} from "../dom.js" */
/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
import { element, find } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem, prose } from "../problems.js";

export const sampleTypes = { s: "? -> Bool", t: "Int -> any" };
const keys = /** @type {const} */ (["s", "t"]);

/**
 * A sample that the user's calculus cannot read gives way to a type of that calculus. The state
 * keeps the sample, so that it comes back with the built-in language.
 * @param {Store} store
 * @returns {View}
 */
export function typesPane(store) {
  const fields = { s: find("type-s", HTMLInputElement), t: find("type-t", HTMLInputElement) };
  const typedIn = { s: false, t: false };
  /** @type {{rules?: string, s?: string, t?: string}} */
  let standIns = {};
  const mayGiveWay = (/** @type {"s" | "t"} */ key) => store.state.custom && !typedIn[key] && store.state[key] === sampleTypes[key];
  const shown = (/** @type {"s" | "t"} */ key) => (mayGiveWay(key) && standIns.rules === store.state.rules && standIns[key]) || store.state[key];
  for (const key of keys) {
    fields[key].addEventListener("input", () => {
      typedIn[key] = true;
      store.set({ [key]: fields[key].value });
    });
    store.watch(() => {
      if (fields[key].value !== shown(key)) fields[key].value = shown(key);
    });
  }

  const [membersS, membersT] = [find("members-s", HTMLElement), find("members-t", HTMLElement)];
  const [output, joins] = [find("relations-output", HTMLElement), find("joins-output", HTMLElement)];
  const clear = () => [membersS, membersT, output, joins].forEach((part) => part.replaceChildren());
  const relate = follow("types", output, ({ s, t, relations, facts }) => {
    clear();
    const offered = { s: s.example, t: t.example };
    const unread = keys.filter((key) => mayGiveWay(key) && shown(key) === sampleTypes[key] && (offered[key] ?? shown(key)) !== shown(key));
    if (unread.length > 0) {
      if (standIns.rules !== store.state.rules) standIns = { rules: store.state.rules };
      for (const key of unread) standIns[key] = offered[key];
      return queueMicrotask(() => store.set({})); // asks again, once this answer is done with
    }
    membersS.append(...drawMembers("S", s));
    membersT.append(...drawMembers("T", t));
    if (relations) {
      output.append(drawRelations(relations));
      joins.append(...drawJoins(relations));
    }
    if (facts) output.append(element("table", "", ...facts.map(({ question, answer }) => row(question, prose(answer)))));
  }, clear);
  return ({ custom, rules }) => relate({ s: shown("s"), t: shown("t"), ...(custom && { rules }) });
}

/** @param {string} text */
const code = (text) => element("code", "", highlight(text));

/**
 * @param {string} heading
 * @param {Child[][]} cells
 */
function row(heading, ...cells) {
  const header = Object.assign(element("th", "code", heading), { scope: "row" });
  return element("tr", "", header, ...cells.map((cell) => element("td", "", ...cell)));
}

/**
 * @param {string} name
 * @param {TypeFacts} facts
 */
function drawMembers(name, { members = [], all_members: all, precise, diagnostics }) {
  if (diagnostics) return diagnostics.map((error) => problem(error));
  return [
    element("p", "hint", precise ? `μ(${name}) has one member, since ${name} is precise:` : `μ(${name}), the precise types that ${name} stands for, smallest first:`),
    element("ul", "members", ...[...members, ...(all ? [] : ["…"])].map((member) => element("li", "", code(member)))),
  ];
}

/** @param {Relations} relations */
function drawRelations({ forward, backward, both, either }) {
  const answer = (/** @type {boolean} */ holds) => element("strong", holds ? "good" : "bad", holds ? "yes" : "no");
  const subtype = (/** @type {Direction} */ { subtype: holds, witnesses, reason = "" }) => [
    answer(holds),
    element("span", "reason", ...(witnesses ? [", as ", code(witnesses.join(" <: "))] : [": ", ...prose(reason)])),
  ];
  return element("table", "",
    row("S ⊑ T", [answer(forward.leq)]),
    row("T ⊑ S", [answer(backward.leq)]),
    row("S ∼ T", [answer(both !== undefined)]),
    row("S ⊓ T", [both === undefined ? "undefined" : code(both)]),
    row("S ⊔ T", [code(either)]),
    row("S <:♯ T", subtype(forward)),
    row("T <:♯ S", subtype(backward)),
  );
}

/** @param {Relations} relations */
function drawJoins({ paper, optimal }) {
  const compared = (/** @type {string} */ heading, /** @type {"join" | "meet"} */ bound) => {
    const made = row(heading, [code(paper[bound])], [code(optimal[bound])]);
    made.classList.toggle("differs", paper[bound] !== optimal[bound]);
    return made;
  };
  const agree = paper.join === optimal.join && paper.meet === optimal.meet;
  return [
    element("table", "",
      element("tr", "", element("td", ""), element("th", "", "paper"), element("th", "", "optimal")),
      compared("S ∨♯ T", "join"),
      compared("S ∧♯ T", "meet"),
    ),
    element("p", "hint", agree
      ? "They agree here. They differ only where ? meets any in a join, or none in a meet."
      : "They differ here: the paper’s is sound, but less precise than it could be."),
  ];
}
