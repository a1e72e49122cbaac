// Drawing diagnostics and refusals.

/** @import {Diagnostic, Place} from "./answers.js" */

import { button, element } from "./dom.js";

/**
 * Sets what a message has in backquotes as code.
 * @param {string} message
 */
export function prose(message) {
  return message.split(/`([^`]+)`/).map((text, i) => (i % 2 ? element("code", "", text) : text));
}

/**
 * @param {Diagnostic} diagnostic
 * @param {{goTo?: (place: Place) => void, warning?: boolean}} options
 */
export function problem(diagnostic, { goTo, warning } = {}) {
  /** @param {Place} place */
  const at = (place) => {
    if (!place.line) return "";
    const text = `${place.line}:${place.column}`;
    return goTo ? button("place", () => goTo(place), text) : element("span", "place", text);
  };
  const label = element("strong", "", warning ? "warning: " : `${diagnostic.kind} error: `);
  return element("div", warning ? "problem warning" : "problem",
    element("p", "", at(diagnostic), label, ...prose(diagnostic.message)),
    ...(diagnostic.notes ?? []).map((note) => element("p", "", at(note), ...prose(note.message))),
    ...(diagnostic.hints ?? []).map((hint) => element("p", "", "Hint: ", ...prose(hint))),
  );
}

/** @param {unknown} error */
export function refusal(error) {
  const message = error instanceof Error ? error.message : String(error);
  return element("div", "problem warning", element("strong", "", "No answer: "), ...prose(message));
}

/** @param {string} text */
export function remark(text) {
  return element("p", "faint", text);
}
