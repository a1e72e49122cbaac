// The gradual guarantee, hands on: a program whose annotations are switches.

/** @import {Diagnostic, Piece, Place, Segment, Version, VersionAnswer} from "../answers.js" */
/** @import {Store, View} from "../state.js" */

import { follow, whenSettled } from "../api.js";
import { button, element, find, numberedLine } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem } from "../problems.js";
import { subject } from "../state.js";
import { latticeView } from "./lattice.js";

/**
 * @param {Store} store
 * @returns {View}
 */
export function guaranteePane(store) {
  const output = find("version-output", HTMLElement);
  const outcome = find("version-outcome", HTMLElement);
  const program = () => JSON.stringify(subject(store.state));
  let [shownProgram, shownKey] = ["", ""];

  /**
   * A choice waits for the one before it, and is dropped if the program changes meanwhile.
   * @param {() => string | undefined} keyOf
   */
  const choose = (keyOf) => {
    const meant = shownProgram;
    whenSettled(output, () => meant === program() && store.set({ loosened: keyOf() ?? store.state.loosened }));
  };

  /** @param {Piece} piece */
  const drawPiece = ({ text, next, action = "" }) => {
    if (next === undefined) return text;
    const change = changeBetween(shownKey, next);
    const sameSwitch = () => [...output.querySelectorAll("button")].find(({ value }) => changeBetween(shownKey, value) === change);
    const made = button(text === "?" ? "piece loosened" : text ? "piece" : "piece widen", () => choose(() => sameSwitch()?.value), text);
    return Object.assign(made, { value: next, title: action, ariaLabel: action });
  };

  /** @param {VersionAnswer} answer */
  const show = ({ version, segments = [], diagnostics }) => {
    const focused = [...output.querySelectorAll(".annotation")].findIndex((annotation) => annotation.contains(document.activeElement));
    const keyBefore = shownKey;
    shownKey = version?.key ?? "";
    const { lines, moved } = drawLines(segments, drawPiece);
    output.replaceChildren(version ? lines : "", ...diagnostics.map((error) => problem(error)));
    outcome.replaceChildren(...(version ? drawOutcome(version, moved) : []));

    // The focus goes to the switch that undoes the last, so that pressing twice comes back.
    const switches = [...(output.querySelectorAll(".annotation")[focused]?.querySelectorAll("button") ?? [])];
    (switches.find(({ value }) => value === keyBefore) ?? switches[0])?.focus();
  };

  find("as-written", HTMLButtonElement).addEventListener("click", () => choose(() => ""));
  const tryVersion = follow("version", output, show, () => outcome.replaceChildren());
  const lattice = latticeView(store, (key) => choose(() => key));
  return (state) => {
    if (shownProgram !== program()) {
      shownProgram = program();
      for (const part of [output, outcome, find("lattice-output", HTMLElement)]) part.replaceChildren(); // their keys are another program's
    }
    void tryVersion({ ...subject(state), precise: false, key: state.loosened });
    lattice(state);
  };
}

/**
 * Names what a switch does, whichever version it is drawn in: the last step that it takes or takes back.
 * @param {string} key
 * @param {string} next
 */
function changeBetween(key, next) {
  const step = [...next].findLastIndex((mark, i) => mark !== key[i]);
  return `${step}: ${next[step]}`;
}

/**
 * Draws a version, and tells where a place in the program as written has moved to. Lines keep their numbers.
 * @param {Segment[]} segments
 * @param {(piece: Piece) => Node | string} drawPiece
 */
function drawLines(segments, drawPiece) {
  const lines = element("pre", "");
  const lineAt = (/** @type {number} */ number) => {
    while (lines.children.length < number) lines.append(numberedLine(lines.children.length + 1));
    return /** @type {Element} */ (lines.children[number - 1]);
  };
  const placed = segments.map((segment) => {
    const { text = "", line, pieces } = segment;
    const shownColumn = [...(lineAt(line).textContent ?? "")].length + 1;
    if (pieces) lineAt(line).append(element("span", "annotation", ...pieces.map(drawPiece)));
    text.split(/\r\n?|\n/).forEach((part, i) => lineAt(line + i).append(highlight(part)));
    return { ...segment, shownColumn };
  });

  /** @param {Place} place */
  const moved = ({ line = 0, column = 0 }) => {
    const within = placed.findLast((start) => start.line < line || (start.line === line && start.column <= column));
    if (within?.pieces) return { line: within.line, column: within.shownColumn };
    return { line, column: within?.line === line ? within.shownColumn + column - within.column : column };
  };
  return { lines, moved };
}

/**
 * @param {Version} version
 * @param {(place: Place) => Place} moved
 */
function drawOutcome({ steps, outcome, value, type, diagnostic }, moved) {
  const distance = steps === 0 ? "As written" : `${steps} ${steps === 1 ? "step" : "steps"} less precise`;
  const result = type ? [element("p", "code", element("strong", diagnostic ? "bad" : "good", value ?? (outcome === "accepted" ? "well typed" : "no value")), " : ", highlight(type))] : [];
  /** @type {Diagnostic | undefined} */
  const error = diagnostic && { ...diagnostic, ...moved(diagnostic), notes: diagnostic.notes?.map((note) => ({ ...note, ...moved(note) })) };
  return [element("p", "hint", type ? `${distance}. The last item gives` : `${distance}.`), ...result, ...(error ? [problem(error)] : [])];
}
