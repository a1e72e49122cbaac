package calculus

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A Derivation shows why Context ⊢ Term : Type.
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
}

// An Assumption gives a name its type.
type Assumption struct {
	Name  string
	Span  source.Span // of the name, where it is bound
	Type  Type
	Outer *Assumption

	// StandIn is set if Type rests on an error.
	StandIn bool
}

// A Condition is a side condition with its types filled in, such as "Int ~ ?".
type Condition struct {
	Text  string
	Holds bool

	// Projection is set if it only takes a type apart, with "|>".
	Projection bool
}

// An exporter turns the checker's derivations into the exported ones.
type exporter struct {
	*Program
	*typing.Solver
	assumptions map[*typing.Assumption]*Assumption
}

func (x *exporter) derivation(d *typing.Derivation) *Derivation {
	exported := &Derivation{
		Rule: strings.Join(x.Names(d), ", "), Context: x.assumption(d.Context), Term: Term{x.Grammar, d.Term}, Type: x.calculus.typ(d.Type),
		Failed: d.Failed, Derived: d.Sound, Refers: x.assumption(d.Refers),
	}
	if d.Term.Is(notation.Variable) {
		if d.Failed {
			exported.Conditions = []Condition{{Text: d.Term.Text + " ∈ Γ"}}
		}
		return exported
	}
	for _, c := range x.Conditions(d) {
		const nodes = 60
		c.Left, c.Right = c.Left.Abbreviate(nodes), c.Right.Abbreviate(nodes)
		exported.Conditions = append(exported.Conditions, Condition{notation.Text(x.Pieces(c.Premise)), c.Holds, c.Relation == rules.Matches})
	}
	var casts typing.Casts
	if d.Sound && !x.config.Precise {
		casts = x.Casts(d.Term.Form, d.Parts, d.Types())
	}
	for slot, premise := range d.Premises {
		if premise == nil {
			continue
		}
		sub := x.derivation(premise)
		if exported.Premises = append(exported.Premises, sub); casts.Demands != nil {
			sub.Demand = x.calculus.typ(casts.Demands[slot])
			sub.MayFail = x.mayFail(premise.Type, casts, slot)
		}
	}
	return exported
}

// mayFail reports whether a value of the type could fail the cast of a slot, or a guard on it.
func (x *exporter) mayFail(t typing.Type, casts typing.Casts, slot int) bool {
	risky := func(test typing.Test) bool { return test.Slot == slot && !x.Order.Safe(t, test.Type) }
	passes := func(g typing.Guard) bool { return !slices.ContainsFunc(g.Tests, risky) }
	return risky(typing.Test{Slot: slot, Type: casts.Demands[slot]}) || len(casts.Guards) > 0 && !slices.ContainsFunc(casts.Guards, passes)
}

func (x *exporter) assumption(a *typing.Assumption) *Assumption {
	if a != nil && x.assumptions[a] == nil {
		x.assumptions[a] = &Assumption{a.Name.Text, a.Name.Span, x.calculus.typ(a.Type), x.assumption(a.Outer), a.StandIn}
	}
	return x.assumptions[a]
}
