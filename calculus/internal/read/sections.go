package read

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A book builds a grammar in pieces. This file puts them together, before any form is read:
//
//	term e ::= ... | unit        adds to an earlier section
//	value nv ::= 0 | succ nv     is a class, of which another section may list the letter

// mergeSections leaves one section for each sort or class. That of all terms, or of all values, comes first.
func (r *reader) mergeSections() {
	for _, keyword := range []string{"type", "term", "value", "exception", "context"} {
		var merged []*section
		for _, s := range r.sections[keyword] {
			at := slices.IndexFunc(merged, func(earlier *section) bool { return earlier.declares(s.Declared[0].Token.Value) })
			if at < 0 && len(merged) > 0 && keyword != "type" {
				at = mainOf(merged)
			}
			if at < 0 || !slices.ContainsFunc(s.Alternatives, isDotsAlone) {
				merged = append(merged, s)
				continue
			}
			whole := merged[at]
			whole.Alternatives = slices.DeleteFunc(append(whole.Alternatives, s.Alternatives...), isDotsAlone)
			whole.Declared = append(whole.Declared, slices.DeleteFunc(s.Declared, func(root rootRule) bool { return whole.declares(root.Token.Value) })...)
		}
		if keyword == "term" || keyword == "value" && merged != nil {
			main := mainOf(merged)
			merged = slices.Concat(merged[main:main+1], merged[:main], merged[main+1:])
		}
		r.sections[keyword] = merged
		for _, s := range merged {
			r.noteProduction(keyword, s)
		}
	}
}

func isDotsAlone(a alternativeRule) bool {
	return len(a.Items) == 1 && (a.Items[0].Token.Value == notation.Dots || a.Items[0].Token.Value == "…")
}

func (s *section) declares(letter string) bool {
	return slices.ContainsFunc(s.Declared, func(root rootRule) bool { return root.Token.Value == letter })
}

// isLetterOf reports whether an alternative stands for all of a section.
func (a alternativeRule) isLetterOf(s *section) bool {
	return len(a.Items) == 1 && s.declares(a.Items[0].Token.Value)
}

// mainOf finds the section that no other lists. Of several, it takes the longest.
func mainOf(all []*section) (main int) {
	weight := func(s *section) int {
		isListed := slices.ContainsFunc(all, func(other *section) bool {
			return other != s && slices.ContainsFunc(other.Alternatives, func(a alternativeRule) bool { return a.isLetterOf(s) })
		})
		if isListed {
			return 0
		}
		return len(s.Alternatives)
	}
	for i, s := range all {
		if weight(s) > weight(all[main]) {
			main = i
		}
	}
	return main
}

// alternativesOf lists a section's own, and then those of the sections whose letters it lists, among the given ones.
func alternativesOf(s *section, others []*section) (own, listed []alternativeRule) {
	for met, next := []*section{s}, 0; next < len(met); next++ {
		for _, a := range met[next].Alternatives {
			switch at := slices.IndexFunc(others, a.isLetterOf); {
			case at >= 0 && !slices.Contains(met, others[at]):
				met = append(met, others[at])
			case at >= 0:
			case next == 0:
				own = append(own, a)
			default:
				listed = append(listed, a)
			}
		}
	}
	return own, listed
}

func (r *reader) noteProduction(keyword string, s *section) {
	p := rules.Production{Keyword: keyword}
	for _, root := range s.Declared {
		p.Roots = append(p.Roots, r.span(root.Token))
	}
	for _, a := range s.Alternatives {
		p.Alternatives = append(p.Alternatives, r.spanOf(a))
	}
	r.Productions = append(r.Productions, p)
}

// classes lists the sections of terms and of values, but for the first of each.
func (r *reader) classes() []*section {
	values := r.sections["value"]
	return slices.Concat(r.sections["term"][1:], values[min(len(values), 1):])
}

// readClasses reads the values and the exceptions too, since rules may need to know the members of a class.
func (r *reader) readClasses() {
	r.Values, r.Exceptions = r.readAlternatives("value", r.sections["value"]), r.readAlternatives("exception", r.sections["exception"])
	for _, s := range r.classes() {
		root, _ := r.Grammar.RootOf(s.Declared[0].Token.Value)
		class := root.Class
		class.Alternatives, class.Whole = r.readAlternatives("class", []*section{s}), map[*notation.Form]bool{}
		for _, value := range r.Values {
			isMember := slices.ContainsFunc(class.Alternatives, func(t *tree) bool { return notation.Equal(t, value) })
			if whole, isKnown := class.Whole[value.Form.Head()]; whole || !isKnown {
				class.Whole[value.Form.Head()] = isMember
			}
		}
		class.Whole[r.Grammar.Numeral] = class.Whole[r.Grammar.Number.Meta]
	}
}

// forEachMember makes of a rule such as "b : Bool" one for each form of the class. Any other stays as it is.
func (r *reader) forEachMember(rule *rules.Rule) (all []*rules.Rule) {
	term := rule.Conclusion.Term()
	if term == nil || r.Grammar.ClassOf(term) == nil {
		return []*rules.Rule{rule}
	}
	for _, member := range r.Grammar.ClassOf(term).Alternatives {
		if slices.Contains(member.Form.Slots, r.Grammar.Term) {
			r.Fault(source.Type, term.Span, "one rule cannot type all of %s, since %s has a subterm", rules.Quote(term), rules.Quote(member)).
				Hintf("write a rule for each form, with a premise for each subterm")
			return nil
		}
		all = append(all, rule.Map(func(t *tree) *tree { return t.ReplaceAll(term, member) }).Renumbered())
	}
	return all
}
