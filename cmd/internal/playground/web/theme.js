// Light or dark: as the system has it, until the button is pressed.

import { find } from "./dom.js";
import { recall, remember } from "./storage.js";

export function theme() {
  const root = document.documentElement;
  find("theme", HTMLButtonElement).addEventListener("click", () => {
    const present = root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
    const other = present === "dark" ? "light" : "dark";
    root.dataset.theme = other;
    remember("localStorage", "theme", other);
  });
  const saved = recall("localStorage", "theme");
  if (saved) root.dataset.theme = saved;
}
