// The typing derivation of one item.

/** @import {Editor} from "../editor.js" */
/** @import {State, Store, View} from "../state.js" */

import { follow } from "../api.js";
import { find } from "../dom.js";
import { downloads } from "../download.js";
import { problem, remark } from "../problems.js";
import { subject } from "../state.js";
import { Figure } from "./figure.js";

/** @param {State} state */
const request = (state) => ({ ...subject(state), evidence: state.premises, fold: state.fold, symbols: true });

/**
 * @param {Store} store
 * @param {Editor} editor
 * @returns {View}
 */
export function derivationPane(store, editor) {
  const [output, problems] = [find("derivation-output", HTMLElement), find("derivation-problems", HTMLElement)];
  const menu = find("derivation-item", HTMLSelectElement);
  const figure = new Figure(output, (place) => editor.pointAt(place));
  const clear = () => {
    figure.show();
    menu.replaceChildren();
    problems.replaceChildren();
  };

  const derive = follow("derive", output, ({ items, diagnostics }) => {
    const index = store.state.item in items ? store.state.item : items.length - 1;
    menu.replaceChildren(...items.map(({ name, proof }) => new Option(`${proof.failed ? "✗ " : ""}${name ?? proof.term}`)));
    Object.assign(menu, { selectedIndex: index, hidden: items.length < 2 });
    problems.replaceChildren(...diagnostics.map((error) => problem(error, { goTo: editor.goTo })));
    const proof = items[index]?.proof;
    figure.show(proof);
    if (!proof) output.replaceChildren(remark("There is no term to derive a type for."));
    else if (!document.activeElement?.matches("textarea")) editor.reveal(proof);
  }, clear);
  menu.addEventListener("input", () => store.set({ item: menu.selectedIndex }));
  store.bind(find("premises", HTMLSelectElement), "premises");
  store.bindSwitch(find("fold", HTMLInputElement), "fold");
  find("unfold-all", HTMLButtonElement).addEventListener("click", () => figure.unfoldAll());
  find("fold-to-fit", HTMLButtonElement).addEventListener("click", () => figure.foldToFit());
  downloads("save-derivation", () => ({ ...request(store.state), figure: "derivation", item: Math.max(0, menu.selectedIndex) }));
  return (state) => derive(request(state));
}
