package eval

import (
	"slices"

	"example.com/agt/eval/internal/arith"
	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A term is a program in the middle of a small-step run. It is a source term in
// which casts have replaced the ascriptions and values have replaced some
// variables. Terms are immutable.
//
//	t ::= v | t :: ⟨ε⟩ | any other form of the language, over terms t
//	v ::= ⟨ε⟩ u       u ::= true | false | n | \x. t | (u, u) | inl u | inr u | {l = u, …}
type term struct {
	// from is the source term's derivation, which gives the form. A cast has none.
	from *typecheck.Derivation
	sub  []*term

	// evidence is that of a cast or a value. The evidence of a data value covers
	// its components, whose own is out of date.
	evidence gradual.Evidence
	isValue  bool
	wasCast  bool  // the evidence is no longer what the value started with
	closed   bool  // the value has been substituted, so it has no free variables
	number   int64 // an integer, or a boolean as 0 or 1

	// recursive is what a variable of a local let rec stands for.
	recursive *term
}

// form returns the source term, or nil for a cast.
func (t *term) form() syntax.Expr {
	if t.from == nil {
		return nil
	}
	return t.from.Term
}

func castTerm(operand *term, evidence gradual.Evidence) *term {
	return &term{sub: []*term{operand}, evidence: evidence}
}

// elaborate makes the casts of a derivation explicit.
func elaborate(design Casts, d *typecheck.Derivation) *term {
	t := &term{from: d, sub: make([]*term, len(d.Premises))}
	for i, premise := range d.Premises {
		if t.sub[i] = elaborate(design, premise); casts.Needed(premise) {
			t.sub[i] = castTerm(t.sub[i], design.NewEvidence(premise.Cast.To, premise.Cast.Origin))
		}
	}
	switch e := d.Term.(type) {
	case *syntax.Ascribe:
		return t.sub[0]
	case *syntax.Bool:
		return scalar(design, d, arith.Bit(e.Value))
	case *syntax.Int:
		return scalar(design, d, e.Value)
	case *syntax.Unary:
		if literal, ok := e.Operand.(*syntax.Int); ok { // a step from -5 to -5 would only puzzle
			return scalar(design, d, -literal.Value)
		}
	case *syntax.Lambda:
		t.isValue = true // its evidence is filled in by evidenceOf
	}
	return t
}

// scalar is the integer or boolean that the term of d gave.
func scalar(design Casts, d *typecheck.Derivation, number int64) *term {
	return &term{from: d, evidence: casts.Own(design.NewEvidence, d), isValue: true, number: number}
}

// evidenceOf returns a value's evidence. That of a lambda is built on demand,
// since nested lambdas would each build that of all the inner ones.
func evidenceOf(design Casts, v *term) gradual.Evidence {
	if _, lambda := v.form().(*syntax.Lambda); lambda && v.evidence == (gradual.Evidence{}) {
		return casts.Own(design.NewEvidence, v.from)
	}
	return v.evidence
}

func (t *term) withSub(i int, sub *term) *term {
	changed := *t
	changed.sub = slices.Clone(t.sub)
	changed.sub[i] = sub
	return &changed
}

func (t *term) withEvidence(old, evidence gradual.Evidence) *term {
	changed := *t
	changed.evidence, changed.wasCast = evidence, t.wasCast || !evidence.Equal(old)
	return &changed
}

// component takes a part of a data value, with that part of its evidence.
func (t *term) component(design Casts, p types.Part) (*term, bool) {
	if !casts.IsData(t.form()) {
		return nil, false
	}
	i := slices.Index(casts.Components(t.form()), p)
	if i < 0 {
		return nil, false
	}
	return t.sub[i].withEvidence(evidenceOf(design, t.sub[i]), t.evidence.Part(p)), true
}

// replaceVariables rebuilds t with what replace makes of each variable.
func (t *term) replaceVariables(replace func(variable *term) *term) *term {
	if _, variable := t.form().(*syntax.Var); variable && t.recursive == nil {
		return replace(t)
	}
	if t.closed || len(t.sub) == 0 {
		return t
	}
	rebuilt := *t
	rebuilt.sub = make([]*term, len(t.sub))
	for i, sub := range t.sub {
		rebuilt.sub[i] = sub.replaceVariables(replace)
	}
	return &rebuilt
}

// substitute is t[x ↦ v]. Since v is closed, nothing can be captured.
func (t *term) substitute(x *typecheck.Assumption, v *term) *term {
	closed := *v
	closed.closed = true
	return t.replaceVariables(func(variable *term) *term {
		if variable.from.Refers == x {
			return &closed
		}
		return variable
	})
}

// head returns the constructor that the value t was made with.
func (t *term) head() types.Head { return t.from.Type.Head() }

func viewTerm(v *term) shape.ValueView[*term] {
	view := shape.ValueView[*term]{Head: v.head(), Number: v.number}
	if !casts.IsData(v.form()) {
		return view
	}
	for i, p := range casts.Components(v.form()) {
		view.Children = append(view.Children, shape.Child[*term]{Part: p, Value: v.sub[i]})
	}
	view.Children.Sort()
	return view
}
