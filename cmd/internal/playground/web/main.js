// Puts the page together.

/** @import {Example} from "./answers.js" */

import { ask } from "./api.js";
import { syntaxCard } from "./card.js";
import { find } from "./dom.js";
import { gallery } from "./gallery.js";
import { followCalculus } from "./highlight.js";
import { blank } from "./link.js";
import { calculusPane } from "./panes/calculus.js";
import { derivationPane } from "./panes/derivation.js";
import { guaranteePane } from "./panes/guarantee.js";
import { lawsPane } from "./panes/laws.js";
import { runPane } from "./panes/run.js";
import { stepsPane } from "./panes/steps.js";
import { sampleTypes, typesPane } from "./panes/types.js";
import { whilePane } from "./panes/while.js";
import { notify, share } from "./sharing.js";
import { Store } from "./state.js";
import { tabs } from "./tabs.js";
import { theme } from "./theme.js";
import { workbench } from "./workbench.js";

find("not-started", HTMLElement).remove();
theme();
const catalog = await ask("catalog", undefined).catch((/** @type {Error} */ error) => {
  notify(error.message);
  throw error;
});
/** @type {(examples: Example[], name: string) => Example | undefined} */
const sample = (examples, name) => examples.find((example) => example.name === name);
const store = new Store({
  ...blank,
  program: sample(catalog.examples, "basics")?.program ?? "",
  while: sample(catalog.while_examples, "factorial")?.program ?? "",
  rules: sample(catalog.calculi, "stlc")?.program ?? "",
  term: sample(catalog.calculi, "stlc")?.term ?? "",
  ...sampleTypes,
  law: "static-guarantee",
});
store.watch(followCalculus);
share(store);
syntaxCard(store);
store.bind(find("join", HTMLSelectElement), "join");
const ownCalculus = find("own-calculus", HTMLButtonElement);
ownCalculus.addEventListener("click", () => store.set({ custom: false }));
store.watch(({ pane, custom }) => {
  document.body.classList.toggle("custom", custom);
  ownCalculus.hidden = !custom || ["laws", "while", "calculus"].includes(pane);
  find("join-label", HTMLElement).hidden = !ownCalculus.hidden || ["while", "calculus"].includes(pane);
});
gallery("examples", catalog.examples, store, "program");
gallery("guarantee-examples", catalog.examples, store, "program");
gallery("while-examples", catalog.while_examples, store, "while");
const editor = workbench(store);
tabs(store, {
  run: runPane(editor),
  derivation: derivationPane(store, editor),
  steps: stepsPane(store, editor),
  guarantee: guaranteePane(store),
  types: typesPane(store),
  laws: lawsPane(store, catalog),
  while: whilePane(store),
  calculus: calculusPane(store, catalog),
});
