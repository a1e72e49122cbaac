// The value and the type of each item.

/** @import {ProgramRequest} from "../answers.js" */
/** @import {Editor} from "../editor.js" */
/** @import {View} from "../state.js" */

import { follow } from "../api.js";
import { element, find } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem, remark } from "../problems.js";
import { subject } from "../state.js";

/**
 * @param {Editor} editor
 * @returns {View}
 */
export function runPane(editor) {
  const run = resultView(find("run-output", HTMLElement), editor);
  return (state) => run(subject(state));
}

/**
 * @param {HTMLElement} output
 * @param {Editor} editor
 * @returns {(request?: ProgramRequest) => void} runs a program; without one, it empties the output
 */
export function resultView(output, editor) {
  const { goTo } = editor;
  return follow("run", output, ({ ok, items, diagnostics, warnings = [] }) => {
    // A calculus with no steps gives types alone.
    const rows = items.filter(({ value }) => ok || value !== undefined).map(({ name, value = "well typed", type }) =>
      element("li", "code", name ? `${name} = ` : "", element("strong", "", value), " : ", highlight(type)));
    output.replaceChildren(
      rows.length > 0 ? element("ul", "items", ...rows) : "",
      items.length + diagnostics.length === 0 ? remark("Write a program, or pick an example.") : "",
      ...diagnostics.map((failure) => problem(failure, { goTo })),
      ...warnings.map((warning) => problem(warning, { goTo, warning: true })),
    );
    output.scrollTop = rows.length > 0 ? output.scrollHeight : 0; // a run ends with its result
    editor.markFailures(diagnostics);
  });
}
