// The syntax card, which stays open beside the editor. A test checks each program on it.

/** @import {Language} from "./highlight.js" */
/** @import {Store} from "./state.js" */

import { element, find } from "./dom.js";
import { gradual, highlight, imperative, rulesFile } from "./highlight.js";
import { prose } from "./problems.js";

/** @typedef {{title: string, language: Language, rows: [what: string, text: string][], note: string}} Card */

/** @satisfies {Record<string, Card>} */
export const cards = {
  gradual: {
    title: "Gradual programs",
    language: gradual,
    rows: [
      ["a function, applied", "(\\x:Int. x + 1) 41"],
      ["no annotation means `?`", "\\f x. f (f x)"],
      ["a term, given a type", "true :: ? :: Bool"],
      ["a choice", "if 1 < 2 && not false then 1 else 0"],
      ["a local name", "let x = 6 in x * 7"],
      ["a definition", "let inc (n: Int) : Int = n + 1; inc 1"],
      ["recursion", "let rec loop n = loop n"],
      ["pairs", "fst ((1, true) :: Int * Bool)"],
      ["sums", "case inl 1 :: Int + Bool of\n  inl n => n | inr b => 0"],
      ["records", "({x = 1, y = 2} :: {x: Int, ?}).x"],
      ["a data type", "type List = Nil | Cons Int List;\ncase Cons 1 Nil of\n  Nil => 0 | Cons h t => h"],
      ["a name for a type", "type Test = Int -> Bool"],
      ["a comment", "-- to the end of the line"],
    ],
    note: "`?` is the unknown type, `any` is the top type, and `none` is the bottom type. "
      + "`e :: T` gives the term `e` the type `T`. Put `;` before each expression that follows another item. `λ` and `→` are read too.",
  },
  while: {
    title: "WHILE programs",
    language: imperative,
    rows: [
      ["assignment", "x := (1 + 2) * 3"],
      ["one after the other", "x := 1; skip"],
      ["any integer", "x := rand"],
      ["one from 0 to 10", "x := rand(0, 10)"],
      ["a choice", "if not (rand >= 0) then x := 0 else x := 1"],
      ["a loop", "x := 0;\nwhile x < 9 do { x := x + 1; y := x }"],
      ["a comment", "skip -- to the end of the line"],
    ],
    note: "A branch or a loop body is one command. Braces or parentheses make one command of several.",
  },
  calculus: {
    title: "Calculus files",
    language: rulesFile,
    rows: [
      ["variables and numerals", "name x\nnumber n"],
      ["types", "type T, S ::= Top | Int\n  | T -> T  %right 1\n  | X | forall X. T\n  | {l1: T1, ..., ln: Tn}"],
      ["terms", "term e ::= x | n | \\x:T. e\n  | e e  %left 9\n  | e [T]  %left 9\n  | e.l  %left 10"],
      ["subtyping, if any", "subtyping\n  T <: Top"],
      ["typing rules", "rules\n  n : Int\n\n  x : S |- e : T\n  ---------------- Lam\n  \\x:S. e : S -> T\n\n  e1 : T1 -> T2   e2 : S   S <: T1\n  ---------------- App\n  e1 e2 : T2"],
      ["functions on types", "functions\n  dom(T1 -> T2) = T1"],
      ["judgements", "judgements\n  e : T    %finds T\n  e <= T\nrules\n  e : S   S <: T\n  ---------------- Switch\n  e <= T"],
      ["type variables", "typename X\nrules\n  e : forall X. T\n  ---------------- Inst\n  e [S] : T[S/X]"],
      ["rows", "label l\nrules\n  e : {..., l: T, ...}\n  ---------------- Field\n  e.l : T"],
      ["a run time, if any", "value v ::= n | \\x:T. e\ncontext E ::= E e | v E\nsteps\n  (\\x:T. e) v ~> e[v/x]"],
      ["claims, to be checked", "claims\n  e : Int    e ~>* v\n  ---------------- StaysInt\n  v : Int"],
    ],
    note: "A section starts at the margin, and its other lines are indented. Put a blank line between rules, and two spaces between premises. "
      + "In `gradual rules` you may also write `?`, `A ~ B`, `A <~ B` and `A |> P`. In a program, put `;;` between terms.",
  },
};

/** @param {Store} store */
export function syntaxCard(store) {
  const card = find("syntax-card", HTMLElement);
  const toggle = find("syntax", HTMLButtonElement);
  toggle.addEventListener("click", () => {
    card.hidden = !card.hidden;
    toggle.ariaExpanded = String(!card.hidden);
  });
  find("close-syntax", HTMLButtonElement).addEventListener("click", () => {
    toggle.click();
    toggle.focus();
  });
  store.watch(({ pane, custom }) => {
    const { title, language, rows, note } = pane === "while" ? cards.while : pane === "calculus" || custom ? cards.calculus : cards.gradual;
    const heading = find("syntax-title", HTMLElement);
    if (heading.textContent === title) return;
    heading.textContent = title;
    find("syntax-output", HTMLElement).replaceChildren(
      element("dl", "", ...rows.flatMap(([what, text]) => [element("dt", "hint", ...prose(what)), element("dd", "", element("pre", "", highlight(text, language)))])),
      element("p", "hint", ...prose(note)));
  });
}
