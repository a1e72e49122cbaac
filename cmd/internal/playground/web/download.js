// Saving a figure as a file.

/** @import {FigureRequest} from "./answers.js" */

import { ask } from "./api.js";
import { find } from "./dom.js";
import { notify } from "./sharing.js";

const formats = {
  svg: { extension: "svg", type: "image/svg+xml" },
  latex: { extension: "tex", type: "application/x-tex" },
};

/**
 * Makes the buttons in an element of index.html download a figure, each in the format that is its value.
 * @param {string} id
 * @param {() => Omit<FigureRequest, "format">} wanted
 */
export function downloads(id, wanted) {
  for (const trigger of find(id, HTMLElement).querySelectorAll("button")) {
    const format = /** @type {keyof typeof formats} */ (trigger.value);
    const { extension, type } = formats[format];
    trigger.addEventListener("click", async () => {
      const request = { ...wanted(), format };
      try {
        const { text } = await ask("figure", request);
        const href = URL.createObjectURL(new Blob([text], { type }));
        Object.assign(document.createElement("a"), { href, download: `${request.figure}.${extension}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      } catch (error) {
        notify(`There is no figure to download: ${error instanceof Error ? error.message : error}`);
      }
    });
  }
}
