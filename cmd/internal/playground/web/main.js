// Puts the page together.

import { ask } from "./api.js";
import { syntaxCard } from "./card.js";
import { find } from "./dom.js";
import { gallery, programOf } from "./gallery.js";
import { blank } from "./link.js";
import { derivationPane } from "./panes/derivation.js";
import { guaranteePane } from "./panes/guarantee.js";
import { lawsPane } from "./panes/laws.js";
import { runPane } from "./panes/run.js";
import { stepsPane } from "./panes/steps.js";
import { typesPane } from "./panes/types.js";
import { whilePane } from "./panes/while.js";
import { notify, share } from "./sharing.js";
import { Store } from "./state.js";
import { tabs } from "./tabs.js";
import { theme } from "./theme.js";
import { workbench } from "./workbench.js";

theme();
const catalog = await ask("catalog", undefined).catch((/** @type {Error} */ error) => {
  notify(error.message);
  throw error;
});
const store = new Store({
  ...blank,
  program: programOf(catalog.examples, "basics"),
  while: programOf(catalog.while_examples, "factorial"),
  s: "? -> Bool",
  t: "Int -> any",
  law: "static-guarantee",
});
share(store);
syntaxCard(store);
store.bind(find("join", HTMLSelectElement), "join");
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
});
