// The typing derivation of one item.

/** @import {Proof} from "../answers.js" */
/** @import {Editor} from "../editor.js" */
/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
import { find } from "../dom.js";
import { remark } from "../problems.js";
import { fails, proofTree } from "./proof.js";

const mostLevels = 40;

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

  /** @param {number} levels */
  const draw = (levels) => {
    if (!shown) return;
    output.replaceChildren(proofTree(shown, levels, (place) => editor.pointAt(place)));
    output.scrollTo((output.scrollWidth - output.clientWidth) / 2, output.scrollHeight);
  };
  const foldToFit = () => {
    let levels = 1;
    for (; levels < mostLevels; levels++) {
      draw(levels + 1);
      if (output.scrollWidth > output.clientWidth || !output.querySelector('[aria-expanded="false"]')) break;
    }
    draw(output.scrollWidth > output.clientWidth ? levels : levels + 1);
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
    if (shown) foldToFit();
    else output.replaceChildren(remark("There is no term to derive a type for."));
  }, clear);
  menu.addEventListener("input", () => store.set({ item: menu.selectedIndex }));
  find("unfold-all", HTMLButtonElement).addEventListener("click", () => draw(mostLevels));
  find("fold-to-fit", HTMLButtonElement).addEventListener("click", foldToFit);
  return ({ program, join }) => derive({ program, join });
}
