// The typing derivation of one item.

/** @import {Proof} from "../answers.js" */
/** @import {Editor} from "../editor.js" */
/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
import { find } from "../dom.js";
import { remark } from "../problems.js";
import { fails, foldedIn, proofTree } from "./proof.js";

const mostLevels = 40;
const mostTries = 60; // each lays the page out again
const textSizes = ["1.15rem", "1rem", "0.88rem", "0.78rem"];

/**
 * @param {Store} store
 * @param {Editor} editor
 * @returns {View}
 */
export function derivationPane(store, editor) {
  const output = find("derivation-output", HTMLElement);
  const menu = find("derivation-item", HTMLSelectElement);
  /** @type {Proof | undefined} */
  let shown;

  const overflows = () => output.scrollWidth > output.clientWidth;
  const showConclusion = () => output.scrollTo((output.scrollWidth - output.clientWidth) / 2, output.scrollHeight);

  /** @param {number} levels */
  const draw = (levels) => {
    if (shown) output.replaceChildren(proofTree(shown, levels, (place) => editor.pointAt(place)));
  };
  const unfoldAll = () => {
    draw(mostLevels);
    for (const size of textSizes) {
      output.style.setProperty("--proof-size", size);
      if (!overflows()) break;
    }
    showConclusion();
  };
  const foldToFit = () => {
    unfoldAll();
    if (!overflows()) return;
    draw(1);
    const folded = new Set(foldedIn(output)); // grows as it is walked, so lower rules go first
    for (const rule of folded) {
      rule.click();
      if (overflows()) rule.click();
      else if (folded.size < mostTries) foldedIn(output).forEach((above) => folded.add(above));
    }
    showConclusion();
  };
  const clear = () => {
    shown = undefined;
    menu.replaceChildren();
  };

  const derive = follow("derive", output, ({ items }) => {
    const index = store.state.item in items ? store.state.item : items.length - 1;
    menu.replaceChildren(...items.map(({ name, proof }) => new Option(`${fails(proof) ? "✗ " : ""}${name ?? proof.term}`)));
    menu.selectedIndex = index;
    shown = items[index]?.proof;
    if (!shown) return output.replaceChildren(remark("There is no term to derive a type for."));
    foldToFit();
    if (!document.activeElement?.matches("textarea")) editor.reveal(shown);
  }, clear);
  menu.addEventListener("input", () => store.set({ item: menu.selectedIndex }));
  find("unfold-all", HTMLButtonElement).addEventListener("click", unfoldAll);
  find("fold-to-fit", HTMLButtonElement).addEventListener("click", foldToFit);
  return ({ program, join }) => derive({ program, join });
}
