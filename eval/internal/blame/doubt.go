package blame

import (
	"slices"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// mend is [typecheck.Origin.Mend] for a run. Evidence cites only the first place at
// which a value lost something, and the value may have gone on through others. So
// the edit is sure to work, and is a Fix, only if the program has no other such place.
func (s Scene) mend(d *source.Diagnostic, cause typecheck.Origin, head types.Head, field string) (joined bool) {
	joined = cause.Mend(d, head, field)
	if len(d.Hints) == 0 {
		return joined
	}
	search := doubt{head: head, field: field, nodesLeft: 100_000}
	search.known = search.editsFor(cause)
	for _, item := range s.Items {
		search.derivation(item.Derivation)
	}
	for _, other := range search.others {
		d.Notef(other, "if the value passes here as well, this needs a `?` too")
	}
	if len(search.others) > 0 || search.nodesLeft < 0 {
		d.Hints[0], d.Fixes = "this is the first such place on the value's way, and there may be more; "+d.Hints[0], nil
	}
	return joined
}

// A doubt is a search for other annotations and joins that lose the same thing.
type doubt struct {
	head      types.Head
	field     string
	known     []source.Edit
	others    []source.Span
	nodesLeft int
}

const shownOthers = 2

func (s *doubt) derivation(d *typecheck.Derivation) {
	for _, premise := range d.Premises {
		s.derivation(premise)
	}
	s.typ(d.Cast.To, d.Cast.Demand)
	if d.Rule == "Lam" {
		s.typ(d.Premises[0].Context.Type, d.Origin.Part(types.Dom))
	} else if casts.ConstructorOf(d) != nil {
		s.typ(d.Type, d.Origin)
	}
}

func (s *doubt) typ(t gradual.Type, origin typecheck.Origin) {
	if t.Size() == 1 && t.Head() != s.head || len(s.others) == shownOthers {
		return
	}
	if s.nodesLeft--; s.nodesLeft < 0 {
		return
	}
	if _, hasField := t.Part(types.Field(s.field)); t.Head() == s.head && (s.head != types.RecordHead || !hasField) {
		edits := s.editsFor(origin)
		if slices.ContainsFunc(edits, func(e source.Edit) bool { return !slices.Contains(s.known, e) }) {
			s.known, s.others = append(s.known, edits...), append(s.others, origin.Span())
		}
	}
	for p, part := range t.Parts() {
		s.typ(part, origin.Part(p))
	}
}

func (s *doubt) editsFor(origin typecheck.Origin) []source.Edit {
	scratch := source.Diagnostic{Span: origin.Span()}
	if origin.Mend(&scratch, s.head, s.field); len(scratch.Fixes) == 0 {
		return nil
	}
	return scratch.Fixes[0].Edits
}
