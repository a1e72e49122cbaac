// A link is "#v1." and then the state as JSON, in UTF-8, in base64url without
// padding. It holds the texts themselves, never the name of an example, and a link
// that was cut short cannot pass for a shorter program.
//
// A key that is left out has its blank value. With "samples": true it has the value
// that the page starts with, so that untouched panes need not be spelled out. What
// the link's own pane shows is always spelled out, since the samples may change.
//
// Version 1 is frozen. Keys may be added; any other change needs a new version,
// and this one must still be read.

/** @import {State} from "./state.js" */

/** @type {Readonly<State>} what a link means by a key that it leaves out */
export const blank = {
  pane: "run", program: "", join: "paper", item: -1, step: 0, loosened: "",
  s: "?", t: "?", law: "", fault: "", while: "skip", domain: "sign",
  precise: false, premises: "hidden", fold: false, evidence: "exact", proofs: false, rules: "", term: "", custom: false,
};

/** @type {Record<string, (keyof State)[]>} those that have samples; any other pane shows the program */
const keysShownBy = { types: ["s", "t"], laws: ["law"], while: ["while"], calculus: ["rules", "term"] };

/**
 * @param {State} state
 * @param {State} samples
 */
export function toFragment(state, samples) {
  const keys = /** @type {(keyof State)[]} */ (Object.keys(blank));
  const shown = [...(keysShownBy[state.pane] ?? (state.custom ? [] : ["program"])), ...(state.custom ? ["rules", "term"] : [])];
  const only = (/** @type {(key: keyof State) => boolean} */ wanted) => Object.fromEntries(keys.filter(wanted).map((key) => [key, state[key]]));
  const whole = JSON.stringify(only((key) => state[key] !== blank[key]));
  const brief = JSON.stringify({ ...only((key) => state[key] !== samples[key] || shown.includes(key)), samples: true });
  const bytes = new TextEncoder().encode(brief.length < whole.length ? brief : whole);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return "#v1." + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * It throws an Error fit to show.
 * @param {string} fragment
 * @param {State} samples
 * @returns {State}
 */
export function fromFragment(fragment, samples) {
  const [, version, payload = ""] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (version !== undefined && version !== "1") {
    throw new Error(`This link is of version ${version}, and needs a newer agt.`);
  }
  const fields = parse(payload);
  if (typeof fields !== "object" || fields === null) {
    throw new Error("This link is damaged. It may have been cut short when it was copied.");
  }
  const known = Object.entries(fields).filter(([key]) => Object.hasOwn(blank, key));
  for (const [key, value] of known) {
    if (typeof value !== typeof blank[/** @type {keyof State} */ (key)]) {
      throw new Error(`This link is damaged: its “${key}” is of the wrong type.`);
    }
  }
  return { ...("samples" in fields && fields.samples === true ? samples : blank), ...Object.fromEntries(known) };
}

/**
 * @param {string} payload
 * @returns {unknown}
 */
function parse(payload) {
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}
