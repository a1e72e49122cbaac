// The lattice of a program's versions, with the present one marked.

/** @import {LatticeAnswer} from "../answers.js" */
/** @import {Store, View} from "../state.js" */

import { follow } from "../api.js";
import { button, element, find } from "../dom.js";
import { downloads } from "../download.js";
import { prose, remark } from "../problems.js";
import { subject } from "../state.js";

const largestScale = 1.6;

/**
 * @param {Store} store
 * @returns {View}
 */
export function latticeView(store) {
  const output = find("lattice-output", HTMLElement);
  const outside = element("p", "faint", "The version that you chose is not in this sample.");
  /** @type {LatticeAnswer | undefined} */
  let drawn;

  /** @param {LatticeAnswer} answer */
  const draw = ({ svg, findings = [], repairs = [] }) => {
    if (!svg) return output.replaceChildren(remark("Only a program whose errors are all type errors has a lattice."));
    output.replaceChildren(picture(svg), outside,
      ...findings.map((finding) => element("p", "", finding)),
      ...repairs.map(({ key, changes }) => button("action", () => store.set({ loosened: key }), ...prose(changes.join("; ")))));
  };

  const explore = follow("lattice", output, (answer) => {
    if (answer !== drawn) draw((drawn = answer));
    const keys = answer.keys ?? [];
    const present = store.state.loosened || (keys[0] ?? "");
    outside.hidden = keys.includes(present);
    output.querySelectorAll(".version").forEach((node, i) => {
      const key = keys[i] ?? "";
      node.classList.toggle("current", key === present);
      node.classList.toggle("unrelated", !isBelow(key, present) && !isBelow(present, key));
    });
  });
  output.addEventListener("click", ({ target }) => {
    const index = target instanceof Element && target.closest(".version")?.getAttribute("data-version");
    if (index) store.set({ loosened: drawn?.keys?.[Number(index)] ?? "" });
  });
  downloads("save-lattice", () => ({ ...subject(store.state), precise: false, figure: "lattice" }));
  return (state) => explore({ ...subject(state), precise: false });
}

/**
 * Reads the server's drawing, which is that of "agt lattice" and escapes all text.
 * @param {string} svg
 */
function picture(svg) {
  const root = document.adoptNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  root.style.maxHeight = `${largestScale * Number(root.getAttribute("height"))}px`;
  root.role = "img";
  return root;
}

/**
 * A key has a "1" for each step of loosening that its version takes.
 * @param {string} tighter
 * @param {string} looser
 */
function isBelow(tighter, looser) {
  return [...tighter].every((mark, i) => mark === "0" || looser[i] === "1");
}
