package eval

import (
	"slices"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/internal/arith"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A term is a program in the middle of a small-step run. It is a source term in
// which casts have replaced the ascriptions and values have replaced some
// variables. Terms are immutable.
//
//	t ::= v | t :: ⟨ε⟩ | any other form of the language, over terms t
//	v ::= ⟨ε⟩ u       u ::= true | false | n | \x. t | (u, u) | inl u | inr u | {l = u, …} | C v … v
//
// A constructor C with fewer values than it has fields is a function.
type term struct {
	// from is the source term's derivation, which gives the form. A cast has none.
	// That of C v … v is the name C, and its subterms are the values.
	from derivation
	sub  []*term

	// evidence is that of a cast or a value. The evidence of a pair, a sum or a record
	// covers its components, whose own is out of date. A constructor's fields keep theirs.
	evidence evidence
	isValue  bool
	wasCast  bool  // the evidence is no longer what the value started with
	closed   bool  // the value has been substituted, so it has no free variables
	number   int64 // an integer, or a boolean as 0 or 1

	// A cast goes from the type of operand, the source term in whose place it stands, to target.
	operand derivation
	target  gradual.Type

	recursive *definition // what a variable of a local let rec stands for
	call      derivation  // the application that has reduced to this term, for an error to cite
}

// A definition is a value that terms refer to by name: one of the top level, or
// a function of a let rec that has been entered.
type definition struct {
	name      string
	value     *term
	typ       gradual.Type
	order     int  // a definition refers to no later one, except within a let rec
	recursive bool // it can be written as a member of a let rec

	// visibleUntil is the last item in which the program's text can use the name.
	// A local definition is visible in none.
	visibleUntil int

	at          source.Span            // of the name, at the top level
	constructor *typecheck.Constructor // if it is one; it then has no value
}

// form returns the source term, or nil for a cast.
func (t *term) form() syntax.Expr {
	if t.from == nil {
		return nil
	}
	return t.from.Term
}

// castTerm is t :: ⟨ε⟩, or t if there is no evidence to append.
func castTerm(t *term, operand derivation, target gradual.Type, e evidence) *term {
	if e == nil {
		return t
	}
	return &term{sub: []*term{t}, operand: operand, target: target, evidence: e}
}

// elaborate makes the casts of a derivation explicit.
func elaborate(kind design, d derivation) *term {
	t := &term{from: d, sub: make([]*term, len(d.Premises))}
	for i, premise := range d.Premises {
		target, demanded := kind.demand(d, i)
		t.sub[i] = castTerm(elaborate(kind, premise), premise, target, demanded)
	}
	switch e := d.Term.(type) {
	case *syntax.Ascribe:
		return t.sub[0]
	case *syntax.Bool:
		return scalar(kind, d, arith.Bit(e.Value))
	case *syntax.Int:
		return scalar(kind, d, e.Value)
	case *syntax.Unary:
		if literal, ok := e.Operand.(*syntax.Int); ok { // a step from -5 to -5 would only puzzle
			return scalar(kind, d, -literal.Value)
		}
	case *syntax.Lambda:
		t.isValue = true // its evidence is filled in by evidenceOf
	case *syntax.Var:
		t.isValue = t.constructor() != nil
	}
	return t.settled()
}

// constructor returns C if t is C v … v, and otherwise nil.
func (t *term) constructor() *typecheck.Constructor {
	if t.from == nil {
		return nil
	}
	return casts.ConstructorOf(t.from)
}

// withField is the value C v … v with one more, and with its own evidence.
func (t *term) withField(v *term) *term {
	return &term{from: t.from, sub: append(slices.Clip(t.sub), v), isValue: true}
}

// settled takes an application of a constructor for the value that it is, once the
// argument has been cast to the field's type. A step from Cons 1 to Cons 1 would only puzzle.
func (t *term) settled() *term {
	if _, applies := t.form().(*syntax.App); !applies {
		return t
	}
	function, argument := t.sub[0], t.sub[1]
	if constructor := function.constructor(); constructor != nil && function.head() == types.ArrowHead && !function.wasCast &&
		argument.isValue && gradual.Equal(t.from.Premises[1].Cast.To, constructor.Fields[len(function.sub)].Type) {
		return function.withField(argument)
	}
	return t
}

// scalar is the integer or boolean that the term of d gave.
func scalar(kind design, d derivation, number int64) *term {
	return &term{from: d, evidence: kind.own(d), isValue: true, number: number}
}

// evidenceOf returns a value's evidence. That of a lambda is built on demand,
// since nested lambdas would each build that of all the inner ones.
func evidenceOf(kind design, v *term) evidence {
	switch {
	case v.evidence != nil:
		return v.evidence
	case v.constructor() != nil:
		return chain{casts.Constructed(kind.(chainDesign).NewEvidence, v.from, len(v.sub))}
	}
	return kind.own(v.from)
}

func (t *term) withSub(i int, sub *term) *term {
	changed := *t
	changed.sub = slices.Clone(t.sub)
	changed.sub[i] = sub
	return changed.settled()
}

func (t *term) withEvidence(old, e evidence) *term {
	changed := *t
	changed.evidence, changed.wasCast = e, t.wasCast || !e.equal(old)
	return &changed
}

// within returns t as what is left of a call. A value has left every call.
func (t *term) within(call derivation) *term {
	if t.isValue || t.call != nil || call == nil {
		return t
	}
	marked := *t
	marked.call = call
	return &marked
}

// component takes a part of a data value, with that part of its evidence.
func (t *term) component(kind design, p types.Part) (*term, bool) {
	if t.head() != p.Head() {
		return nil, false
	}
	i := slices.Index(casts.Components(t.form()), p)
	if i < 0 {
		return nil, false
	}
	return t.sub[i].withEvidence(evidenceOf(kind, t.sub[i]), chain{chainOf(kind, t).Part(p)}), true
}

// replaceVariables rebuilds t with what replace makes of each variable.
func (t *term) replaceVariables(replace func(variable *term) *term) *term {
	if _, variable := t.form().(*syntax.Var); variable && t.recursive == nil && !t.isValue {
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
	return rebuilt.settled()
}

// substitute is t[x ↦ v]. A variable knows its binder, and not only its name, so
// nothing can be captured. Keeping the names apart is left to printing (names.go).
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

// ownType returns the type of t before any cast.
func (t *term) ownType() gradual.Type {
	own := t.from.Type
	for i := 0; t.constructor() != nil && i < len(t.sub); i++ {
		own = part(own, types.Cod)
	}
	return own
}

// head returns the type constructor that the value t was made with.
func (t *term) head() types.Head { return t.ownType().Head() }

func viewTerm(v *term) shape.ValueView[*term] {
	view := shape.ValueView[*term]{Head: v.head(), Number: v.number}
	if view.Head == types.DataHead {
		view.Constructor, view.Children = v.constructor().Name.Text, shape.Positional(v.sub)
	} else if casts.IsData(v.form()) {
		for i, p := range casts.Components(v.form()) {
			view.Children = append(view.Children, shape.Child[*term]{Part: p, Value: v.sub[i]})
		}
		view.Children.Sort()
	}
	return view
}
