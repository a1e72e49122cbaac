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
 * Types that come from another language, and that this one cannot read, give way to some that it can.
 * @param {Store} store
 * @returns {View}
 */
export function typesPane(store) {
  const language = () => (store.state.custom ? store.state.rules : undefined); // none is the built-in one
  const builtIn = { ...sampleTypes }; // these come back with that language
  const known = { ...sampleTypes };
  /** @type {{s?: string, t?: string}} */
  const writtenIn = {};
  for (const key of keys) {
    const field = find(`type-${key}`, HTMLInputElement);
    store.bind(field, key);
    field.addEventListener("input", () => (writtenIn[key] = language()));
    store.watch(({ [key]: type, pane, custom }) => {
      if (type === known[key]) return;
      known[key] = type;
      if (!custom) builtIn[key] = type;
      writtenIn[key] = pane === "types" && type !== sampleTypes[key] ? language() : undefined; // as far as a link tells
    });
  }

  const [membersS, membersT] = [find("members-s", HTMLElement), find("members-t", HTMLElement)];
  const [output, joins] = [find("relations-output", HTMLElement), find("joins-output", HTMLElement)];
  const clear = () => [membersS, membersT, output, joins].forEach((part) => part.replaceChildren());
  const relate = follow("types", output, ({ s, t, relations, facts }) => {
    clear();
    const foreign = keys.filter((key) => writtenIn[key] !== language());
    if (foreign.some((key) => ({ s, t })[key].diagnostics)) {
      const others = store.state.custom ? { s: s.example ?? "?", t: t.example ?? "?" } : builtIn;
      for (const key of foreign) [known[key], writtenIn[key]] = [others[key], language()];
      return queueMicrotask(() => store.set({ ...known })); // once this answer is done with
    }
    membersS.append(...drawMembers("S", s));
    membersT.append(...drawMembers("T", t));
    if (relations) {
      output.append(drawRelations(relations));
      joins.append(...drawJoins(relations));
    }
    if (facts) output.append(element("table", "", ...facts.map(({ question, answer }) => row(question, prose(answer)))));
  }, clear);
  return ({ s, t }) => relate({ s, t, rules: language() });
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
function drawMembers(name, { members, all_members: all, precise, diagnostics = [] }) {
  if (!members) return diagnostics.map((error) => problem(error));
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
