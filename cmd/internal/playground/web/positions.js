// The server counts lines and code points; a JavaScript string counts UTF-16 units.

/** @import {Place} from "./answers.js" */

/** @typedef {{start: number, end: number}} Range */

/**
 * Returns a function from places in the text to ranges of it.
 * @param {string} text
 * @returns {(place: Place) => Range}
 */
export function rangesIn(text) {
  let offset = text.startsWith("\uFEFF") ? 1 : 0; // the server drops a byte-order mark
  const lines = text.slice(offset).split("\n").map((line) =>
    Array.from(line + "\n", (character) => {
      offset += character.length;
      return offset - character.length;
    }),
  );
  const offsetOf = (line = 0, column = 0) => lines[line - 1]?.[column - 1] ?? text.length;
  return (place) => ({ start: offsetOf(place.line, place.column), end: offsetOf(place.end_line, place.end_column) });
}
