package typecheck

import (
	"fmt"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A Rule is the name of a typing rule. The paper puts "G-" before the names of
// the gradual ones.
type Rule string

// RuleFor returns the one rule that can type e: Var, Bool, Lam, App, If or Coe
// in the paper's calculus; Int, Arith, Compare, Logic, Let or LetRec; Pair,
// Proj, Inj, Case, Record, Field or Match.
func RuleFor(e syntax.Expr) Rule {
	switch e := e.(type) {
	case *syntax.Var:
		return "Var"
	case *syntax.Bool:
		return "Bool"
	case *syntax.Int:
		return "Int"
	case *syntax.Lambda:
		return "Lam"
	case *syntax.App:
		return "App"
	case *syntax.If:
		return "If"
	case *syntax.Ascribe:
		return "Coe"
	case *syntax.Unary:
		return operatorRule(e.Op)
	case *syntax.Binary:
		return operatorRule(e.Op)
	case *syntax.Let:
		if e.Binding.Rec {
			return "LetRec"
		}
		return "Let"
	case *syntax.Pair:
		return "Pair"
	case *syntax.Record:
		return "Record"
	case *syntax.Project:
		if e.Part.Head() == types.RecordHead {
			return "Field"
		}
		return "Proj"
	case *syntax.Inject:
		return "Inj"
	case *syntax.Case:
		return "Case"
	case *syntax.Match:
		return "Match"
	}
	panic(forgotten(e))
}

// forgotten is the panic of a switch that has no case for the form of e.
func forgotten(e syntax.Expr) string { return fmt.Sprintf("typecheck: no case for the form %T", e) }

func operatorRule(op syntax.Op) Rule {
	switch {
	case op.IsComparison():
		return "Compare"
	case op.IsLogical():
		return "Logic"
	}
	return "Arith"
}

// A Derivation shows why Context ⊢ Term : Type.
type Derivation struct {
	Rule    Rule
	Context *Assumption // the innermost local assumption, or nil
	Term    syntax.Expr
	Type    gradual.Type
	Origin  Origin // of Type

	Premises   []*Derivation // one for each subterm, in source order
	Conditions []Condition

	// Failed is set if this very rule could not be applied. Type is then only a
	// stand-in.
	Failed bool

	// Unfounded is set if the judgement has not been derived: its rule Failed, a
	// premise is Unfounded, or it uses a name or an alias whose own definition has
	// an error. Type is then what checking went on with, and not a fact. Conditions
	// leaves out those that hold only of such a type.
	Unfounded bool

	// Refers is the assumption that the rule Var uses.
	Refers *Assumption

	// Arms has the constructor of each arm of the rule Match, and nil for "_".
	Arms []*Constructor

	// Cast is what the enclosing rule asks of the term's value.
	Cast Cast
}

// A Cast is the run-time counterpart of a side condition. The zero Cast is to
// "?", and does nothing.
type Cast struct {
	To     gradual.Type
	Origin source.Span // the place to blame if the value does not fit

	// Demand is where To comes from: for an argument, most often the annotation of
	// a parameter. It is zero if the rule only takes a part.
	Demand Origin
}

// A ConditionKind tells the forms of side condition apart.
type ConditionKind int

// The side conditions.
const (
	SubtypeCondition ConditionKind = iota // Left <: Right
	PartCondition                         // that Part of Left is Result
	JoinCondition                         // Left ∨ Right = Result
)

// A Condition is a side condition of a rule. Its Kind says which fields count.
type Condition struct {
	Kind                ConditionKind
	Left, Right, Result gradual.Type
	Part                types.Part
	Holds               bool

	// Evidence says why a SubtypeCondition holds. The checker leaves it nil, and
	// package eval fills it in on request.
	Evidence fmt.Stringer
}
