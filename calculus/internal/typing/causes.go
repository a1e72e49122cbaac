package typing

import (
	"fmt"
	"slices"
	"sort"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

// A premise that fails has a narrower cause than its types say: a call that is undefined, two entries of
// a row that disagree, or a label that one side lacks. This file finds those.

// undefined finds the innermost bound or call of the failed premise that has no result, or nil.
func (c *Checker) undefined(a Attempt) *notation.Tree {
	var search func(trees ...*notation.Tree) *notation.Tree
	search = func(trees ...*notation.Tree) *notation.Tree {
		for _, t := range trees {
			for _, computed := range t.Computed() {
				if computed.Varies() && !a.Failed.Each || a.lacksValue(computed) {
					continue
				}
				if inner := search(computed.Parts...); inner != nil {
					return inner
				}
				if attempt := a; c.Evaluate(&attempt, computed) == nil {
					return computed
				}
			}
		}
		return nil
	}
	return search(append(a.Failed.Uses(), a.Failed.Found())...)
}

// A contribution is the type that one entry of a row brings to a bound such as join(T1, ..., Tn).
type contribution struct {
	label string
	typ   Type
	part  *notation.Tree // of the term, that has the type
}

// explainEntries finds two entries of the term's row whose types have no bound. It returns nil if
// that is not why the attempt failed.
func (c *Checker) explainEntries(term *notation.Tree, a Attempt) *source.Diagnostic {
	bound := c.undefined(a)
	if bound == nil || term.Form.Row == nil || !bound.Parts[len(bound.Parts)-1].Is(notation.Each) {
		return nil
	}
	each := bound.Parts[len(bound.Parts)-1].Parts[0]
	slot := -1
	for _, meta := range each.Metas() {
		slot = max(slot, originIn(a.Rule, a.Failed, meta.Text))
	}
	if !term.Form.InEntry(slot) {
		return nil
	}
	var entries []contribution
	var types []Type
	for a.Entry = 0; a.Entry < a.Entries(); a.Entry++ {
		typ := c.Evaluate(&a, each)
		if typ == nil {
			return nil
		}
		entries, types = append(entries, contribution{term.Label(a.Entry).Text, typ, term.Parts[a.Slot(slot)]}), append(types, typ)
	}
	clash := func(types ...Type) bool { return c.fold(a.System, bound.Form.Role, types) == nil }
	second := sort.Search(len(types), func(last int) bool { return clash(types[:last+1]...) })
	if second == len(types) {
		return nil
	}
	first := slices.IndexFunc(types[:second], func(t Type) bool { return clash(t, types[second]) })
	if first < 0 {
		return nil
	}
	return c.disagreement(a, bound, entries[first], entries[second])
}

func (c *Checker) disagreement(a Attempt, bound *notation.Tree, first, second contribution) *source.Diagnostic {
	need := c.Grammar.Quote(bound) + " to exist"
	if a.Failed.Written.Each && a.Rule.Casts != nil && bound.Is(notation.Both) { // the written rule has no bound
		need = "its entries to agree in " + c.QuotePremise(a.Failed.Written)
	}
	return source.Errorf(source.Type, second.part.Span, "rule %s needs %s, but the entry %s gives %s and the entry %s gives %s", a.Rule.Name, need,
		source.Quote(second.label), c.Grammar.Quote(second.typ), source.Quote(first.label), c.Grammar.Quote(first.typ)).
		Notef(first.part.Span, "%s comes from here", c.Grammar.Quote(first.typ))
}

// noteClauses says where a function is defined.
func (c *Checker) noteClauses(d *source.Diagnostic, call *notation.Tree) {
	const shown = 5
	function := c.FunctionOf(call.Form)
	var lefts []string
	for _, clause := range function.Static[:min(len(function.Static), shown)] {
		lefts = append(lefts, source.Quote(notation.Text(c.Pieces(clause.Conclusion))))
	}
	if len(function.Static) <= shown {
		d.Notef(source.Span{}, "`%s` is defined only by %s", function.Name, notation.OneOf(lefts))
	}
}

// noteLabels names a label that one side of the failed premise has and the other lacks.
func (c *Checker) noteLabels(d *source.Diagnostic, term *notation.Tree, a Attempt, types []Type) {
	p := a.Failed
	pattern := p.Found()
	switch {
	case p == a.Rule.Conclusion, p.Judgement == rules.Lookup, p.Judgement.Call != nil:
	case p.Term() != nil:
		if found := types[a.Slot(p.Slot)]; found != nil {
			c.noteLabelsOfPattern(d, term, a, c.TypeIn(p.Result()), c.TypeIn(found))
		}
	case pattern != nil:
		c.noteLabelsOfPattern(d, term, a, pattern, c.Evaluate(&a, p.Uses()[0]))
	case p.Judgement == rules.Consistent:
		c.noteGap(d, c.Evaluate(&a, p.Arguments[0]), c.Evaluate(&a, p.Arguments[1]), lifted.Invariant)
	default:
		c.noteGap(d, c.Evaluate(&a, p.Arguments[0]), c.Evaluate(&a, p.Arguments[1]), lifted.Covariant)
	}
}

// noteLabelsOfPattern goes down a pattern and a type, which may be nil, to the first row in which they differ.
func (c *Checker) noteLabelsOfPattern(d *source.Diagnostic, term *notation.Tree, a Attempt, pattern, found Type) (isNoted bool) {
	if found == nil || !lifted.SameHead(pattern, found) {
		return c.noteGap(d, found, c.Evaluate(&a, pattern), lifted.Invariant)
	}
	if pattern.Form.Row != nil && c.noteEntries(d, term, a, pattern, found) {
		return true
	}
	for declared, sort := range pattern.Form.Head().Slots {
		if sort.Kind == notation.Types && !pattern.Form.InEntry(declared) &&
			c.noteLabelsOfPattern(d, term, a, pattern.Parts[pattern.Form.Slot(declared, 0)], found.Parts[found.Form.Slot(declared, 0)]) {
			return true
		}
	}
	return false
}

func (c *Checker) noteEntries(d *source.Diagnostic, term *notation.Tree, a Attempt, pattern, found Type) (isNoted bool) {
	var labels []*notation.Tree
	if pattern.Ranges() {
		a.ForEach(func() bool {
			labels = append(labels, a.Label(pattern.Label(0)))
			return true
		})
	}
	for entry := 0; !pattern.Ranges() && entry < pattern.Form.Entries; entry++ {
		labels = append(labels, c.Evaluate(&a, pattern.Label(entry)))
	}
	if slices.Contains(labels, nil) || pattern.Ranges() && !a.HasRow() {
		return false
	}
	listed := map[string]bool{}
	for _, label := range labels {
		listed[label.Text] = true
	}
	var unlisted []string
	for entry := range found.Form.Entries {
		if text := found.Label(entry).Text; !listed[text] {
			unlisted = append(unlisted, text)
		}
	}
	missing := slices.IndexFunc(labels, func(label *notation.Tree) bool {
		_, has := found.Find(label.Text)
		return !has && (found.Form.Spread != notation.Open || found.Form.IsNumbered() && !label.IsNumber())
	})
	other := c.Grammar.Quote(pattern)
	if term.Form.Row != nil && pattern.Ranges() {
		other = "the term"
	}
	switch {
	case missing < 0 && (len(unlisted) == 0 || pattern.Form.Spread.HasDots()):
		return false
	case found.Form.IsNumbered() && pattern.Form.Spread != notation.Among:
		d.Notef(source.Span{}, "%s, and %s has %d", c.lengthOf(found), other, len(labels))
	case missing < 0:
		d.Notef(source.Span{}, "%s has no entry for %s", other, someOf(unlisted))
	case !slices.Contains(term.Parts, labels[missing]):
		d.Notef(source.Span{}, "%s has no entry %s", c.Grammar.Quote(found), source.Quote(labels[missing].Text))
	default:
		label := labels[missing]
		d.Notef(label.Span, "%s has no entry %s", c.Grammar.Quote(found), source.Quote(label.Text))
		if near := suggest.Nearest(label.Text, slices.Values(unlisted)); len(near) > 1 && !found.Form.IsNumbered() {
			d.Fix("did you mean "+source.Quote(near)+"?", source.Edit{Span: label.Span, Text: near})
		}
	}
	return true
}

func (c *Checker) lengthOf(row Type) string {
	count := notation.CountEntries(row.Form.Entries)
	if row.Form.Spread == notation.Open {
		count = "at least " + count
	}
	return c.Grammar.Quote(row) + " has " + count
}

func someOf(labels []string) string {
	const shown = 5
	var quoted []string
	for _, label := range labels[:min(len(labels), shown)] {
		quoted = append(quoted, source.Quote(label))
	}
	if len(labels) > shown {
		quoted = append(quoted, fmt.Sprintf("%d more", len(labels)-shown))
	}
	return notation.OneOf(quoted)
}

// noteGap goes down two types, which may be nil, to the first row that lacks a label which it
// would need for the two to be related in the given way.
func (c *Checker) noteGap(d *source.Diagnostic, s, t Type, way lifted.Variance) (found bool) {
	if s == nil || t == nil || !lifted.SameHead(s, t) || !s.Is(notation.Declared) {
		return false
	}
	row := s.Form.Row
	for declared, part := range s.Form.Head().Slots {
		if part.Kind == notation.Types && !s.Form.InEntry(declared) &&
			c.noteGap(d, s.Parts[s.Form.Slot(declared, 0)], t.Parts[t.Form.Slot(declared, 0)], way*c.Order.SlotVariance(s.Form.Head(), declared)) {
			return true
		}
	}
	if row == nil {
		return false
	}
	lacks := func(short, long Type, way lifted.Variance) bool {
		mayLack := short.Form.Spread == notation.Open || way != lifted.Invariant && c.Order.Extreme(way, row.Fields) != nil
		for entry := 0; entry < long.Form.Entries && !mayLack; entry++ {
			if _, has := short.Find(long.Label(entry).Text); has {
				continue
			}
			if short.Form.IsNumbered() {
				d.Notef(source.Span{}, "%s, and %s", c.lengthOf(short), c.lengthOf(long))
			} else {
				d.Notef(source.Span{}, "%s has no entry %s", c.Grammar.Quote(short), source.Quote(long.Label(entry).Text))
			}
			return true
		}
		return false
	}
	if lacks(s, t, -way) || lacks(t, s, way) {
		return true
	}
	for entry := range s.Form.Entries {
		if at, has := t.Find(s.Label(entry).Text); has && c.noteGap(d, s.EntryType(entry), t.EntryType(at), way*c.Order.SlotVariance(s.Form.Head(), row.TypeSlot())) {
			return true
		}
	}
	return false
}
