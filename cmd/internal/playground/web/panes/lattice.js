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
 * @param {(key: string) => void} choose
 * @returns {View}
 */
export function latticeView(store, choose) {
  const output = find("lattice-output", HTMLElement);
  /** @type {LatticeAnswer | undefined} */
  let drawn;
  let [through, drawnThrough] = ["", ""]; // the version that a sample must have
  const request = () => ({ ...subject(store.state), precise: false, key: through });

  /** @param {LatticeAnswer} answer */
  const draw = ({ svg, findings = [], repairs = [] }) => {
    if (!svg) return output.replaceChildren(remark("Only a program whose errors are all type errors has a lattice."));
    output.replaceChildren(picture(svg),
      ...findings.map((finding) => element("p", "", finding)),
      ...repairs.map(({ key, changes }) => button("action", () => choose(key), ...prose(changes.join("; ")))));
  };

  const explore = follow("lattice", output, (answer) => {
    if (answer !== drawn || !output.hasChildNodes()) draw((drawn = answer));
    drawnThrough = through;
    const keys = answer.keys ?? [];
    const present = store.state.loosened || (keys[0] ?? "");
    output.querySelectorAll(".version").forEach((node, i) => {
      const key = keys[i] ?? "";
      node.classList.toggle("current", key === present);
      node.classList.toggle("unrelated", !isBelow(key, present) && !isBelow(present, key));
    });
  });
  output.addEventListener("click", ({ target }) => {
    const index = target instanceof Element && target.closest(".version")?.getAttribute("data-version");
    if (index) choose(drawn?.keys?.[Number(index)] ?? "");
  });
  downloads("save-lattice", () => ({ ...request(), figure: "lattice" }));
  return ({ loosened }) => {
    // The picture stays as it is while it has the chosen version, so that what one clicks in it does not move.
    const inPicture = output.querySelector("svg") && (loosened === "" || drawn?.keys?.includes(loosened));
    through = inPicture ? drawnThrough : loosened;
    void explore(request());
  };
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
