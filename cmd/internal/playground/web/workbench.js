// The editor of the gradual program, checked as one types.

/** @import {Store} from "./state.js" */

import { follow } from "./api.js";
import { find } from "./dom.js";
import { Editor } from "./editor.js";
import { ofProgram } from "./highlight.js";
import { inCalculus, subject } from "./state.js";

const panesWithEditor = ["run", "derivation", "steps"];

/** @param {Store} store */
export function workbench(store) {
  const editor = new Editor(find("program-editor", HTMLElement), {
    label: "Program",
    language: ofProgram,
    hint: "The type of the subterm at the cursor shows here.",
    onEdit: (program) => store.set(store.state.custom ? { term: program } : { program }),
  });
  const check = follow("check", editor.problems, ({ diagnostics, warnings, subterms, calculus = false }) => {
    document.body.classList.toggle("in-calculus", calculus); // which only the checker can tell from a first line
    if (calculus && JSON.stringify(inCalculus(store.state)) !== JSON.stringify(store.state)) store.set(inCalculus(store.state));
    editor.show({ errors: diagnostics, warnings, facts: subterms.map((subterm) => ({ ...subterm, describe: (text) => `${text} : ${subterm.type}` })) });
  });
  store.bindSwitch(find("precise", HTMLInputElement), "precise");
  store.watch((state) => {
    const request = subject(state);
    find("workbench", HTMLElement).hidden = !panesWithEditor.includes(state.pane);
    editor.setText(request.program);
    editor.markFailures([]);
    void check(request);
  });
  return editor;
}
