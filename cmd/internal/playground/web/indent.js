// Auto-indent: a new line starts under the one before, or further in after an opener.

/** @import {Language} from "./highlight.js" */

/**
 * @param {HTMLTextAreaElement} input
 * @param {() => Language} language
 */
export function autoIndent(input, language) {
  // A phone's keyboard sends no key for Enter, but it does send this.
  input.addEventListener("beforeinput", (event) => {
    if (event.inputType !== "insertLineBreak") return;
    const before = input.value.slice(0, input.selectionStart);
    const indentation = indentationAfter(before.slice(before.lastIndexOf("\n") + 1), language());
    // Only execCommand leaves an edit that Undo can take back.
    if (indentation && document.execCommand("insertText", false, `\n${indentation}`)) event.preventDefault();
  });
}

/**
 * @param {string} line
 * @param {Language} language
 */
function indentationAfter(line, { opener, closer }) {
  const code = line.replace(/--.*/, "").trimEnd();
  if (closer?.test(code)) return "";
  const indentation = line.slice(0, line.length - line.trimStart().length);
  return opener.test(code) ? `${indentation}  ` : indentation;
}
