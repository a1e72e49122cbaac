// Light or dark: as the system has it, until the button is pressed.

import { find } from "./dom.js";

export function theme() {
  const root = document.documentElement;
  find("theme", HTMLButtonElement).addEventListener("click", () => {
    const present = root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
    const other = present === "dark" ? "light" : "dark";
    root.dataset.theme = other;
    withStorage((storage) => storage.setItem("theme", other));
  });
  withStorage((storage) => {
    const saved = storage.getItem("theme");
    if (saved) root.dataset.theme = saved;
  });
}

/** @param {(storage: Storage) => void} use */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    // A browser may forbid storage. The choice then lasts until a reload.
  }
}
