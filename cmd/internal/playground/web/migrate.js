// The button that annotates the program, and what it has to say of the rest.

/** @import {MigrateAnswer} from "./answers.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Store} from "./state.js" */

import { ask } from "./api.js";
import { find } from "./dom.js";
import { problem, refusal, remark } from "./problems.js";

/**
 * @param {Store} store
 * @param {Editor} editor
 */
export function migrateButton(store, editor) {
  const output = find("migration", HTMLElement);
  const present = () => JSON.stringify([store.state.program, store.state.join, store.state.custom]);
  let explained = "";
  store.watch(() => {
    if (present() !== explained) output.replaceChildren();
  });

  /** @param {MigrateAnswer} answer */
  const show = ({ program, annotations, remaining, failing, diagnostics }) => {
    const { goTo } = editor;
    if (annotations > 0) editor.retype(program);
    const summary = annotations === 0 ? "No annotation can be added." : `${annotations} annotation${annotations === 1 ? "" : "s"} added.`;
    output.replaceChildren(
      remark(diagnostics.length > 0 ? "Mend the errors first." : summary),
      ...failing.map((cast) => problem(cast, { goTo, warning: true })),
      ...remaining.map((stays) => problem({ ...stays, kind: "" }, { goTo, warning: true, label: "remark" })),
    );
  };

  find("migrate", HTMLButtonElement).addEventListener("click", async () => {
    const asked = present();
    output.ariaBusy = "true";
    try {
      const answer = await ask("migrate", { program: store.state.program, join: store.state.join });
      if (present() === asked) show(answer); // or it would overwrite what has been typed since
    } catch (error) {
      output.replaceChildren(refusal(error));
    }
    [explained, output.ariaBusy] = [present(), "false"];
  });
}
