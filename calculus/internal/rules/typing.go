package rules

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// addTypingRule files a rule under its form, if it is one that a checker can follow.
func (r *reader) addTypingRule(rule *Rule, gradual bool) {
	form := r.formOf(rule)
	if form == nil {
		return
	}
	trees := []*Tree{rule.Conclusion.Left}
	for _, p := range rule.Premises {
		trees = append(trees, p.trees()...)
	}
	trees = append(trees, rule.Conclusion.Right)
	rule.Metas = number(trees...)
	if problem := r.checkMembers(rule.Metas); problem != nil {
		r.report(problem)
		return
	}
	r.warnOfRepeatedNames(trees...)
	binds, sound := r.checkSubterms(rule, form)
	if !sound || !gradual && !r.checkStatic(rule) || !r.checkAlgorithmic(rule) {
		return
	}
	rules := &form.Static
	if gradual {
		rules, form.ByHand = &form.Gradual, true
	} else if len(form.Static) == 0 {
		form.Binds = binds
	}
	switch {
	case len(*rules) > 0 && form.IsBinder():
		r.fault(source.Type, rule.Conclusion.Span, "%s binds a name, so it can have only one rule", source.Quote(form.String())).
			Notef((*rules)[0].Conclusion.Span, "here is the first").Hintf("merge the rules, or give each its own form")
	case len(form.Static) > 0 && !slices.EqualFunc(binds, form.Binds, slices.Equal):
		r.fault(source.Type, rule.Conclusion.Span, "this rule does not bind the same names as the form's first static rule").
			Notef(form.Static[0].Conclusion.Span, "here is that rule").Hintf("give each subterm the same names, in the same order")
	}
	if rule.Name == "" {
		if rule.Name = form.Title(); len(*rules) > 0 {
			rule.Name += fmt.Sprint(len(*rules) + 1)
		}
	}
	*rules = append(*rules, rule)
}

// IsBinder reports whether the form binds a name.
func (f *Form) IsBinder() bool {
	return slices.ContainsFunc(f.Binds, func(names []int) bool { return len(names) > 0 })
}

// Title is the name of a rule for the form that has none.
func (f *Form) Title() string {
	switch first, width := utf8.DecodeRuneInString(f.Items[0].Text); {
	case f.Role == notation.Variable:
		return cmp.Or(f.variableRule, "Var")
	case f.Role == notation.Numeral:
		return "Num"
	case f.Items[0].Sort != nil || !unicode.IsLetter(first) || first == 'λ':
		return f.String()
	default:
		return string(unicode.ToUpper(first)) + f.Items[0].Text[width:]
	}
}

// formOf finds the form that a rule is about.
func (r *reader) formOf(rule *Rule) *Form {
	g, term := r.Grammar, rule.Conclusion.Left
	switch term.Form {
	case g.Number.Meta:
		return r.Of(g.Numeral)
	case g.Name.Meta:
		r.fault(source.Type, term.Span, "variables have the usual rule, which cannot be changed").Hintf("remove this rule")
		return nil
	case g.Location.Meta:
		r.fault(source.Type, term.Span, "a cell has the type of the form that made it").Hintf("remove this rule")
		return nil
	case g.Term.Meta, g.Value.Meta, g.Exception.Meta:
		if slices.ContainsFunc(rule.computed(), unfolds) {
			r.report(equiRecursion.at(rule.Conclusion.Span))
			return nil
		}
		r.fault(source.Type, rule.Conclusion.Span, "this is a subsumption rule: it applies to every term, so a checker cannot know when to use it").
			Hintf("remove it, and put the subtyping in each rule that needs it: write `e : S    S <: T` for `e : T`, and `join(T1, T2)` for the type of two branches")
		return nil
	}
	if term.Form.Row != nil && term.Form.Spread != notation.Ranging {
		r.fault(source.Type, term.Span, "a typing rule is about all the entries of a row").Hintf("write the form as it is declared: %s", source.Quote(term.Form.String()))
		return nil
	}
	odd := -1
	for i, part := range slices.Backward(term.Parts) {
		if sort := term.Form.Slots[i]; sort.Kind != notation.Types && (part.Form != sort.Meta || part.Family != term.Form.InEntry(i)) {
			odd = i
		}
	}
	if odd >= 0 {
		term = term.Parts[odd]
	} else if term.Is(notation.Declared) {
		return r.Of(term.Form)
	}
	r.fault(source.Type, term.Span, "a conclusion is one form, with a metavariable of the right sort in each slot").
		Hintf("put a metavariable in the place of %s; only an annotation may be a pattern", quote(term))
	return nil
}

// checkSubterms matches subterms to premises, one for one, and finds what binds where.
func (r *reader) checkSubterms(rule *Rule, form *Form) (binds [][]int, sound bool) {
	parts, earlier := rule.Conclusion.Left.Parts, len(r.faults)
	slotOf := func(meta *Tree) int {
		slot := slices.IndexFunc(parts, func(part *Tree) bool { return part.Text == meta.Text })
		if slot < 0 {
			r.fault(source.Scope, meta.Span, "%s is not a part of the term in the conclusion", quote(meta)).
				Notef(rule.Conclusion.Left.Span, "this is that term").Hintf("use the same metavariable in both places")
		}
		return slot
	}
	binds, premises := make([][]int, len(parts)), make([]*Premise, len(parts))
	for _, p := range rule.Premises {
		if p.Relation != HasType {
			continue
		}
		if p.Slot = slotOf(p.Left); p.Slot < 0 {
			return nil, false
		}
		if first := premises[p.Slot]; first != nil {
			r.fault(source.Type, p.Span, "%s has two premises", quote(p.Left)).
				Notef(first.Span, "here is the first").Hintf("keep one, and state the rest as a condition on its type, such as `T = Int`")
		}
		if p.Each && !p.Left.Family {
			r.fault(source.Type, p.Span, "%s has a premise for each entry, but is in none of them", quote(p.Left)).
				Hintf("a name in an entry can be bound only in a subterm of that entry")
		}
		premises[p.Slot] = p
		for i, b := range p.Context {
			p.Context[i].Slot = slotOf(b.Name)
			if p.Context[i].Slot >= 0 && slices.Contains(binds[p.Slot], p.Context[i].Slot) {
				r.warn(source.Scope, b.Name.Span, "this premise binds %s twice, so the first is hidden", quote(b.Name)).Hintf("remove one of the two")
			}
			binds[p.Slot] = append(binds[p.Slot], p.Context[i].Slot)
		}
	}
	for i, part := range parts {
		switch {
		case form.Slots[i].Kind != notation.Types && slotOf(part) != i:
			r.fault(source.Type, part.Span, "%s stands in two slots", quote(part)).Hintf("give each slot its own metavariable")
		case form.Slots[i].Kind == notation.TypeNames && !slices.Contains(slices.Concat(binds...), i):
			r.fault(source.Type, part.Span, "no premise binds %s", quote(part)).
				Hintf("write `%s |- …` before the premise of the subterm that may use it; a form that only uses a type takes a slot %s", part.Span.Text(), source.Quote(part.Sort().Roots[0]))
		case form.Slots[i] == r.Grammar.Term && premises[i] == nil:
			r.fault(source.Type, part.Span, "the subterm %s has no premise", quote(part)).
				Hintf("add one above the bar, such as `%s : %s`", part.Span.Text(), r.freshName(rule, r.Grammar.Types[0], ""))
		}
	}
	return binds, len(r.faults) == earlier && earlier < maxFaults
}

// checkStatic sees that a rule has nothing gradual in it.
func (r *reader) checkStatic(rule *Rule) bool {
	for _, p := range append(slices.Clip(rule.Premises), rule.Conclusion) {
		if p.Relation != HasType && p.Relation != Subtype && p.Relation != Equals {
			r.fault(source.Type, p.Span, "`%s` is for gradual rules", p.Relation).Hintf("write `=` or `<:`; the gradual rule is derived from that")
			return false
		}
		for _, t := range append(p.Uses(), p.Left, p.Right) {
			for node := range t.All() {
				switch {
				case node.Is(notation.Unknown), node.Form.Spread == notation.Open:
					r.fault(source.Type, node.Span, "a static rule cannot mention `?`").Hintf("write a metavariable, or move the rule under `gradual rules`")
					return false
				case node.Is(notation.Both), node.Is(notation.Either):
					r.fault(source.Type, node.Span, "`both` (⊓) and `either` (⊔) are about precision, and only for gradual rules").
						Hintf("the bounds of subtyping are `join` (∨) and `meet` (∧)")
					return false
				}
			}
		}
	}
	return true
}

// checkCoverage sees that every form has a rule.
func (r *reader) checkCoverage() {
	for _, f := range r.Forms {
		if len(f.Static) > 0 || f.Role == notation.Variable {
			continue
		}
		d := r.fault(source.Type, f.Span, "%s has no typing rule", source.Quote(f.String())).Hintf("add one under `rules`, or remove the form")
		if len(f.Items) == 1 && f.Role == notation.Declared && utf8.RuneCountInString(f.Items[0].Text) == 1 {
			d.Hintf("if it stands for variables or numerals, declare it with `name %[1]s` or `number %[1]s`", f.Items[0].Text)
		}
	}
}
