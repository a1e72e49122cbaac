package calculus

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A Derivation shows why Context ⊢ Term : Type. Under another judgement, Type is what that finds, or else
// the type that it gives. The one premise of a rule for any term is about the same term.
type Derivation struct {
	// Rule is the name of the rule. Where several apply, it has them all: "App, AppNone".
	Rule    string
	Context *Assumption // the innermost, or nil
	Term    Term
	Type    Type

	Premises   []*Derivation // one for each subterm, in source order
	Conditions []Condition

	// Failed is set if no rule applies to this very term. Derived is set if nothing failed
	// here or in what this rests on. Without it, Type is only a stand-in.
	Failed, Derived bool

	// Refers is the assumption that a variable uses.
	Refers *Assumption

	// Demand is the type that the enclosing rule casts the term's value to, and MayFail
	// says whether that asks more than Type promises.
	Demand  Type
	MayFail bool

	judgement func(nodes int) formula.Formula // with a hole for the term
}

// An Assumption gives a name its type, or brings a type variable into scope.
type Assumption struct {
	Name  string
	Span  source.Span // of the name, where it is bound
	Type  Type
	Outer *Assumption

	// StandIn is set if Type rests on an error.
	StandIn bool

	// IsTypeVariable is set if the name is that of a type variable, which is then the Type. One
	// that hides another has primes after its name, here and in the derivation's terms.
	IsTypeVariable bool
}

// A Condition is a side condition with its types filled in, such as "Int ~ ?".
type Condition struct {
	Holds bool

	// Projection is set if it only takes a type apart, with "|>".
	Projection bool

	formula formula.Formula
}

func (c Condition) String() string { return c.formula.String() }

// conditionNodes is how much of each type a condition shows.
const conditionNodes = 60

// An exporter turns the checker's derivations into the exported ones.
type exporter struct {
	*Program
	*typing.Solver
	assumptions map[*typing.Assumption]*Assumption
}

func (x *exporter) derivation(d *typing.Derivation) *Derivation {
	exported := &Derivation{
		Rule: strings.Join(x.Names(d), ", "), Context: x.assumption(d.Context), Term: Term{grammar: x.Grammar, tree: x.unwrapped(d.Term)}, Type: x.shown(d, d.Type),
		Failed: d.Failed, Derived: d.Sound, Refers: x.assumption(d.Refers),
	}
	exported.judgement = func(nodes int) formula.Formula {
		result := d.Type
		if !d.Sound {
			result = nil
		}
		answered := d.Question.Answered(notation.Hole(), result)
		printed := x.Grammar.Formula(x.Pieces(answered.Map(func(t *notation.Tree) *notation.Tree { return t.Abbreviate(nodes) })))
		if !d.Sound && answered.Found() == nil {
			return formula.Fill("%~✗", printed)
		}
		return printed
	}
	if d.Term.Is(notation.Variable) && d.Refers == nil {
		exported.Conditions = []Condition{{formula: formula.Fill("% ∈ Γ", x.Grammar.Typeset(d.Term))}}
	}
	for _, c := range x.Conditions(d) {
		c.Premise = c.Map(func(t *notation.Tree) *notation.Tree { return t.Abbreviate(conditionNodes) })
		exported.Conditions = append(exported.Conditions, Condition{c.Holds, c.Judgement == rules.Matches, x.Grammar.Formula(x.Pieces(c.Premise))})
	}
	for _, a := range d.Attempts {
		if a.Escaped != nil {
			name, result := formula.New(formula.Name, a.Escaped.Text), x.calculus.typ(x.Evaluate(&a, a.Rule.Result()))
			exported.Conditions = append(exported.Conditions, Condition{formula: formula.Fill("% ∉ FV(%)", formula.Formula{name}, Front.Type(result, conditionNodes))})
		}
	}
	var casts typing.Casts
	if d.Sound && !x.config.Precise && d.Premises != nil {
		casts = x.CastsOf(d)
	}
	for slot, premise := range d.Premises {
		if premise == nil {
			continue
		}
		sub := x.derivation(premise)
		exported.Premises = append(exported.Premises, sub)
		if casts.Demands != nil {
			sub.Demand = x.shown(premise, casts.Demands[slot])
			sub.MayFail = x.mayFail(premise.Type, casts, slot)
		}
	}
	if len(x.Grammar.TypeNames) > 0 {
		exported.Term.tree = x.unwrapped(withPrimes(d, exported.Premises))
	}
	return exported
}

func (x *exporter) shown(d *typing.Derivation, result typing.Type) Type {
	return x.calculus.typ(x.Shown(d.Question.Judgement, result))
}

func (x *exporter) unwrapped(term *notation.Tree) *notation.Tree {
	if term.Form == x.AnyTerm {
		return term.Parts[0]
	}
	return term
}

// withPrimes returns d's term with each type variable named as the types of the derivation name it.
func withPrimes(d *typing.Derivation, premises []*Derivation) *notation.Tree {
	parts := slices.Clone(d.Term.Parts)
	for slot, written := range parts {
		switch resolved := d.Parts[slot]; {
		case d.Premises[slot] != nil:
			parts[slot], premises = premises[0].Term.tree, premises[1:]
		case written.Is(notation.TypeName):
			parts[slot] = &notation.Tree{Form: written.Form, Text: resolved.Text, Span: written.Span}
		case written.IsType():
			parts[slot] = namedAs(written, resolved)
		}
	}
	return d.Term.With(parts...)
}

// namedAs gives the variables of an annotation the names of the atoms that the checker put in their place.
func namedAs(written, resolved *notation.Tree) *notation.Tree {
	switch {
	case !resolved.HasVariables():
		return written
	case written.Is(notation.TypeVariable):
		return notation.Named(written.Form.Sort, resolved.Text).At(written.Span)
	}
	parts := make([]*notation.Tree, len(written.Parts))
	for slot := range parts {
		parts[slot] = namedAs(written.Parts[slot], resolved.Parts[slot])
	}
	return written.With(parts...)
}

// mayFail reports whether a value of the type could fail the cast of a slot, or a guard on it.
func (x *exporter) mayFail(t typing.Type, casts typing.Casts, slot int) bool {
	risky := func(test typing.Test) bool { return test.Slot == slot && !x.Order.Safe(t, test.Type) }
	passes := func(g typing.Guard) bool { return !slices.ContainsFunc(g.Tests, risky) }
	return risky(typing.Test{Slot: slot, Type: casts.Demands[slot]}) || len(casts.Guards) > 0 && !slices.ContainsFunc(casts.Guards, passes)
}

func (x *exporter) assumption(a *typing.Assumption) *Assumption {
	if a != nil && x.assumptions[a] == nil {
		x.assumptions[a] = &Assumption{a.Name.Text, a.Name.Span, x.calculus.typ(a.Type), x.assumption(a.Outer), a.StandIn, a.IsTypeName()}
		if a.IsTypeName() {
			x.assumptions[a].Name = a.Type.Text
		}
	}
	return x.assumptions[a]
}
