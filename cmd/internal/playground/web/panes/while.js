// The paper's abstract interpreter, on a WHILE program.

/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
import { element, find } from "../dom.js";
import { Editor } from "../editor.js";
import { highlight, imperative } from "../highlight.js";
import { remark } from "../problems.js";

/**
 * @param {Store} store
 * @returns {View}
 */
export function whilePane(store) {
  store.bind(find("domain", HTMLSelectElement), "domain");
  const output = find("while-output", HTMLElement);
  const editor = new Editor(find("while-editor", HTMLElement), {
    label: "WHILE program",
    language: imperative,
    hint: "What holds before the command at the cursor shows here.",
    onEdit: (text) => store.set({ while: text }),
  });
  const analyze = follow("while", output, ({ diagnostics, warnings, points, annotated }) => {
    editor.show({ errors: diagnostics, warnings, facts: points.map((point) => ({ ...point, describe: () => point.invariant })) });
    output.replaceChildren(diagnostics.length > 0 ? remark("The program cannot be read.") : element("pre", "", highlight(annotated, imperative)));
  }, () => editor.show({}));
  return (state) => {
    editor.setText(state.while);
    void analyze({ program: state.while, domain: state.domain });
  };
}
