package read

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// readGrammar declares all metavariables, and only then reads the forms, which may
// mention a sort that comes later.
func (r *reader) readGrammar() {
	g := r.Grammar
	for _, keyword := range []string{"type", "term", "rules"} {
		if len(r.sections[keyword]) == 0 {
			r.Fault(source.Syntax, r.File.Span(0, 0), "the file has no `%s` section", keyword).
				Hintf("a calculus needs `type T ::= …`, `term e ::= …` and `rules`")
			return
		}
	}
	r.mergeSections()
	for i, s := range r.sections["type"] {
		sort := notation.NewSort(notation.Types)
		sort.Index, sort.Gradual, g.Types = i, len(r.sections["gradual"]) == 0, append(g.Types, sort)
		r.declare(sort, nil, s)
	}
	for _, s := range r.sections["typename"] {
		g.TypeNames = append(g.TypeNames, notation.NewSort(notation.TypeNames))
		r.declare(g.TypeNames[len(g.TypeNames)-1], nil, s)
	}
	for i, sort := range []*notation.Sort{g.Term, g.Value, g.Exception, g.Context, g.Name, g.Number, g.Location, g.Label} {
		keyword := [...]string{"term", "value", "exception", "context", "name", "number", "location", "label"}[i]
		for n, s := range r.sections[keyword] {
			if n > 0 && (sort == g.Term || sort == g.Value) {
				r.declare(sort, &notation.TermClass{}, s)
				r.IsTranslated = true
				continue
			}
			r.declare(sort, nil, s)
			if n > 0 && len(s.Declared) > 0 {
				d := r.Fault(source.Syntax, s.keyword, "a calculus has only one `%s` section", keyword).
					Notef(r.sections[keyword][0].keyword, "here is the first").Hintf("to add to it, start these alternatives with `... |`")
				if sort == g.Context {
					d.Hintf("this section is for evaluation contexts; a typing context such as `Γ` needs no declaration")
				}
			}
		}
	}
	r.declareIndexes()
	forms := 0
	for i, s := range slices.Concat(r.sections["type"], r.sections["term"][:1]) {
		own, listed := s.Alternatives, []alternativeRule(nil)
		if g.Sorts()[i] == g.Term {
			own, listed = alternativesOf(s, slices.Concat(r.sections["term"][1:], r.sections["value"]))
		}
		for n, alternative := range slices.Concat(own, listed) {
			forms++
			if r.Within(rules.MaxForms, forms, r.spanOf(alternative), "forms") {
				r.readForm(g.Sorts()[i], alternative, n >= len(own))
			}
		}
	}
	for _, names := range g.TypeNames {
		if names.Ranges == nil {
			names.Ranges = g.Types[0] // so that the rest can be read
			r.Fault(source.Syntax, names.Span, "no sort of types has these variables").
				Hintf("list %s among the alternatives of a `type` section", source.Quote(names.Roots[0]))
		}
	}
	r.readGradualForms()
	g.Finish()
}

// declare lets a line such as "name x" say again what another has said, as it may in a file that extends.
func (r *reader) declare(sort *notation.Sort, class *notation.TermClass, s *section) {
	sort.Span = cmp.Or(sort.Span, s.keyword)
	for _, root := range slices.Concat(s.Roots, s.Declared) {
		name := r.span(root.Token)
		earlier, isNew := r.Grammar.Declare(sort, class, name)
		if isNew || s.Roots != nil && earlier.Sort == sort && earlier.Span.Start < s.keyword.Start {
			continue
		}
		d := r.Fault(source.Scope, name, "%s is declared twice", source.Quote(name.Text())).
			Notef(earlier.Span, "here it stands for %s", r.Grammar.Noun(earlier.Sort)).Hintf("give each sort its own letters")
		if s.Declared != nil && earlier.Sort.Kind == sort.Kind {
			d.Hintf("or, to add to that section, start these alternatives with `... |`")
		}
	}
}

func (r *reader) spanOf(a alternativeRule) source.Span {
	return r.span(a.Items[0].Token).Through(r.span(a.Items[len(a.Items)-1].Token))
}

// readForm adds one to a sort. One that isListed by way of a class may be there already.
func (r *reader) readForm(sort *notation.Sort, a alternativeRule, isListed bool) {
	g, at, earlier := r.Grammar, r.spanOf(a), len(r.Faults)
	if !r.Within(rules.MaxNodes, len(a.Items), at, "tokens and slots in a form") {
		return
	}
	items, narrow := r.readItems(sort, a)
	fixity := r.readFixity(a.Fixity)
	if len(r.Faults) > earlier {
		return
	}
	f := notation.NewForm(sort, items, fixity)
	if dots := slices.IndexFunc(items, func(item notation.Item) bool { return r.Grammar.IsDots(item.Text) }); dots >= 0 {
		f = r.readRowForm(sort, items, dots, fixity, at)
		if f == nil {
			return
		}
	}
	isPick := slices.ContainsFunc(items, func(item notation.Item) bool { _, index := g.IndexOf(item.Text); return index == item.Text })
	isNew := func(item notation.Item) bool {
		return item.Sort != nil || !slices.ContainsFunc(sort.Forms, func(f *notation.Form) bool {
			return slices.ContainsFunc(f.Items, func(other notation.Item) bool { return other.Text == item.Text })
		})
	}
	if isListed && (narrow.File != nil || !slices.ContainsFunc(items, isNew)) {
		return // it is made of other forms, as "succ nv" and "succ 0" are
	}
	if (isListed || isPick) && slices.ContainsFunc(sort.Forms, func(other *notation.Form) bool { return other.Repeats(items) }) {
		return // and e.i is e.l, with a number for its label
	}
	if narrow.File != nil {
		r.Fault(source.Syntax, narrow, "%s stands for only some terms, and a slot of a form takes any", source.Quote(narrow.Text())).
			Hintf("write %s here; a value, a context or a step can then ask for less. If it is meant as a token, put it in quotes", source.Quote(g.Term.Roots[0]))
		return
	}
	if !r.checkTypeSlots(f, at) {
		return
	}
	for i := 1; i < len(items) && f.Row == nil; i++ {
		if root := items[i-1].Text; items[i].Text == notation.Dots && items[i-1].Sort != nil && (i+1 == len(items) || items[i+1].Sort == nil) && !strings.Contains(at.Text(), `"..."`) {
			r.Warnings = append(r.Warnings, source.Errorf(source.Syntax, at, "these dots are a plain token, and repeat nothing").
				Hintf("for any number write `%[1]s1 ... %[1]sn`, and for the token `\"...\"`", root))
		}
	}
	switch first := items[0].Sort; {
	case len(items) == 1 && first != nil && first.Kind == notation.TypeNames && sort.Kind == notation.Types:
		if first.Ranges != nil || sort.Variable != nil {
			r.Fault(source.Syntax, at, "a sort of types has one line of type variables, and shares it with no other").Hintf("write a `typename` line for each sort")
			return
		}
		f.Role, f.Slots, f.Level, sort.Variable, first.Ranges = notation.TypeVariable, nil, notation.Closed, f, sort
	case len(items) == 1 && first == g.Location:
		return // a cell is a term whether or not the file says so
	case len(items) == 1 && (first == g.Name || first == g.Number):
		f = g.Variable
		if first == g.Number {
			f = g.Numeral
		}
		if g.Has(f) {
			r.indistinct(at, f.Span)
			return
		}
		f.Items = items
	case first != nil && len(items) == 1:
		r.Fault(source.Syntax, at, "a slot alone is not a form").
			Hintf("list the alternatives of %s here, or give the form a token, as in %s; two dashes start a comment", source.Quote(at.Text()), source.Quote("["+at.Text()+"]"))
		return
	case first != nil && first != sort && startsWith(first, sort, map[*notation.Sort]bool{}):
		r.Fault(source.Syntax, at, "%s and %s can each start with the other, so a reader would never get going", g.Noun(sort), g.Noun(first)).
			Fix("put a token first, as in "+source.Quote("["+at.Text()+"]"), insert(r.File, at.Start, "["), insert(r.File, at.End, "]"))
		return
	case first != nil && !fixity.Given:
		r.Fault(source.Syntax, at, "%s starts with a slot, so it needs a level", source.Quote(at.Text())).
			Fix("write `%left N` or `%right N` after it; a greater N binds tighter", insert(r.File, at.End, "  %left 1"))
	}
	f.Index, f.Span, sort.Forms = len(sort.Forms), at, append(sort.Forms, f)
}

// checkTypeSlots sees that a type has a label only in its row.
func (r *reader) checkTypeSlots(f *notation.Form, at source.Span) bool {
	for slot, sort := range f.Slots {
		if f.Sort.Kind == notation.Types && sort.Kind == notation.Labels && !f.InEntry(slot) {
			r.Fault(source.Syntax, at, "a type can have a label only in a row").
				Hintf("write the row, as in `{l1: T1, ..., ln: Tn}`; for a security label or an effect, declare a second `type` section")
			return false
		}
	}
	return true
}

// startsWith reports whether a member of one sort may start with one of another.
func startsWith(sort, other *notation.Sort, seen map[*notation.Sort]bool) bool {
	seen[sort] = true
	return sort == other || slices.ContainsFunc(sort.Forms, func(f *notation.Form) bool {
		first := f.Items[0].Sort
		return first != nil && !seen[first] && startsWith(first, other, seen)
	})
}

// readItems takes a slot for some terms, such as v, as one for any. It returns the first such.
func (r *reader) readItems(sort *notation.Sort, a alternativeRule) (items []notation.Item, narrow source.Span) {
	g, end := r.Grammar, 0
	sign, index := r.rangeIn(a)
	for _, at := range r.tokensOf(a) {
		if at.Start == sign.Start && index != "" {
			items = r.withDots(items, index)
		}
		if sign.Start <= at.Start && at.Start < sign.End {
			if at.End <= sign.End {
				end = at.End
				continue
			}
			at.Start, end = sign.End, sign.End
		}
		item := notation.Item{Text: at.Text(), Space: at.Start > end}
		root, isMeta := g.RootOf(item.Text)
		if _, own := g.IndexOf(item.Text); own == index && at.Start < sign.Start {
			root, isMeta = g.MemberRootOf(item.Text)
		}
		if isMeta && sort == g.Term && (root.Class != nil || root.Sort == g.Value) {
			item.Sort, narrow = g.Term, cmp.Or(narrow, at)
		} else if isMeta {
			item.Sort = root.Sort
		} else if len(item.Text) > 1 && item.Text[0] == '"' {
			item.Text = item.Text[1 : len(item.Text)-1]
		}
		switch {
		case item.Text == "" || item.Text == `"` || item.Text == ";;" || strings.ContainsFunc(item.Text, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }):
			r.Fault(source.Syntax, at, "this cannot be a token").
				Hintf("a token is one or more visible characters other than `\"`; `;;` separates terms, and `--` starts a comment")
		case item.Sort == nil:
		case sort.Kind == notation.Types && item.Sort.Kind != notation.Types && item.Sort.Kind < notation.TypeNames:
			r.Report(dependentTypes.at(at)).Notef(source.Span{}, "%s stands for %s", source.Quote(item.Text), g.Noun(item.Sort)).
				Fix("if it is meant as a token, put it in quotes", source.Edit{Span: at, Text: `"` + item.Text + `"`})
		case item.Sort == g.Exception, item.Sort == g.Context, item.Sort == g.Location && len(a.Items) > 1:
			r.Fault(source.Syntax, at, "%s stands for %s, which cannot be a part of %s", source.Quote(item.Text), g.Noun(item.Sort), g.Noun(sort)).
				Fix("if it is meant as a token, put it in quotes", source.Edit{Span: at, Text: `"` + item.Text + `"`})
		}
		items, end = append(items, item), at.End
	}
	return items, narrow
}

// tokensOf lists the tokens and slots of an alternative. ΛX is one of each.
func (r *reader) tokensOf(a alternativeRule) (tokens []source.Span) {
	for _, written := range a.Items {
		at := r.span(written.Token)
		_, width := utf8.DecodeRuneInString(at.Text())
		if root, ok := r.Grammar.RootOf(at.Text()[width:]); ok && root.Sort.Kind == notation.TypeNames && notation.IsTight(at.Text()[:width]) {
			tokens, at.Start = append(tokens, r.File.Span(at.Start, at.Start+width)), at.Start+width
		}
		tokens = append(tokens, at)
	}
	return tokens
}

func (r *reader) readFixity(written *fixityRule) notation.Fixity {
	const highest = 1_000_000
	if written == nil {
		return notation.Fixity{}
	}
	word := written.Word.Value
	if word != "%left" && word != "%right" && word != "%prec" {
		r.Fault(source.Syntax, r.span(written.Word), "there is no %s", source.Quote(word)).
			Fix("a level is given by `%left`, `%right` or `%prec`", source.Edit{Span: r.span(written.Word), Text: "%left"})
	}
	level, err := strconv.Atoi(written.Level.Value)
	if err != nil || level > highest {
		r.Fault(source.Limit, r.span(written.Level), "a level can be at most %d", highest)
	}
	return notation.Fixity{Given: true, Right: word == "%right", Level: level}
}

// checkGrammar sees that every sort has a member, and that every form can be read
// back from its own text.
func (r *reader) checkGrammar() {
	g := r.Grammar
	smallest := g.Smallest()
	for _, sort := range g.Sorts() {
		if smallest[sort] == nil {
			r.Fault(source.Syntax, sort.Span, "nothing finite is %s: every form needs a part that has no end", g.Noun(sort)).
				Hintf("add an alternative that has no slots")
			return
		}
		if !r.Within(rules.MaxNodes, smallest[sort].Size(), sort.Span, "nodes in the smallest member of a sort") {
			return
		}
	}
	for _, sort := range g.Sorts() {
		for _, f := range sort.Written() {
			r.checkReadsBack(f, smallest)
			if f.Row != nil && len(r.Faults) == 0 {
				r.checkReadsBack(f.WithRow(2, notation.Exact), smallest)
			}
		}
	}
}

func (r *reader) checkReadsBack(f *notation.Form, smallest map[*notation.Sort]*tree) {
	g := r.Grammar
	sample := g.Sample(f, smallest)
	file := source.NewFile("", g.PrintByLevels(sample))
	read, _ := g.Programs.ReadFile(f.Sort, file)
	switch {
	case read != nil && read.Form == sample.Form:
	case read != nil && read.Form.Row != nil && sample.Form.Entries == 0 && f.Row != nil && read.Form.IsNumbered() != f.IsNumbered(): // {} is a tuple or a record
	case read == nil && g.Tighten(f):
		r.checkReadsBack(f, smallest)
	case read != nil && read.Is(notation.Unknown):
		r.Fault(source.Syntax, f.Span, "a static calculus has no `?`").Hintf("remove it: the gradual calculus gets its own")
	case read != nil && read.Span.Text() == file.Text():
		r.indistinct(f.Span, read.Form.Span).Notef(source.Span{}, "%s could be either", source.Quote(file.Text()))
	case read != nil && f.Row != nil:
		r.Fault(source.Syntax, f.Span, "with an empty row, this form is %s, which is read as something else", source.Quote(file.Text())).
			Hintf("give it a token of its own, or put every form of its sort in brackets, so that parentheses need not group")
	case read != nil:
		r.Fault(source.Syntax, f.Span, "this form cannot be told apart from parentheses that only group").
			Hintf("remove it: parentheses group in every sort")
	default:
		r.Fault(source.Syntax, f.Span, "this form cannot be read: in %s, one slot takes in what follows it", source.Quote(file.Text())).
			Hintf("give it a level with `%%prec N`, at least that of juxtaposition, or put another token between its parts")
	}
}

func (r *reader) indistinct(form, other source.Span) *source.Diagnostic {
	return r.Fault(source.Syntax, form, "%s cannot be told apart from another form", source.Quote(form.Text())).
		Notef(other, "this is the other").Hintf("remove one of the two, or give it a token of its own")
}
