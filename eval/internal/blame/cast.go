package blame

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// Cast points at both ends of a conflict: first the place whose type cannot be
// met, then in its first note the earlier place that it contradicts.
func (s Scene) Cast(c *gradual.Conflict) *source.Diagnostic {
	earlier, later := c.Sub, c.Super
	if c.Reversed {
		earlier, later = later, earlier
	}
	reason := *c
	reason.Path = nil
	d := source.Errorf(source.Cast, later.Origin, "%v", &reason).Notef(earlier.Origin, "%s", describe(c, earlier))

	if name := c.Sub.Name; name.Against(c.Super.Name) != name.Text {
		d.Notef(source.Span{}, "each declaration of `%s` makes a new type, and the numbers count them", name.Text)
	}

	sub, super := s.originOf(c.Sub), s.originOf(c.Super)
	switch need := super.Span(); {
	case need.File == nil, within(need, c.Super.Origin), within(c.Super.Origin, need):
	case super.IsAnnotation():
		d.Notef(need, "the need comes from this annotation")
	case c.Super.Head != types.NoneHead:
		d.Notef(need, "the need comes from the type of this")
	}
	// The first link of a value is its own text, and needs no explaining.
	imposed := c.Sub.Head == types.AnyHead || c.Hidden || slices.Contains(c.Sub.Path, types.Dom)
	if imposed && sub.IsAnnotation() && !within(sub.Span(), c.Sub.Origin) {
		d.Notef(sub.Span(), "%s comes from this annotation", subjectOf(c))
	}
	switch {
	case c.Sub.Head == types.AnyHead:
		if joined := s.mend(d, sub, types.AnyHead, ""); joined {
			d.Message = fmt.Sprintf("a value from branches that were joined to `any` cannot be used as %s", nounOf(c, c.Super))
		}
	case c.Missing != "" && imposed:
		s.mend(d, sub, types.RecordHead, c.Missing)
	case c.Super.Head == types.NoneHead:
		d.Notef(source.Span{}, "no value has the type `none`")
		s.mend(d, super, types.NoneHead, "")
	}
	if len(later.Path) > 0 {
		d.Message = "in " + partOf(later.Path, "this") + ", " + d.Message
	}
	return s.Locate(d)
}

func describe(c *gradual.Conflict, earlier gradual.Link) string {
	subject := "the value"
	if len(earlier.Path) > 0 {
		subject = partOf(earlier.Path, "the")
	}
	switch {
	case c.Reversed && c.Missing != "":
		return "here " + subject + " must have that field"
	case c.Reversed:
		return "here " + subject + " must be " + nounOf(c, earlier)
	case c.Hidden:
		return "a closed record type hid the field here"
	case c.Missing != "":
		return "the record lacks that field here"
	case earlier.Head == types.AnyHead:
		return "here " + subject + " took the type `any`, and an upcast is final"
	}
	return "here " + subject + " is " + nounOf(c, earlier)
}

// nounOf names a value at one of the two links of a conflict.
func nounOf(c *gradual.Conflict, link gradual.Link) string {
	if link.Name == c.Sub.Name {
		return shape.NounAgainst(link.Head, link.Name, c.Super.Name)
	}
	return shape.NounAgainst(link.Head, link.Name, c.Sub.Name)
}

func subjectOf(c *gradual.Conflict) string {
	if c.Sub.Head == types.DataHead {
		return "the `" + c.Sub.Name.Against(c.Super.Name) + "`"
	}
	if symbol := c.Sub.Head.String(); len(shape.FixedParts(c.Sub.Head)) == 0 && c.Sub.Head != types.RecordHead {
		return "the `" + symbol + "`"
	}
	_, noun, _ := strings.Cut(shape.Noun(c.Sub.Head), " ")
	return "the " + noun + " type"
}

// partOf words a path with the thing that it starts from: "the argument of this function".
func partOf(path []types.Part, article string) string {
	return shape.Describe(path) + " of " + article + strings.TrimPrefix(shape.Noun(path[0].Head()), "a")
}

// originOf finds where the type of a link was written or made. Evidence keeps only
// a span, so this searches the derivations for the cast or the term that has it.
// Of two at one place the inner is taken, since the value met that first.
func (s Scene) originOf(link gradual.Link) (found typecheck.Origin) {
	if link.Origin.File == nil {
		return found
	}
	fits := func(t gradual.Type) bool {
		for _, p := range link.Path {
			t, _ = t.Part(p)
		}
		return t.Head() == link.Head && t.Name() == link.Name
	}
	var own typecheck.Origin
	var search func(d *typecheck.Derivation) bool
	search = func(d *typecheck.Derivation) bool {
		if slices.ContainsFunc(d.Premises, search) {
			return true
		}
		lambda, isLambda := d.Term.(*syntax.Lambda)
		declares := isLambda && lambda.Param.Type != nil && lambda.Param.Type.Span() == link.Origin
		if (declares || casts.OwnOrigin(d) == link.Origin) && fits(d.Type) {
			own = d.Origin
		}
		if constructor := casts.ConstructorOf(d); constructor != nil {
			for i, rest := 0, d.Origin; i < len(constructor.Fields); i, rest = i+1, rest.Part(types.Cod) {
				if constructor.Fields[i].Origin.Span() == link.Origin {
					own = rest
				}
			}
		}
		found = d.Cast.Demand
		return d.Cast.Origin == link.Origin && casts.Needed(d) && fits(d.Cast.To)
	}
	if !slices.ContainsFunc(s.Items, func(item typecheck.Item) bool { return search(item.Derivation) }) {
		found = own
	}
	return found.Part(link.Path...)
}
