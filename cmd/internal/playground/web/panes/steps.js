// The small-step semantics, forward and back, with one kind of evidence or with both side by side.

/** @import {Editor} from "../editor.js" */
/** @import {State, Store, View} from "../state.js" */

import { find, isShortcut } from "../dom.js";
import { downloads } from "../download.js";
import { subject } from "../state.js";
import { Track } from "./track.js";

/** @param {State} state */
const kinds = ({ evidence }) => (evidence === "both" ? ["exact", "pairs"] : [evidence]);

/**
 * @param {Store} store
 * @param {Editor} editor
 * @returns {View}
 */
export function stepsPane(store, editor) {
  const slider = find("step-slider", HTMLInputElement);
  const count = find("step-count", HTMLElement);
  const inUse = () => tracks.slice(0, kinds(store.state).length);
  const length = () => Math.max(...inUse().map((track) => track.length));
  const within = (/** @type {number} */ step) => Math.max(0, Math.min(Math.trunc(step), length() - 1));
  const moveBy = (/** @type {number} */ steps) => store.set({ step: within(within(store.state.step) + steps) });
  const showCount = () => {
    const present = within(store.state.step);
    Object.assign(slider, { max: String(within(Infinity)), value: String(present) });
    count.textContent = length() === 0 ? "" : `${present + 1} of ${length()}${inUse().some((track) => track.cutOff) ? "+" : ""}`;
  };
  /** @type {Track[]} */
  const tracks = [0, 1].map(() => new Track(find("tracks", HTMLElement), store, editor, showCount));

  find("step-back", HTMLButtonElement).addEventListener("click", () => moveBy(-1));
  find("step-forward", HTMLButtonElement).addEventListener("click", () => moveBy(1));
  slider.addEventListener("input", () => store.set({ step: slider.valueAsNumber }));
  document.addEventListener("keydown", (event) => {
    const steps = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -Infinity, End: Infinity }[event.key];
    // A presenter's remote sends PageUp and PageDown, so not even the editor keeps those.
    if (steps === undefined || store.state.pane !== "steps" || !isShortcut(event, event.key.startsWith("Page") ? "" : "textarea")) return;
    event.preventDefault();
    moveBy(steps);
  });
  store.bind(find("evidence", HTMLSelectElement), "evidence");
  store.bindSwitch(find("proofs", HTMLInputElement), "proofs");
  const request = () => ({ ...subject(store.state), evidence: store.state.evidence });
  downloads("save-trace", () => ({ ...request(), figure: "trace" }));
  downloads("save-step", () => ({ ...request(), figure: "step", step: tracks[0]?.present, pairs_step: tracks[1]?.present, fold: true }));

  return (state) => {
    const wanted = kinds(state);
    find("main", HTMLElement).classList.toggle("wide", state.proofs || wanted.length > 1);
    find("save-trace", HTMLElement).hidden = state.proofs;
    find("save-step", HTMLElement).hidden = !state.proofs;
    tracks.forEach((track, i) => track.show(wanted[i], wanted.length > 1));
  };
}
