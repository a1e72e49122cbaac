// The editor of the gradual program, checked as one types.

/** @import {Store} from "./state.js" */

import { follow } from "./api.js";
import { find } from "./dom.js";
import { Editor } from "./editor.js";
import { gradual } from "./highlight.js";

const panesWithEditor = ["run", "derivation", "steps"];

/** @param {Store} store */
export function workbench(store) {
  const editor = new Editor(find("program-editor", HTMLElement), {
    label: "Program",
    language: gradual,
    hint: "The type of the subterm at the cursor shows here.",
    onEdit: (program) => store.set({ program }),
  });
  const check = follow("check", editor.problems, ({ diagnostics, subterms }) => {
    editor.show({ errors: diagnostics, facts: subterms.map((subterm) => ({ ...subterm, describe: (text) => `${text} : ${subterm.type}` })) });
  });
  store.watch(({ pane, program, join }) => {
    find("workbench", HTMLElement).hidden = !panesWithEditor.includes(pane);
    editor.setText(program);
    editor.markFailures([]);
    void check({ program, join });
  });
  return editor;
}
