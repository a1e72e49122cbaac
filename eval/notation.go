package eval

import (
	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// shown is a term as syntax, before it has been put in its place.
type shown struct {
	expr   syntax.Expr
	typ    gradual.Type // that the checker would give expr
	elided bool

	term    *term       // if it is a value or a cast
	operand syntax.Expr // of a cast
}

// A notation is a way to write what the source language lacks: casts, and values with evidence.
type notation interface {
	value(v *term, bare shown) shown
	cast(s *showing, t *term, operand shown) shown

	// at writes a term where its type should be t.
	at(s *showing, inner shown, t gradual.Type) syntax.Expr

	// field writes a value as the argument of a constructor, for a field of type t.
	field(s *showing, inner shown, t gradual.Type) syntax.Expr

	// premise writes a term as the ith subterm of the term that a rule types.
	premise(s *showing, rule derivation, i int, inner shown) syntax.Expr
}

// castNotation writes evidence into the term: t :: ⟨ε⟩ and ⟨ε⟩ v.
type castNotation struct{}

func (castNotation) value(v *term, bare shown) shown {
	if v.wasCast {
		bare.expr = &syntax.App{Func: &syntax.Var{Name: v.evidence.String()}, Arg: bare.expr}
	}
	return bare
}

func (castNotation) cast(_ *showing, t *term, operand shown) shown {
	return shown{expr: &syntax.Ascribe{Operand: operand.expr, Type: &syntax.TypeName{Name: t.evidence.String()}}}
}

func (castNotation) at(_ *showing, inner shown, _ gradual.Type) syntax.Expr { return inner.expr }

func (castNotation) field(_ *showing, inner shown, _ gradual.Type) syntax.Expr { return inner.expr }

func (castNotation) premise(_ *showing, _ derivation, _ int, inner shown) syntax.Expr {
	return inner.expr
}

// sourceNotation writes a term that the checker accepts, and in which each rule
// has the types that it had in the source. The evidence is kept on the side.
type sourceNotation struct {
	design
	evidence map[syntax.Expr]evidence // for the side condition on that subterm
	joins    []typecheck.Condition    // of the rules written
}

func newSourceNotation(s Step) *sourceNotation {
	n := &sourceNotation{evidence: map[syntax.Expr]evidence{}}
	if s.run != nil {
		n.design = s.run.design
	}
	return n
}

func (n *sourceNotation) value(v *term, bare shown) shown {
	bare.term = v
	return bare
}

func (n *sourceNotation) cast(s *showing, t *term, operand shown) shown {
	inner := through(s, n.at(s, operand, t.operand.Type), t.operand.Type, t.evidence, t.target)
	n.evidence[inner] = t.evidence
	return shown{expr: ascribe(s, inner, t.target), typ: t.target, term: t, operand: inner}
}

func (n *sourceNotation) at(s *showing, inner shown, t gradual.Type) syntax.Expr {
	if inner.elided || gradual.Equal(inner.typ, t) && (inner.term == nil || !inner.term.wasCast) {
		return inner.expr
	}
	return ascribe(s, n.withEvidence(s, inner, t), t)
}

func (n *sourceNotation) field(s *showing, inner shown, t gradual.Type) syntax.Expr {
	return n.withEvidence(s, inner, t)
}

// withEvidence writes a term that is about to be taken at the type t. If it is a
// value, its evidence becomes that of the side condition above it.
func (n *sourceNotation) withEvidence(s *showing, inner shown, t gradual.Type) syntax.Expr {
	if v := inner.term; v != nil && v.isValue && !inner.elided {
		if v.wasCast {
			inner.expr = through(s, inner.expr, inner.typ, v.evidence, t)
		}
		n.evidence[inner.expr] = evidenceOf(n.design, v)
	}
	return inner.expr
}

// through ascribes to e what its evidence remembers besides the types from and to,
// with a "?" between two types that the checker would not relate.
func through(s *showing, e syntax.Expr, from gradual.Type, known evidence, to gradual.Type) syntax.Expr {
	history, isChain := known.(chain)
	if !isChain {
		return e
	}
	if history.Size() > shownNodes {
		s.abbreviated = true
		return &syntax.Ascribe{Operand: e, Type: &syntax.TypeName{Name: "…"}}
	}
	between := ascriptions(from, history.Evidence, to)
	for i, t := range append(between, to) {
		if !gradual.Subtype(from, t) {
			e = ascribe(s, e, gradual.Unknown)
		}
		if from = t; i < len(between) {
			e = ascribe(s, e, t)
		}
	}
	return e
}

func (n *sourceNotation) premise(s *showing, rule derivation, i int, inner shown) syntax.Expr {
	if i == 0 {
		n.joins = append(n.joins, rule.Conditions...)
	}
	premise, role := rule.Premises[i], casts.RoleOf(rule, i)
	isValue := inner.term != nil && inner.term.isValue
	switch {
	case inner.term != nil && inner.term.operand == premise && role != casts.Kept: // the rule's own cast is still to come
		if s.redex == inner.expr {
			s.redex = inner.operand
		}
		return inner.operand
	case isValue && role == casts.Subsumed:
		return n.withEvidence(s, inner, premise.Cast.To)
	case isValue && role == casts.TakenApart && premise.Type == gradual.Unknown:
		return n.at(s, inner, premise.Cast.To)
	}
	return n.at(s, inner, premise.Type)
}

func ascribe(s *showing, e syntax.Expr, t gradual.Type) syntax.Expr {
	return &syntax.Ascribe{Place: syntax.Place{At: e.Span()}, Operand: e, Type: s.annotation(t)}
}
