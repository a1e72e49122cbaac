// The small-step semantics, forward and back.

/** @import {TraceAnswer, TraceStep} from "../answers.js" */
/** @import {Editor} from "../editor.js" */
/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
import { element, find, isShortcut } from "../dom.js";
import { highlight } from "../highlight.js";
import { problem, remark } from "../problems.js";

const shownSteps = 30; // the present one, and those before it

/**
 * @param {Store} store
 * @param {Editor} editor
 * @returns {View}
 */
export function stepsPane(store, editor) {
  const output = find("steps-output", HTMLElement);
  const slider = find("step-slider", HTMLInputElement);
  const count = find("step-count", HTMLElement);
  let last = 0;
  const within = (/** @type {number} */ step) => Math.max(0, Math.min(Math.trunc(step), last));
  const moveBy = (/** @type {number} */ steps) => store.set({ step: within(within(store.state.step) + steps) });
  const clear = () => {
    [last, slider.max, count.textContent] = [0, "0", ""];
  };

  /** @param {TraceAnswer} answer */
  const show = ({ steps, cut_off: cutOff, diagnostics }) => {
    if (steps.length === 0) {
      clear();
      output.replaceChildren(remark(diagnostics.length > 0 ? "The program is rejected, so it takes no steps." : "There is nothing to run."));
      return;
    }
    last = steps.length - 1;
    const present = within(store.state.step);
    Object.assign(slider, { max: String(last), value: String(present) });
    count.textContent = `${present + 1} of ${steps.length}${cutOff ? "+" : ""}`;
    output.replaceChildren(...steps.slice(Math.max(0, present + 1 - shownSteps), present + 1).flatMap((step, i, shown) => [
      ...(step.item === shown[i - 1]?.item ? [] : [element("h3", "", step.name ?? `Item ${step.item + 1}`)]),
      drawStep(step, i === shown.length - 1),
    ]));
    if (present === last) {
      output.append(...diagnostics.map((failure) => problem(failure, { goTo: editor.goTo })));
      if (cutOff) output.append(remark("The playground stops here. agt trace --steps N goes further."));
      editor.markFailures(diagnostics);
    }
    output.scrollTop = output.scrollHeight;
  };

  find("step-back", HTMLButtonElement).addEventListener("click", () => moveBy(-1));
  find("step-forward", HTMLButtonElement).addEventListener("click", () => moveBy(1));
  slider.addEventListener("input", () => store.set({ step: slider.valueAsNumber }));
  document.addEventListener("keydown", (event) => {
    // A presenter's remote sends PageUp and PageDown.
    const steps = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -last, End: last }[event.key];
    if (steps === undefined || store.state.pane !== "steps" || !isShortcut(event)) return;
    event.preventDefault();
    moveBy(steps);
  });
  const trace = follow("trace", output, show, clear);
  return ({ program, join }) => trace({ program, join });
}

/**
 * @param {TraceStep} step
 * @param {boolean} isPresent
 */
function drawStep({ before, redex, after, rule, evidence }, isPresent) {
  return element("div", isPresent ? "step current" : "step",
    element("pre", "", highlight(before), redex && element("mark", "", highlight(redex)), highlight(after)),
    element("p", "", element("strong", "", rule ? `→ ${rule}` : "✓ value"), element("code", "", highlight(evidence ?? ""))),
  );
}
