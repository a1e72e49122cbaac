package read

import (
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A book says with an index what the core says with dots:
//
//	{li:Ti i∈1..n}                        is   {l1:T1, ..., ln:Tn}
//	for each i  ei : Ti                   is   e1 : T1  ...  en : Tn
//	e : {li:Ti i∈1..n}  over  e.lj : Tj   is   e : {..., lj:Tj, ...}
//
// An index that a conclusion has outside its rows picks one entry. Any other ranges over them all.

// declareIndexes looks for a row that has an index, or that has no label.
func (r *reader) declareIndexes() {
	g := r.Grammar
	for _, s := range slices.Concat(r.sections["type"], r.sections["term"], r.sections["value"]) {
		for _, a := range s.Alternatives {
			var lasts []notation.Kind // of the words like Tn after any dots
			dots := slices.IndexFunc(a.Items, func(item itemRule) bool { return isDotsAlone(alternativeRule{Items: []itemRule{item}}) })
			for i := dots + 1; dots >= 0 && i < len(a.Items); i++ {
				if _, isPlain := g.RootOf(a.Items[i].Token.Value); !isPlain {
					if root, isLast := g.LastRootOf(a.Items[i].Token.Value); isLast {
						lasts = append(lasts, root.Sort.Kind)
					}
				}
			}
			if sign, _ := r.rangeIn(a); sign.File != nil || lasts != nil && !slices.Contains(lasts, notation.Labels) {
				g.DeclareIndexes(r.spanOf(a))
				return
			}
		}
	}
}

// rangeIn finds the "i∈1..n" of an alternative. It is none unless a word before it has that index.
func (r *reader) rangeIn(a alternativeRule) (sign source.Span, index string) {
	var used []string
	for _, item := range a.Items {
		at := r.span(item.Token)
		if length, index := notation.RangeAt(r.File.Text()[at.Start:r.spanOf(a).End]); length > 0 && slices.Contains(used, index) {
			return r.File.Span(at.Start, at.Start+length), index
		}
		if _, index := r.Grammar.IndexOf(at.Text()); index != "" && index != at.Text() {
			used = append(used, index)
		}
	}
	return source.Span{}, ""
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⟨": "⟩", "<": ">"}

// withDots writes out the entry that some items end with. That starts at the first word with the index, or
// at a bracket that it closes, as <li=xi> => ei does.
func (r *reader) withDots(items []notation.Item, index string) []notation.Item {
	hasIndex := func(item notation.Item) bool {
		_, own := r.Grammar.IndexOf(item.Text)
		return own == index && item.Sort != nil
	}
	start := max(slices.IndexFunc(items, hasIndex), 0)
	for ; start > 0 && closers[items[start-1].Text] != ""; start-- {
		closer := closers[items[start-1].Text]
		at := start + slices.IndexFunc(items[start:], func(item notation.Item) bool { return strings.HasPrefix(item.Text, closer) })
		if at < start {
			break
		}
		if rest := items[at].Text[len(closer):]; rest != "" { // the book's >⇒ is two tokens
			items = slices.Replace(items, at, at+1, notation.Item{Text: closer, Space: items[at].Space}, notation.Item{Text: rest})
		}
	}
	member := func(suffix string) []notation.Item {
		entry := slices.Clone(items[start:])
		for i, item := range entry {
			if family, _ := r.Grammar.IndexOf(item.Text); hasIndex(item) {
				entry[i].Text = notation.MemberName(family, suffix)
			}
		}
		return entry
	}
	last := member("n")
	last[0].Space, r.IsTranslated = true, true
	return slices.Concat(items[:start], member("1"), []notation.Item{{Text: ","}, {Text: notation.Dots, Space: true}, {Text: ","}}, last)
}

const (
	quantifier = `(for (each|all|every) +|∀ *)`
	inRange    = ` *(∈|in) *\{?1[ ,]*(\.\.\.?|…)[ ,]*[a-z]\}?`
	bounded    = `(` + quantifier + `[ijkm]\b(` + inRange + `)?|[ijkm]` + inRange + `|1 *(≤|<=) *[ijkm] *(≤|<=) *[a-z])`
)

var quantifiedBefore, quantifiedAfter = regexp.MustCompile(`^\(?` + bounded + `\)?[.,:]?(\s+|$)`), regexp.MustCompile(`,?\s+\(?` + quantifier + `[ijkm](` + inRange + `)?\)?$`)

// unquantified takes "for each i" or "j ∈ 1..n" off a premise, which may leave nothing. The index itself says as much.
func (r *reader) unquantified(text source.Span) source.Span {
	if !r.Grammar.HasRows() {
		return text
	}
	if _, problem := r.readPremise(text); problem == nil {
		return text
	}
	text.Start += len(quantifiedBefore.FindString(text.Text()))
	text.End -= len(quantifiedAfter.FindString(text.Text()))
	return text
}

// picked lists the indexes of some trees, outside their rows. It spells each such metavariable in one way.
func (r *reader) picked(t *tree) (spelled *tree, indexes []string) {
	return t.MapMetas(func(meta *tree) *tree {
		family, index := r.Grammar.IndexOf(meta.Text)
		if index == "" || meta.Family {
			return meta
		}
		indexes = append(indexes, index)
		return &tree{Form: meta.Form, Text: notation.MemberName(family, index), Span: meta.Span}
	}), indexes
}

// rowsWith lists the rows that range, and of which some trees pick an entry by an index.
func rowsWith(index string, all *tree) (rows []*tree) {
	isPicked := func(meta *tree) bool { return meta.Family && all.Has(meta.Member(index)) }
	for node := range all.All() {
		if node.Form.Spread.Ranges() && slices.ContainsFunc(node.Metas(), isPicked) && !slices.ContainsFunc(rows, func(row *tree) bool { return notation.Equal(row, node) }) {
			rows = append(rows, node)
		}
	}
	return rows
}

func oneEntryOf(row *tree, index string) *tree {
	return row.WithEntries([][]*tree{row.Member(index).Entry(0)}, notation.Among)
}

// withoutIndexes translates a rule.
func (r *reader) withoutIndexes(rule *rules.Rule) *rules.Rule {
	rule = rule.Map(func(t *tree) *tree {
		spelled, _ := r.picked(t)
		return spelled
	})
	_, picks := r.picked(notation.List(rule.Conclusion.Trees()))
	for i, p := range rule.Premises {
		ranging := p.Map(func(t *tree) *tree {
			return r.Grammar.Ranging(t, func(index string) bool { return !slices.Contains(picks, index) })
		})
		if !slices.Equal(ranging.Trees(), p.Trees()) {
			ranging.Each, rule.Premises[i], r.IsTranslated = true, ranging, true
		}
	}
	for _, index := range slices.Compact(slices.Sorted(slices.Values(picks))) {
		for _, row := range rowsWith(index, notation.List(rule.Trees())) {
			rule, r.IsTranslated = r.pick(rule.Renumbered(), row, index), true
		}
	}
	return rule.Renumbered()
}

// pick matches just the one entry, where nothing else needs the others. So the rule leaves an open row open.
func (r *reader) pick(rule *rules.Rule, row *tree, index string) *rules.Rule {
	entry, whole := oneEntryOf(row, index), r.AddMeta(rule, row.Form.Sort, "", false)
	whole.Span = row.Span
	named := rule.Map(func(t *tree) *tree { return t.ReplaceAll(row, whole) })
	all := notation.List(named.Trees())
	uses := len(slices.DeleteFunc(all.Metas(), func(meta *tree) bool { return meta != whole }))
	isFound := func(p *rules.Premise) bool { return p.Found().Has(whole) }
	at := slices.IndexFunc(named.Premises, isFound) + 1
	if notation.List(named.Patterns()).Has(whole) {
		at = 0
	}
	switch {
	case slices.ContainsFunc(row.Metas(), func(meta *tree) bool { return meta.Family && all.Has(meta) }):
		named, whole = rule, row
	case uses == 1:
		return rule.Map(func(t *tree) *tree { return t.ReplaceAll(row, entry) })
	}
	named.Premises = slices.Insert(named.Premises, at, &rules.Premise{Judgement: rules.Equals, Arguments: []*tree{entry, whole}, Span: row.Span})
	return named
}

// pickInStep lets the left side match the entry that an index picks.
func (r *reader) pickInStep(step *rules.Step) {
	var picks []string
	step.Rewrite(func(t *tree) *tree {
		spelled, indexes := r.picked(t)
		picks = append(picks, indexes...)
		return spelled
	})
	for _, index := range slices.Compact(slices.Sorted(slices.Values(picks))) {
		for _, row := range rowsWith(index, notation.List(step.Trees())) {
			step.Left, r.IsTranslated = step.Left.ReplaceAll(row, oneEntryOf(row, index)), true
			if step.Effect == "%read" {
				step.Content = step.Content.ReplaceAll(row, oneEntryOf(row, index))
			}
		}
	}
}

func isPermutation(premise source.Span) bool {
	return strings.Contains(premise.Text(), " permutation ")
}

var inclusion, implication = regexp.MustCompile(`⊆ *\{? *([\pL'′]+)`), regexp.MustCompile(`^.*=.*(\bimplies\b|\bthen\b|⇒|⟹) *`)

// withoutInclusion is for the one rule that gives records both width and depth:
//
//	{li i∈1..n} ⊆ {kj j∈1..m}    kj = li implies Sj <: Ti
//
// It keeps the premise about the types, and returns the label of the row that may have more entries.
func (r *reader) withoutInclusion(premises []source.Span) (kept []source.Span, wider string) {
	for _, text := range premises {
		if found := inclusion.FindStringSubmatch(text.Text()); found != nil && r.Grammar.HasRows() {
			wider, r.IsTranslated = found[1], true
			continue
		}
		if wider != "" {
			text.Start += len(implication.FindString(text.Text()))
		}
		kept = append(kept, text)
	}
	return kept, wider
}

// withWidth gives that row the labels of the other, and dots for the rest.
func (r *reader) withWidth(conclusion *rules.Premise, wider string) {
	family, _ := r.Grammar.IndexOf(wider)
	for i, row := range conclusion.Arguments {
		if other := conclusion.Arguments[len(conclusion.Arguments)-1-i]; row.Form.Spread.Ranges() && other.Form.Spread.Ranges() && row.Label(0).Text == family {
			row = row.ReplaceAll(row.Label(0), other.Label(0))
			conclusion.Arguments[i] = row.WithEntries(row.Entries(), notation.RangingAmong)
			return
		}
	}
}
