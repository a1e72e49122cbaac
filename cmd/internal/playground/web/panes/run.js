// The value and the type of each item.

/** @import {Editor} from "../editor.js" */
/** @import {View} from "../state.js" */

import { follow } from "../api.js";
import { element, find } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem, remark } from "../problems.js";

/**
 * @param {Editor} editor
 * @returns {View}
 */
export function runPane(editor) {
  const output = find("run-output", HTMLElement);
  const run = follow("run", output, ({ items, diagnostics }) => {
    const rows = items.flatMap(({ name, value, type }) => value === undefined ? [] : [
      element("li", "code", name ? `${name} = ` : "", element("strong", "", value), " : ", highlight(type)),
    ]);
    output.replaceChildren(
      rows.length > 0 ? element("ul", "items", ...rows) : "",
      items.length + diagnostics.length === 0 ? remark("Write a program, or pick an example.") : "",
      ...diagnostics.map((failure) => problem(failure, { goTo: editor.goTo })),
    );
    editor.markFailures(diagnostics);
  });
  return ({ program, join }) => run({ program, join });
}
