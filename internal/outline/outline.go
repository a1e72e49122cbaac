// Package outline is what a front end is told of a calculus, to typeset it or to index it. It has
// data alone, so that both calculus/internal and cmd/internal can name it.
package outline

import (
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A Production is one section of the grammar.
type Production struct {
	Keyword string // type, term, value, exception or context
	Roots   []string
	Forms   []formula.Formula
	Gradual bool // whether the sort gets a "?"

	// Added has the unions and choices that a sort of types gains.
	Added []Added

	// OpenRows has {l1: T1, ..., ln: Tn, ?} for each form of types that has a row.
	OpenRows []formula.Formula
}

// An Added is a form of gradual types. Its Clause has the form over its parts, and then the types whose members it has.
type Added struct {
	Form   formula.Formula
	Clause []formula.Formula
}

// A Clause is one line of a function on types: Left = Right. Any other line, such as a signature, is all Left.
type Clause struct {
	Left, Right formula.Formula
	Span        source.Span
	IsRecursive bool // whether its function is
}

// A Rule is an inference rule, over metavariables.
type Rule struct {
	Name       string
	Premises   []formula.Formula
	Conclusion formula.Formula
	Span       source.Span // of the rule, or of the static one that it is derived from

	// Implicit are the premises that the checker enforces although no file has them, such as X ∉ FV(T).
	Implicit []formula.Formula
}

// A RulePair has the rules of one judgement, for one form of term if it is about terms.
type RulePair struct {
	Static, Gradual []Rule
	ByHand          bool // whether the gradual rules are the file's own
}

// A Reduction is a rule of the run time: Left ~> Right, if the Conditions hold. One that is shown as it was
// typed is all Left, and may have Premises over a bar.
type Reduction struct {
	Premises    []formula.Formula
	Name        string // as a trace has it
	Left, Right formula.Formula
	Conditions  []formula.Formula
	Span        source.Span // of the step in the file

	// Unless names the earlier steps that may match the same term, and then come first.
	Unless []string
}

// A StepPair is a step of the file, and the one with casts that is derived from it. A congruence becomes a
// context, so its gradual step has only a name.
type StepPair struct {
	Static, Gradual Reduction
	// Arguments has the proof of preservation that the casts come from, for each case in which the left side has a type.
	Arguments []Argument
}

// An Argument is one case of the proof that a step preserves types.
type Argument struct {
	Case                            string          // the rules that make it, if there are others
	Left                            formula.Formula // the left side with its type, and the evidence of each hypothesis
	Hypotheses, Consequences, Goals []Fact
}

// A Fact is a judgement with the evidence for it, which is nil if it needs none. A goal has a
// Purpose, such as "for the result", and may be Unproved.
type Fact struct {
	Judgement, Evidence, Purpose formula.Formula
	Unproved                     bool
}

// A Row describes a type such as {a: Int, ?}.
type Row struct {
	Labels []string // one for each part, which is "" if the part is outside the row
	Open   bool
}

// A Snapshot is one term of a run, with its casts.
type Snapshot struct {
	// The term, cut where its redex starts and ends. A value is all Before. All
	// three are empty if the run could not even begin.
	Before, Redex, After formula.Formula

	Cells        []formula.Formula // those of the store that the term can reach, such as "a1 ↦ 5"
	Compositions []Composition     // the casts that the step from this term makes
}

// A Composition of evidence is Left ∘ Right = Result. One that fails has no Result.
type Composition struct{ Left, Right, Result formula.Formula }
