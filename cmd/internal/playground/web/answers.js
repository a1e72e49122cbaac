// What each route takes and gives. The Go structs of the same names define them.

/**
 * Lines and columns count from 1, in code points. Something that is nowhere has none.
 * @typedef {{line?: number, column?: number, end_line?: number, end_column?: number}} Place
 */

/** @typedef {Place & {kind: string, message: string, notes?: (Place & {message: string})[], hints?: string[]}} Diagnostic */
/** @typedef {{program: string, join?: string, precise?: boolean, rules?: string}} ProgramRequest */
/** @typedef {ProgramRequest & {evidence?: string, fold?: boolean, symbols?: boolean, step?: number}} ViewRequest */
/** @typedef {ViewRequest & {figure: string, format: string, item?: number, pairs_step?: number, key?: string}} FigureRequest */
/** @typedef {{ok: boolean, items: {name?: string, type: string, value?: string}[], diagnostics: Diagnostic[], warnings?: Diagnostic[]}} Result */
/** @typedef {Result & {subterms: (Place & {type: string})[], calculus?: boolean}} CheckAnswer */

/** @typedef {{rule: string, context: string, term: string, type: string, failed: boolean, unfounded?: boolean}} Judgement */
/** @typedef {Place & Judgement & {premises?: Proof[], conditions?: {text: string, holds: boolean}[]}} Proof */
/** @typedef {{items: {name?: string, proof: Proof}[], diagnostics: Diagnostic[]}} DeriveAnswer */

/** @typedef {{before: string, redex: string, after: string, cells?: string[]}} Term */
/** @typedef {Term & {item: number, name?: string, rule?: string, evidence?: string, failed?: boolean}} TraceStep */
/** @typedef {Place & {name: string, text: string, why?: string}} Reduction */
/** @typedef {{steps: TraceStep[], cut_off: boolean, diagnostics: Diagnostic[], reductions?: Reduction[]}} TraceAnswer */

/** @typedef {{key: string, changes: string[]}} Repair */
/** @typedef {{diagnostics: Diagnostic[], keys?: string[], svg?: string, findings?: string[], repairs?: Repair[]}} LatticeAnswer */
/** @typedef {{key: string, steps: number, outcome: string, type?: string, value?: string, diagnostic?: Diagnostic}} Version */
/** @typedef {{text: string, next?: string, action?: string}} Piece */
/** @typedef {{text?: string, line: number, column: number, pieces?: Piece[]}} Segment */
/** @typedef {{diagnostics: Diagnostic[], version?: Version, segments?: Segment[]}} VersionAnswer */

/** @typedef {{type?: string, members?: string[], all_members?: boolean, precise: boolean, diagnostics?: Diagnostic[], example?: string}} TypeFacts */
/** @typedef {{leq: boolean, subtype: boolean, witnesses?: string[], reason?: string}} Direction */
/** @typedef {{join: string, meet: string}} Bounds */
/** @typedef {{forward: Direction, backward: Direction, paper: Bounds, optimal: Bounds, both?: string, either: string}} Relations */
/** @typedef {{s: TypeFacts, t: TypeFacts, relations?: Relations, facts?: {question: string, answer: string}[]}} TypesAnswer */

/** @typedef {{method: string, cases: number, out_of_fuel: number}} Stage */
/**
 * @typedef {object} LawAnswer
 * @property {string} law
 * @property {string} statement
 * @property {"holds" | "refuted" | "interrupted" | "unchecked"} status
 * @property {string} [why_unchecked]
 * @property {string[]} [out_of_fuel_rules]
 * @property {string[]} [out_of_fuel_steps]
 * @property {"holds" | "refuted"} expected
 * @property {number} cases
 * @property {Stage} [exhaustive]
 * @property {Stage} [random]
 * @property {string | null} counterexample
 * @property {string} [reason]
 * @property {boolean} [panicked]
 * @property {string[]} [unused_rules]
 * @property {string[]} [unused_steps]
 * @property {string} reproduce
 * @property {Partial<import("./state.js").State>} [open]
 */

/** @typedef {{diagnostics: Diagnostic[], warnings: Diagnostic[], points: (Place & {invariant: string})[], annotated: string}} WhileAnswer */

/** @typedef {{sign: string, meaning: string}} Gloss */
/** @typedef {Place & {name: string, premises: string[], conclusion: string, by_hand?: boolean}} Rule */
/** @typedef {{diagnostics: Diagnostic[], warnings?: Diagnostic[], rules: Rule[], steps?: Reduction[], legend?: Gloss[], text: string, laws: string[], left_out?: {law: string, reason: string}[]}} GradualizeAnswer */

/** @typedef {{name: string, title: string, program: string, lesson?: string, term?: string}} Example */
/**
 * @typedef {object} Catalog
 * @property {Example[]} examples
 * @property {Example[]} while_examples
 * @property {Example[]} calculi
 * @property {{law: string, group: string, statement: string}[]} laws
 * @property {{fault: string, description: string}[]} faults
 */

/**
 * @typedef {object} Routes
 * @property {[undefined, Catalog]} catalog
 * @property {[ProgramRequest, CheckAnswer]} check
 * @property {[ProgramRequest, Result]} run
 * @property {[ViewRequest, DeriveAnswer]} derive
 * @property {[ViewRequest, TraceAnswer]} trace
 * @property {[ViewRequest, {proof?: Proof}]} step
 * @property {[FigureRequest, {text: string}]} figure
 * @property {[{rules: string}, GradualizeAnswer]} gradualize
 * @property {[ProgramRequest & {key: string}, LatticeAnswer]} lattice
 * @property {[ProgramRequest & {key: string}, VersionAnswer]} version
 * @property {[{s: string, t: string, rules?: string}, TypesAnswer]} types
 * @property {[{law: string, fault?: string, join?: string, rules?: string}, LawAnswer]} law
 * @property {[{program: string, domain: string}, WhileAnswer]} while
 */

export {};
