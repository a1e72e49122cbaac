// Visits each pane of the static site, in a browser that the tests cannot drive from outside.

const patience = 120_000; // milliseconds
const frame = Object.assign(document.createElement("iframe"), { width: "1024", height: "768" });
frame.src = `/course/site#v1.${btoa('{"samples":true}').replaceAll("=", "")}`;
document.body.append(frame);

/**
 * Waits for an element that has a phrase in it.
 * @param {string} selector
 * @param {string} phrase
 */
async function find(selector, phrase = "") {
  for (const start = Date.now(); Date.now() - start < patience; ) {
    const all = /** @type {HTMLElement[]} */ ([...(frame.contentDocument?.querySelectorAll(selector) ?? [])]);
    const found = all.find((element) => element.textContent?.includes(phrase));
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`no ${selector} has "${phrase}". The page reads:\n${frame.contentDocument?.body.innerText}`);
}

/**
 * @param {string} selector
 * @param {string} value
 */
async function enter(selector, value) {
  Object.assign(await find(selector), { value }).dispatchEvent(new Event("input"));
}

/**
 * @param {string} pane
 * @param {string} selector
 * @param {string} [phrase]
 */
async function visit(pane, selector, phrase) {
  (await find(`#tab-${pane}`)).click();
  await find(`#${pane}:not([hidden]) ${selector}`, phrase);
}

async function tour() {
  await find("#run .items li", "40 : Int");
  await enter("#workbench textarea", "1 + true");
  const colours = [getComputedStyle(await find(".wrong", "true")).backgroundColor, getComputedStyle(await find("#workbench textarea")).caretColor];
  if (colours.includes("rgba(0, 0, 0, 0)")) throw new Error(`the mark of an error and the caret have the colours ${colours}`);

  await enter("#workbench textarea", "(1,".repeat(4000) + "1" + ")".repeat(4000));
  await find("#run :is(.problem, .items li)", "too deeply");
  await enter("#workbench textarea", "(\\x:Int. x + 1) (41 :: ?)");
  await find("#run .items li", "42 : Int");

  await visit("derivation", ".conclusion", "x + 1 : Int");
  await visit("steps", "#step-count", "1 of");
  await visit("guarantee", "svg .version");
  await visit("types", ".members li", "Int -> Bool");
  await visit("while", "#while-output", "product");
  await visit("calculus", "#term-output", "2 : Int");
  await visit("laws", "#law");
  await enter("#law", "join-optimal");
  (await find("#check-law")).click();
  await find(".verdict", "Refuted, as expected");
}

await fetch("/verdict", { method: "POST", body: await tour().then(() => "all went well", String) });
export {};
