package typecheck

import (
	"example.com/agt/gradual"
	"example.com/agt/internal/namesake"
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
	shown := namesake.TellApart(have, want)
	d := source.Errorf(source.Type, found.term.Span(), "this %s has type %s, but %s is needed", role, show(shown[0]), show(shown[1]))
	r.noteNamesakes(d, have, want)
	clash := gradual.Explain(have, want)
	if clash == nil { // the operators are someone else's
		return d
	}
	if len(clash.Path) > 0 || clash.Missing != "" {
		d.Notef(nowhere, "%v", clash)
	}
	if clash.Reversed && gradual.Subtype(clash.Super, clash.Sub) {
		d.Notef(nowhere, "functions are contravariant: one that stands in for another must accept every argument that the other does")
	}
	sub, super := found.origin.Part(clash.Path...), needed.origin.Part(clash.Path...)
	r.noteNeed(d, super)
	if clash.Missing == "" {
		noteOrigin(d, sub)
	}
	if clash.Reversed {
		sub, super = super, sub
	}
	switch {
	case clash.Missing != "":
		r.explainMissingField(d, sub, clash.Sub, fieldNeed{clash.Missing, labelIn(super, clash.Missing), clash.Super})
	case clash.Sub == gradual.Any && !clash.Reversed: // in reverse, it is the function that is too narrow
		r.mend(d, sub, types.AnyHead, "")
	case clash.Super == gradual.None:
		r.mend(d, super, types.NoneHead, "")
	}
	if e, ok := r.term.(*syntax.Binary); ok && (e.Op == syntax.Equal || e.Op == syntax.NotEqual) {
		r.hintAtMatch(d, have)
	}
	if e, ok := r.term.(*syntax.Binary); ok && e.Op == syntax.Sub && e.Left == found.term && have.Head() == types.ArrowHead {
		hintAtNegativeArgument(d, e, have)
	}
	return d
}

// mend is [Origin.Mend], but proposes no "?" in the precise system.
func (c *checker[T]) mend(d *source.Diagnostic, origin Origin, head types.Head, field string) {
	_, hasUnknown := c.fromGradual(gradual.Unknown)
	origin.explain(d, mending{head: head, field: field}, hasUnknown)
}

// hintAtNegativeArgument reads "f -1" as the call that it was meant to be.
func hintAtNegativeArgument(d *source.Diagnostic, e *syntax.Binary, function gradual.Type) {
	file := e.At.File
	if dom, _ := function.Part(types.Dom); file == nil || !gradual.Subtype(gradual.Int, dom) {
		return
	}
	// In "f -1 2 * 3" the argument ends at the 1.
	end := e.At.End
	for operand := syntax.Node(e.Right); operand.Span().End == end; {
		rule := RuleFor(operand.(syntax.Expr))
		if rule != "App" && rule != "Arith" || syntax.Children(operand)[0].Span().Start != operand.Span().Start {
			break
		}
		operand = syntax.Children(operand)[0]
		end = operand.Span().End
	}
	d.Fix("a negative argument needs parentheses: `f (-1)`", insert(file, skipClosing(e.Left.Span()), "("), insert(file, end, ")"))
}

func (r *rule[T]) noteNeed(d *source.Diagnostic, origin Origin) {
	match, isMatch := r.term.(*syntax.Match)
	switch {
	case origin.IsAnnotation():
		d.Notef(origin.Span(), "the need comes from this annotation")
		return
	case isMatch && origin == placeOf(match.Arms[0].Constructor):
		d.Notef(origin.Span(), "the first arm decides the data type")
		return
	case origin != Origin{r.term}:
		d.Notef(origin.Span(), "the need comes from the type of this")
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

// noteOrigin points to where the term that d marks got its type, if that is somewhere else.
func noteOrigin(d *source.Diagnostic, origin Origin) {
	if origin != (Origin{}) && !within(origin.Span(), d.Span) {
		d.Notef(origin.Span(), "the type found comes from here")
	}
}

// noSuchPart explains why a term is no function, pair or sum, or lacks a field.
func (r *rule[T]) noSuchPart(whole judgement[T], p types.Part) *source.Diagnostic {
	have := r.toGradual(whole.typ)
	if have.Head() == types.RecordHead && p.Head() == types.RecordHead {
		d := source.Errorf(source.Type, r.term.Span(), "the type %s has no field %s", show(have), source.Quote(p.Label()))
		r.explainMissingField(d, whole.origin, have, fieldNeed{p.Label(), lastWord(d.Span, p.Label()), gradual.Ground(p)})
		return d
	}
	d := source.Errorf(source.Type, whole.term.Span(), "this has type %s, but %s is needed", show(have), shape.Noun(p.Head()))
	switch e := r.term.(type) {
	case *syntax.App:
		d.Notef(e.Arg.Span(), "it is applied to this argument")
	case *syntax.Case:
		d.Notef(nowhere, "the arms `inl` and `inr` take apart a sum")
		r.hintAtMatch(d, have)
	default:
		d.Notef(nowhere, "the %v is taken from it", p)
		r.hintAtMatch(d, have)
	}
	noteOrigin(d, whole.origin)
	if have == gradual.Any {
		r.mend(d, whole.origin, types.AnyHead, "")
	}
	return d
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
