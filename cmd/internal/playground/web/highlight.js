// Colours and indentation for each language. They are only looks: Go does the parsing.

/** @import {Range} from "./positions.js" */

import { element } from "./dom.js";

/** @typedef {Range & {className: string}} Mark */
/**
 * @typedef {object} Language
 * @property {Map<string, string>} words the class of each reserved word or symbol
 * @property {string} [capitals] the class of any other word that starts with a capital
 * @property {RegExp} opener matches a line after which the next is indented further
 * @property {RegExp} [closer] matches a line after which the next starts at the margin
 */

/** @param {Record<string, string>} wordsByClass */
function classify(wordsByClass) {
  return new Map(Object.entries(wordsByClass).flatMap(([className, words]) => words.split(" ").map((word) => [word, className])));
}

/** @type {Language} */
export const gradual = {
  words: classify({
    keyword: "type let rec and in if then else case of inl inr not fst snd \\ λ 𝜆",
    type: "none any Bool Int B 𝔹 bool ℤ int ⊥ ⊤",
    unknown: "? Dyn ★ ⋆",
    literal: "true false True False",
  }),
  opener: /(?:[=.({⇒]|=>|\b(?:then|else|of))$/,
  closer: /;$/,
  capitals: "type",
};

/** @type {Language} */
export const imperative = {
  words: classify({ keyword: "skip if then else while do rand not and or", literal: "true false" }),
  opener: /(?:[({]|\b(?:then|else|do))$/,
};

/** @type {Language} */
export const rulesFile = {
  words: classify({
    keyword: "extends name number location typename label type term gradual functions judgements subtyping rules value exception context steps claims",
    type: "join meet both either ⊓ ⊔",
    unknown: "?",
  }),
  opener: /^(?:\S.*::=|functions|judgements|subtyping|rules|gradual rules|steps|claims)$/,
};

/** @type {Language} */
export const ofCalculus = { words: new Map(), opener: gradual.opener, closer: /;;$/, capitals: "type" };

/** The language of the program in the panes: the built-in one, or the calculus. */
export const ofProgram = { ...gradual };

/**
 * Takes the words of a calculus from its grammar.
 * @param {{rules: string, custom: boolean}} state
 */
export function followCalculus({ rules, custom }) {
  const sections = rules.replace(/--.*|%\w+/g, "").split(/^(?=\S)/m).map((section) => section.split("::="));
  const wordsOf = (text = "") => text.match(/[\\λΛ]|\p{L}+/gu) ?? [];
  const declarations = sections.filter(([head = ""]) => /^(?:name|number|location|typename|label|type|term)\s/.test(head));
  const metavariables = new Set(declarations.flatMap(([head]) => wordsOf(head).slice(1)).flatMap((root) => [root, `${root}n`]));
  ofCalculus.words = new Map([["?", "unknown"]]);
  for (const [head = "", forms] of declarations) {
    for (const word of wordsOf(forms)) {
      if (!metavariables.has(word)) ofCalculus.words.set(word, head.startsWith("type") ? "type" : "keyword");
    }
  }
  Object.assign(ofProgram, custom ? ofCalculus : gradual);
}

const token = /(?<comment>--[^\n]*)|(?<evidence>⟨[^⟩]*⟩)|(?<literal>\d+)|[λ𝜆]|[\p{L}_](?:(?![λ𝜆])[\p{L}\p{Nd}₀-₉_'′])*|\S/gu;

/**
 * @param {string} text
 * @param {Language} language
 * @returns {Mark[]}
 */
export function tokenMarks(text, { words, capitals }) {
  return [...text.matchAll(token)].flatMap((match) => {
    const wordClass = words.get(match[0]) ?? (/^\p{Lu}/u.test(match[0]) ? capitals : undefined);
    const className = ["comment", "evidence", "literal"].find((group) => match.groups?.[group]) ?? wordClass;
    return className ? [{ start: match.index, end: match.index + match[0].length, className }] : [];
  });
}

/**
 * Returns a function that draws a range of the text with its marks, which may overlap.
 * @param {string} text
 * @param {Mark[]} marks
 */
export function painter(text, marks) {
  const classes = Array.from({ length: text.length }, () => "");
  for (const { start, end, className } of marks) {
    for (let i = start; i < Math.min(end, text.length); i++) classes[i] += ` ${className}`;
  }
  return (start = 0, end = text.length) => {
    const drawn = new DocumentFragment();
    for (let i = start + 1; i <= end; i++) {
      if (i < end && classes[i] === classes[start]) continue;
      const [run, className] = [text.slice(start, i), classes[start]?.trim()];
      drawn.append(className ? element("span", className, run) : run);
      start = i;
    }
    return drawn;
  };
}

/** @param {string} text */
export function highlight(text, language = ofProgram) {
  return painter(text, tokenMarks(text, language))();
}
