package eval

import (
	"fmt"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// WellTyped checks that the term of the step still has its item's type, and each
// subterm the type that its place in the derivation calls for. This is the
// preservation half of type safety.
//
// A term has type S if S adds nothing to the evidence that its value must have.
// Under [Config.Pairs], it is enough that the term has a [Step.Derivation].
func (s Step) WellTyped() error {
	if len(s.path) == 0 {
		return nil
	}
	if _, chains := s.run.design.(chainDesign); chains {
		return hasTypes(s.run.design, s.path[0], s.run.items[s.item].Type)
	}
	if d, _ := s.Derivation(); d != nil && d.Unfounded {
		return fmt.Errorf("%s has no derivation", syntax.Format(d.Term))
	}
	return nil
}

func hasTypes(kind design, t *term, needed ...gradual.Type) error {
	for _, s := range needed {
		if err := hasType(kind, t, s); err != nil {
			return err
		}
	}
	switch {
	case t.from == nil:
		return hasTypes(kind, t.sub[0])
	case t.closed: // it was checked before it was substituted
		return nil
	}
	for i, sub := range t.sub {
		if constructor := t.constructor(); constructor != nil {
			if err := hasTypes(kind, sub, constructor.Fields[i].Type); err != nil {
				return err
			}
			continue
		}
		premise := t.from.Premises[i]
		needed := []gradual.Type{premise.Type, premise.Cast.To}
		if !casts.Needed(premise) {
			needed = needed[:1]
		} else if casts.RoleOf(t.from, i) != casts.TakenApart {
			needed = needed[1:]
		}
		if err := hasTypes(kind, sub, needed...); err != nil {
			return err
		}
	}
	return nil
}

func hasType(kind design, t *term, s gradual.Type) error {
	if t.from != nil && !t.wasCast && t.evidence == nil && gradual.Leq(t.ownType(), s) {
		return nil // it is still the source term, with the source term's type
	}
	known, canReturn := knownEvidence(kind, t)
	switch {
	case t.isValue && known.Head() != t.head():
		return fmt.Errorf("a value made with %v has the evidence %v", t.head(), known)
	case !t.isValue && (!canReturn || known.MetNone()):
		return nil
	}
	if extended, conflict := gradual.Compose(known, gradual.NewEvidence(s, source.Span{})); conflict != nil || !extended.Equal(known) {
		return fmt.Errorf("a term with the evidence %v stands where the type is %v", known, s)
	}
	return nil
}

// knownEvidence returns the least evidence that a value of t has, or false if
// the casts of t let no value through.
func knownEvidence(kind design, t *term) (gradual.Evidence, bool) {
	switch {
	case t.isValue:
		return chainOf(kind, t), true
	case t.from != nil:
		return gradual.NewEvidence(t.from.Type, source.Span{}), true
	}
	inner, canReturn := knownEvidence(kind, t.sub[0])
	composed, conflict := gradual.Compose(inner, t.evidence.(chain).Evidence)
	return composed, canReturn && conflict == nil
}
