// The value and the type of each item.

/** @import {Editor} from "../editor.js" */
/** @import {View} from "../state.js" */

import { follow } from "../api.js";
import { element, find } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem, remark } from "../problems.js";

const staticKinds = ["syntax", "scope", "type"]; // the editor lists these

/**
 * @param {Editor} editor
 * @returns {View}
 */
export function runPane(editor) {
  const output = find("run-output", HTMLElement);
  const run = follow("run", output, ({ items, diagnostics }) => {
    if (diagnostics.some(({ kind }) => staticKinds.includes(kind))) {
      output.replaceChildren(remark("The program is rejected, so nothing runs."));
      return;
    }
    const rows = items.flatMap(({ name, value, type }) => value === undefined ? [] : [
      element("li", "code", name ? `${name} = ` : "", element("strong", "", value), " : ", highlight(type)),
    ]);
    output.replaceChildren(
      items.length > 0 ? element("ul", "items", ...rows) : remark("Write a program, or pick an example."),
      ...diagnostics.map((failure) => problem(failure, { goTo: editor.goTo })),
    );
    editor.markFailures(diagnostics);
  });
  return ({ program, join }) => run({ program, join });
}
