// The gradual guarantee, hands on: a program whose annotations are switches.

/** @import {Piece, Segment, Version, VersionAnswer} from "../answers.js" */
/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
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
  let shownKey = "";

  /** @param {Piece} piece */
  const drawPiece = ({ text, next, action = "" }) => {
    if (next === undefined) return text;
    const made = button(text === "?" ? "piece loosened" : "piece", () => store.set({ loosened: next }), text);
    return Object.assign(made, { value: next, title: action, ariaLabel: action });
  };

  /**
   * An annotation is drawn on one line, but the lines after it keep the numbers that messages cite.
   * @param {Segment[]} segments
   */
  const drawLines = (segments) => {
    const lines = element("pre", "", numberedLine(1));
    for (const { text = "", line = 1, pieces } of segments) {
      if (pieces) lines.lastElementChild?.append(element("span", "annotation", ...pieces.map(drawPiece)));
      text.split(/\r\n?|\n/).forEach((part, i) => {
        if (i > 0) lines.append(numberedLine(line + i));
        lines.lastElementChild?.append(highlight(part));
      });
    }
    return lines;
  };

  /** @param {VersionAnswer} answer */
  const show = ({ version, segments = [], diagnostics }) => {
    const focused = [...output.querySelectorAll(".annotation")].findIndex((annotation) => annotation.contains(document.activeElement));
    output.replaceChildren(version ? drawLines(segments) : "", ...diagnostics.map((error) => problem(error)));
    outcome.replaceChildren(...(version ? drawOutcome(version) : []));

    // The focus goes to the switch that undoes the last, so that pressing twice comes back.
    const switches = [...(output.querySelectorAll(".annotation")[focused]?.querySelectorAll("button") ?? [])];
    (switches.find(({ value }) => value === shownKey) ?? switches[0])?.focus();
    shownKey = version?.key ?? "";
  };

  find("as-written", HTMLButtonElement).addEventListener("click", () => store.set({ loosened: "" }));
  const tryVersion = follow("version", output, show, () => outcome.replaceChildren());
  const lattice = latticeView(store);
  return (state) => {
    void tryVersion({ ...subject(state), precise: false, key: state.loosened });
    lattice(state);
  };
}

/** @param {Version} version */
function drawOutcome({ steps, outcome, value, type, diagnostic }) {
  const distance = steps === 0 ? "As written" : `${steps} ${steps === 1 ? "step" : "steps"} less precise`;
  const result = type ? [element("p", "code", element("strong", diagnostic ? "bad" : "good", value ?? (outcome === "accepted" ? "well typed" : "no value")), " : ", highlight(type))] : [];
  return [element("p", "hint", type ? `${distance}. The last item gives` : `${distance}.`), ...result, ...(diagnostic ? [problem(diagnostic)] : [])];
}
