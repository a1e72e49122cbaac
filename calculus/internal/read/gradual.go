package read

import (
	"regexp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A "gradual" section names the sorts that have a "?", or lists all that one sort gains:
//
//	gradual T ::= ? | T ⊕ T  %left 2
//	  γ(T1 ⊕ T2) = γ(T1) ∪ γ(T2)
//
// The forms are read with the rest of the grammar, and the clauses once that can be parsed.

var (
	clauseStart = regexp.MustCompile(`^(γ|𝛾|μ|µ|𝜇|members)\s*\(`)
	clauseHint  = "write `γ(T1 ⊕ T2) = γ(T1) ∪ γ(T2)` for a union, or list constructors over all the form's parts, as in `γ(T1 +? T2) = T1 + T2 | T1 * T2`"
)

func (r *reader) readGradualForms() {
	g := r.Grammar
	for _, s := range r.sections["gradual"] {
		for _, name := range s.Gradual.Roots {
			root, isKnown := g.RootOf(name.Token.Value)
			switch {
			case !isKnown && s.Gradual.Forms != nil:
				g.Declare(r.sortOf(s), nil, r.span(name.Token))
			case !isKnown || root.Sort.Kind != notation.Types:
				r.Fault(source.Scope, r.span(name.Token), "%s is not a sort of types", source.Quote(name.Token.Value)).
					Hintf("name a sort by a metavariable of its `type` section")
				return
			case s.Gradual.Forms == nil:
				root.Sort.Gradual = true
			case root.Sort != r.sortOf(s):
				r.Fault(source.Scope, r.span(name.Token), "a list of forms is for one sort, and %s is of another", source.Quote(name.Token.Value)).
					Hintf("give it a `gradual` section of its own")
			}
		}
	}
	for _, s := range r.sections["gradual"] {
		for _, alternative := range s.Gradual.Forms {
			if sort := r.sortOf(s); r.Within(rules.MaxForms, len(sort.Added)+1, r.spanOf(alternative), "forms") {
				r.readGradualForm(sort, alternative)
			}
		}
	}
}

// sortOf returns the sort that a section lists forms for. If it has only a letter of its own, that is the
// sort of which it mentions the most tokens.
func (r *reader) sortOf(s *section) *notation.Sort {
	for _, name := range s.Gradual.Roots {
		if root, ok := r.Grammar.RootOf(name.Token.Value); ok && root.Sort.Kind == notation.Types {
			return root.Sort
		}
	}
	mentioned := map[string]bool{}
	for _, token := range r.appendWords(nil, r.File.Span(s.keyword.End, s.end)) {
		mentioned[token.Value] = true
	}
	mentions := func(sort *notation.Sort) (count int) {
		for _, f := range sort.Forms {
			if !slices.ContainsFunc(f.Items, func(item notation.Item) bool { return item.Sort == nil && !mentioned[item.Text] }) {
				count++
			}
		}
		for _, a := range s.Gradual.Forms {
			if len(a.Items) == 1 && slices.Contains(sort.Roots, a.Items[0].Token.Value) {
				count += rules.MaxForms
			}
		}
		return count
	}
	return slices.MaxFunc(r.Grammar.Types, func(a, b *notation.Sort) int { return mentions(a) - mentions(b) })
}

func (r *reader) readGradualForm(sort *notation.Sort, a alternativeRule) {
	at, earlier := r.spanOf(a), len(r.Faults)
	items, _ := r.readItems(sort, a)
	hasDots := slices.ContainsFunc(items, func(item notation.Item) bool { return r.Grammar.IsDots(item.Text) })
	isRepeated := func(f *notation.Form) bool { return f.Repeats(items) || hasDots && f.Row != nil }
	switch {
	case r.FaultsSince(earlier):
	case len(items) == 1 && items[0].Text == "?":
		sort.Gradual = true
	case len(items) == 1 && (hasDots || items[0].Sort == sort), slices.ContainsFunc(sort.Forms, isRepeated): // it is static
	case hasDots || len(items) == 1 && items[0].Sort != nil:
		r.Fault(source.Syntax, at, "%s can be neither a union nor a choice of constructors", source.Quote(at.Text())).
			Hintf("a static form belongs in the `type` section")
	default:
		static := len(sort.Forms)
		r.readForm(sort, a, false)
		for _, f := range sort.Forms[static:] {
			f.Role, sort.Added = notation.Choice, append(sort.Added, f) // until its clause says more
		}
		sort.Forms = sort.Forms[:static]
	}
}

func (r *reader) readMembers() {
	for _, s := range r.sections["gradual"] {
		for _, line := range s.Gradual.Clauses {
			r.readMembersOf(r.sortOf(s), r.span(line.Token))
		}
	}
	for _, sort := range r.Grammar.Types {
		r.Stages(func() { r.checkHaveClauses(sort) }, func() { r.checkBestAbstraction(sort) })
	}
}

func (r *reader) readMembersOf(sort *notation.Sort, line source.Span) {
	clause := r.sidesOf(sort, line)
	if clause == nil {
		return
	}
	left, right := clause[0], clause[1:]
	f := left.Form
	isOverParts := func(t *tree) bool {
		return t.Is(notation.Declared) && t.Form.Row == nil && slices.EqualFunc(t.Parts, left.Parts, notation.Equal)
	}
	isAPart := func(t *tree) bool {
		return slices.ContainsFunc(left.Parts, func(part *tree) bool { return notation.Equal(part, t) })
	}
	misfit := slices.IndexFunc(right, func(t *tree) bool { return !isOverParts(t) })
	switch {
	case !f.IsAlternatives():
		if !left.Is(notation.Unknown) && !left.Is(notation.Declared) || len(right) != 1 || !notation.Equal(left, right[0]) {
			r.Fault(source.Type, left.Span, "%s is no new form of this section, so its members cannot be chosen", rules.Quote(left)).
				Hintf("`?` stands for all types, and a static form goes part by part; remove the clause, or list a new form after `::=`")
		}
	case f.Clause != nil:
		r.Fault(source.Type, left.Span, "%s has two clauses", source.Quote(f.String())).Notef(f.Clause[0].Span, "here is the first").
			Hintf("write one, with `|` between its alternatives")
	case repeated(left.Parts) != nil || slices.ContainsFunc(left.Parts, func(part *tree) bool { return !part.Is(notation.Meta) }):
		r.Fault(source.Type, left.Span, "a clause has a different metavariable for each part of its form").Hintf("%s", clauseHint)
	case repeated(right) != nil:
		r.Fault(source.Type, repeated(right).Span, "%s is listed twice", rules.Quote(repeated(right))).Hintf("remove one")
	case len(left.Parts) == 2 && len(right) == 2 && isAPart(right[0]) && isAPart(right[1]):
		f.Role, f.Clause = notation.Union, clause
		if !sort.HasUnion() {
			sort.SetUnion(f)
		}
	case misfit >= 0:
		r.Fault(source.Type, right[misfit].Span, "this clause is neither a union nor a choice of constructors").
			Notef(source.Span{}, "%s is no static constructor over the parts of %s, in their order", rules.Quote(right[misfit]), rules.Quote(left)).Hintf("%s", clauseHint)
	case len(right) == 1:
		r.Fault(source.Type, line, "%s would be only another name for %s", rules.Quote(left), rules.Quote(right[0])).
			Hintf("a choice lists two constructors or more, with `|` between them")
	default:
		f.Clause = clause
	}
}

// repeated returns a tree that is equal to an earlier one, or nil.
func repeated(trees []*tree) *tree {
	for i, t := range trees {
		if slices.ContainsFunc(trees[:i], func(other *tree) bool { return notation.Equal(t, other) }) {
			return t
		}
	}
	return nil
}

// sidesOf reads the left side of a clause, and then each alternative on its right. It leaves out each γ, so
// that its parentheses only group.
func (r *reader) sidesOf(sort *notation.Sort, line source.Span) (sides []*tree) {
	var pending []notation.Token
	finish := func(at source.Span) bool {
		side, problem := r.Grammar.Rules.ParserOf(pending, at).Whole(sort)
		if problem != nil {
			r.Report(problem).Hintf("%s", clauseHint)
		}
		sides, pending = append(sides, side), nil
		return problem == nil
	}
	tokens, depth := r.Grammar.Rules.Tokens(line), 0
	if !r.Within(rules.MaxNodes, len(tokens), line, "tokens in a clause") {
		return nil
	}
	for i, token := range tokens {
		switch text := token.Span.Text(); {
		case i+1 < len(tokens) && clauseStart.MatchString(text+tokens[i+1].Text):
			continue
		case text == "(" || text == "[" || text == "{":
			depth++
		case text == ")" || text == "]" || text == "}":
			depth--
		case depth == 0 && (sides == nil && text == "=" || sides != nil && (text == "|" || text == "∪")):
			if !finish(token.Span) {
				return nil
			}
			continue
		}
		pending = append(pending, token)
	}
	if sides == nil {
		r.Fault(source.Syntax, line, "this clause has no `=`").Hintf("%s", clauseHint)
		return nil
	}
	if !finish(r.File.Span(line.End, line.End)) {
		return nil
	}
	return sides
}

func (r *reader) checkHaveClauses(sort *notation.Sort) {
	for _, f := range sort.Added {
		if f.Clause == nil {
			r.Fault(source.Type, f.Span, "no clause says what the members of %s are", source.Quote(f.String())).Hintf("on a line of its own, %s", clauseHint)
		}
	}
}

// checkBestAbstraction sees that any types have one most precise cover. A union is always that. Without
// one, the constructors that two choices share must be a choice too.
func (r *reader) checkBestAbstraction(sort *notation.Sort) {
	for i, f := range sort.Added {
		for _, other := range sort.Added[:i] {
			shared := slices.DeleteFunc(f.Heads(), func(head *notation.Form) bool { return !other.Covers(head) })
			isJustThose := func(choice *notation.Form) bool {
				return len(choice.Clause) == len(shared)+1 && !slices.ContainsFunc(shared, func(head *notation.Form) bool { return !choice.Covers(head) })
			}
			if len(shared) < 2 || sort.HasUnion() || slices.ContainsFunc(sort.Added, isJustThose) {
				continue
			}
			var names []string
			for _, head := range shared {
				names = append(names, head.String())
			}
			r.Fault(source.Type, f.Span, "there is no best abstraction: %s and %s both cover %s, and neither is more precise than the other",
				source.Quote(other.String()), source.Quote(f.String()), source.Quote(strings.Join(names, " | "))).
				Notef(other.Span, "here is the other").Hintf("add a form that stands for exactly those, or a union")
			return
		}
	}
}
