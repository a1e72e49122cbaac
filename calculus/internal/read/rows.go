package read

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// readRowForm makes a form of items that have dots at the given index. It reads the entry and
// the separator from what stands on both sides of them.
func (r *reader) readRowForm(sort *notation.Sort, items []notation.Item, dots int, fixity notation.Fixity, at source.Span) *notation.Form {
	g := r.Grammar
	items[dots].Text = notation.Dots
	start, end, found := r.findEntry(items, dots)
	if !found {
		d := r.Fault(source.Syntax, at, "what stands after the dots is not the same as what stands before them").
			Hintf("write the first and the last entry, with the suffixes `1` and `n`, as in `{l1: T1, ..., ln: Tn}`")
		for _, item := range items[:dots] {
			if stem, isFirst := strings.CutSuffix(item.Text, "1"); isFirst && item.Sort == nil && stem != "" {
				d.Hintf("%[1]s is no metavariable; if it stands for labels, declare it with `label %[2]s`", source.Quote(item.Text), stem)
			}
		}
		return nil
	}
	count := func(sort func(*notation.Sort) bool) (n int) {
		for _, item := range items[start:end] {
			if item.Sort != nil && sort(item.Sort) {
				n++
			}
		}
		return n
	}
	labels, types := count(func(s *notation.Sort) bool { return s == g.Label }), count(func(s *notation.Sort) bool { return s.Kind == notation.Types })
	switch {
	case slices.ContainsFunc(items[dots+1:], func(item notation.Item) bool { return r.Grammar.IsDots(item.Text) }):
		r.Fault(source.Syntax, at, "a form can have only one row").Hintf("make a form of each row")
	case labels > 1:
		r.Fault(source.Syntax, at, "an entry of a row has at most one label, and this one has %d", labels)
	case sort.Kind == notation.Types && (types != 1 || count(func(*notation.Sort) bool { return true }) != 1+labels):
		r.Fault(source.Syntax, at, "an entry of a type has one type, and perhaps a label").Hintf("if it needs more, make them the parts of a type of another sort")
	case start == 0:
		r.Fault(source.Syntax, at, "a form cannot start with its row, which may be empty").Hintf("put a token before it, such as `{`")
	default:
		return g.NewRowForm(sort, items, start, end, dots-end, fixity)
	}
	return nil
}

// findEntry returns where the first entry lies, and gives the slots of the last their sorts.
func (r *reader) findEntry(items []notation.Item, dots int) (start, end int, found bool) {
	sameToken := func(a, b notation.Item) bool { return a.Sort == nil && b.Sort == nil && a.Text == b.Text }
	corresponds := func(first, last notation.Item) bool {
		_, isFamily := notation.FamilyOf(first.Text, last.Text)
		return sameToken(first, last) || first.Sort != nil && isFamily
	}
	room := min(dots, len(items)-dots-1)
	for separator := room - 1; separator >= 0; separator-- {
		end, last := dots-separator, dots+1+separator
		for width := room - separator; width > 0 && slices.EqualFunc(items[end:dots], items[dots+1:last], sameToken); width-- {
			entry := items[end-width : end]
			if slices.EqualFunc(entry, items[last:last+width], corresponds) && slices.ContainsFunc(entry, func(item notation.Item) bool { return item.Sort != nil }) {
				for i, item := range entry {
					items[last+i].Sort = item.Sort
				}
				return end - width, end, true
			}
		}
	}
	return 0, 0, false
}

// splitAtDots cuts "e1 : T1 ... en : Tn" in three, though it has only single spaces, or commas.
func (r *reader) splitAtDots(text source.Span) []source.Span {
	tokens := r.Grammar.Rules.Tokens(text)
	for i, token := range tokens {
		if i == 0 || i == len(tokens)-1 || !r.Grammar.IsDots(token.Text) {
			continue
		}
		first, last := text.Through(tokens[i-1].Span), tokens[i+1].Span.Through(text)
		if i > 1 && i < len(tokens)-2 && tokens[i-1].Is(",") && tokens[i+1].Is(",") {
			first, last = text.Through(tokens[i-2].Span), tokens[i+2].Span.Through(text)
		}
		if _, problem := r.readPremise(first); problem == nil {
			return []source.Span{first, token.Span, last}
		}
	}
	return []source.Span{text}
}

// gatherEach makes one premise of "e1 : T1  ...  en : Tn". The dots come as a premise without
// a judgement. Several premises may stand on each side of them.
func (r *reader) gatherEach(premises []*rules.Premise) (_ []*rules.Premise, ok bool) {
	dots := slices.IndexFunc(premises, func(p *rules.Premise) bool { return p.Judgement == nil })
	if dots < 0 {
		return premises, true
	}
	for count := 1; count <= min(dots, len(premises)-dots-1); count++ {
		var general []*rules.Premise
		for i := range count {
			general = append(general, generalize(premises[dots-count+i], premises[dots+1+i]))
		}
		if !slices.Contains(general, nil) {
			return r.gatherEach(slices.Concat(premises[:dots-count], general, premises[dots+1+count:]))
		}
	}
	r.Fault(source.Syntax, premises[dots].Span, "the premise after these dots is not the same as the one before them").
		Hintf("write it for the first and for the last entry, as in `e1 : T1  ...  en : Tn`")
	return nil, false
}

func generalize(first, last *rules.Premise) *rules.Premise {
	if first.Judgement != last.Judgement || first.Judgement == nil || first.Each || !slices.EqualFunc(first.Context, last.Context, func(a, b rules.Binding) bool { return a.Each == b.Each }) {
		return nil
	}
	others, alike := last.Trees(), len(first.Trees()) == len(last.Trees())
	general := first.Map(func(t *tree) *tree {
		if !alike {
			return t
		}
		t, others = notation.Generalize(t, others[0]), others[1:]
		alike = t != nil
		return t
	})
	if !alike || !slices.ContainsFunc(general.Trees(), (*tree).Varies) {
		return nil
	}
	general.Each = true
	return general
}

// checkMembers refuses a T1 or a Tn that stands apart from the dots, for it would be taken
// for a metavariable of its own.
func (r *reader) checkMembers(metas []*tree) *source.Diagnostic {
	for _, meta := range metas {
		_, isPlain := r.Grammar.RootOf(meta.Text)
		_, isLast := r.Grammar.LastRootOf(meta.Text)
		inFamily := slices.ContainsFunc(metas, func(other *tree) bool {
			return other.Family && !other.IsPosition() && strings.ReplaceAll(meta.Text, "₁", "1") == notation.MemberName(other.Text, "1")
		})
		if !meta.Family && (inFamily || isLast && !isPlain) {
			return source.Errorf(source.Scope, meta.Span, "%s belongs to one entry of a row, so it can only stand beside the dots", rules.Quote(meta)).
				Hintf("a row may be empty; say it of all entries, or use a metavariable with another letter or number")
		}
	}
	return nil
}
