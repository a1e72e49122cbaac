package typecheck

import (
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

var nowhere source.Span

func show(s gradual.Type) string {
	const nodes = 40
	return "`" + s.Abbreviate(nodes) + "`"
}

func tooLarge(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "written out, this type has more than %d nodes", source.MaxNodes)
}

// mismatch explains why found is not a subtype of needed.
func (r *rule[T]) mismatch(found judgement[T], needed sourced[T], role string) *source.Diagnostic {
	have, want := r.toGradual(found.typ), r.toGradual(needed.typ)
	d := source.Errorf(source.Type, found.term.Span(), "this %s has type %s, but %s is needed", role, show(have), show(want))
	clash := gradual.Explain(have, want)
	if clash == nil { // the operators are someone else's
		return d
	}
	for _, p := range clash.Path {
		found.origin, needed.origin = originOfPart(found.origin, p), originOfPart(needed.origin, p)
	}
	if len(clash.Path) > 0 || clash.Missing != "" {
		d.Notef(nowhere, "%v", clash)
	}
	if clash.Reversed && gradual.Subtype(clash.Super, clash.Sub) {
		d.Notef(nowhere, "functions are contravariant: one that stands in for another must accept every argument that the other does")
	}
	r.noteNeed(d, needed.origin)
	lacking := found
	if clash.Reversed {
		lacking.origin = needed.origin
	}
	if clash.Missing != "" {
		r.explainMissingField(d, lacking.origin, clash.Sub, clash.Missing)
	} else {
		noteOrigin(d, found)
	}
	if e, ok := r.term.(*syntax.Binary); ok && e.Op == syntax.Sub && e.Left == found.term && have.Head() == types.ArrowHead {
		d.Hintf("a negative argument needs parentheses: `f (-1)`")
	}
	if clash.Sub == gradual.Any && !clash.Reversed {
		hintAtAny(d, found.origin)
	}
	return d
}

func (r *rule[T]) noteNeed(d *source.Diagnostic, origin syntax.Node) {
	if origin != syntax.Node(r.term) {
		if _, annotation := origin.(syntax.Type); annotation {
			d.Notef(origin.Span(), "the need comes from this annotation")
		} else {
			d.Notef(origin.Span(), "the need comes from the type of this")
		}
		return
	}
	switch e := r.term.(type) {
	case *syntax.If:
		d.Notef(nowhere, "`if` chooses by a `Bool`")
	case *syntax.Unary:
		noteOperator(d, e.Op)
	case *syntax.Binary:
		noteOperator(d, e.Op)
	}
}

func noteOperator(d *source.Diagnostic, op syntax.Op) {
	if op.IsLogical() {
		d.Notef(nowhere, "`%s` works on booleans", op)
	} else {
		d.Notef(nowhere, "`%s` works on integers", op)
	}
}

// noteOrigin points to where a term got its type, if that is somewhere else.
func noteOrigin[T any](d *source.Diagnostic, j judgement[T]) {
	if j.origin == nil {
		return
	}
	origin, term := j.origin.Span(), j.term.Span()
	if origin.File != term.File || origin.Start < term.Start || origin.End > term.End {
		d.Notef(origin, "the type found comes from here")
	}
}

func hintAtAny(d *source.Diagnostic, origin syntax.Node) {
	switch origin.(type) {
	case *syntax.If, *syntax.Case:
		d.Notef(nowhere, "the type is `any` because the branches have nothing else in common")
	}
	d.Hintf("`any` holds every value and so allows no use; for a value that is checked when it is used, write `?`")
}

// noSuchPart explains why a term is no function, pair or sum, or lacks a field.
func (r *rule[T]) noSuchPart(whole judgement[T], p types.Part) *source.Diagnostic {
	have := r.toGradual(whole.typ)
	if have.Head() == types.RecordHead && p.Head() == types.RecordHead {
		d := source.Errorf(source.Type, r.term.Span(), "the type %s has no field %s", show(have), source.Quote(p.Label()))
		r.explainMissingField(d, whole.origin, have, p.Label())
		return d
	}
	d := source.Errorf(source.Type, whole.term.Span(), "this has type %s, but %s is needed", show(have), shape.Noun(p.Head()))
	switch e := r.term.(type) {
	case *syntax.App:
		d.Notef(e.Arg.Span(), "it is applied to this argument")
	case *syntax.Case:
		d.Notef(nowhere, "`case` takes apart a value made with `inl` or `inr`")
	default:
		d.Notef(nowhere, "the %v is taken from it", p)
	}
	noteOrigin(d, whole)
	if have == gradual.Any {
		hintAtAny(d, whole.origin)
	}
	return d
}

// rememberHiding keeps the type that a value had before an ascription.
func (c *checker[T]) rememberHiding(annotation syntax.Type, before T) {
	if form, ok := annotation.(*syntax.TypeForm); ok && form.Head != types.RecordHead {
		return
	}
	if c.hiding == nil {
		c.hiding = map[syntax.Node]T{}
	}
	c.hiding[annotation] = before
}

func (c *checker[T]) explainMissingField(d *source.Diagnostic, origin syntax.Node, record gradual.Type, label string) {
	_, annotated := origin.(syntax.Type)
	if before, ascribed := c.hiding[origin]; ascribed {
		if part, had := c.toGradual(before).Part(types.Field(label)); had && part != gradual.Unknown {
			d.Notef(origin.Span(), "the field was there until this annotation hid it")
			d.Hintf("list the field there, or end the record type with `?` to keep further fields")
			return
		}
	}
	if annotated {
		d.Notef(origin.Span(), "this annotation hides every field that it does not list")
	}
	if c.worthSuggesting() {
		var labels []string
		for p := range record.Parts() {
			labels = append(labels, p.Label())
		}
		c.didYouMean(d, label, labels)
	}
}

// reportImprecise reports what keeps an annotation out of the precise system.
// An alias has been reported where it was defined.
func (env *environment) reportImprecise(t syntax.Type, owner syntax.Node) {
	const unknown = "the precise system has no `?`"
	switch t := t.(type) {
	case nil:
		what := "the result of this recursive function"
		if name, ok := owner.(syntax.Name); ok {
			what = "the parameter " + source.Quote(name.Text)
		}
		env.report(source.Errorf(source.Type, owner.Span(), "%s needs an annotation", what).
			Notef(nowhere, "a missing annotation means `?`, and %s", unknown))
	case *syntax.TypeForm:
		if t.Head == gradual.UnknownHead || t.Open {
			env.report(source.Errorf(source.Type, t.At, unknown))
		}
		for _, part := range t.Parts {
			env.reportImprecise(part.Type, owner)
		}
	}
}
