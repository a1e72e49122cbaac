package check

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// checkModes sees that, read from left to right, each metavariable gets its value from an
// annotation or a pattern before it is used. It turns each equation the way in which it is followed.
func (c *checker) checkModes(rule *rules.Rule) bool {
	valued := make(rules.Valued, len(rule.Metas))
	for _, input := range slices.Concat(rule.Patterns(), rule.Conclusion.Given()) {
		if input.Is(notation.Meta) {
			valued[input.Number] = true
		}
	}
	for _, input := range rule.Patterns() {
		if !c.checkPattern(input) || !c.nothingLacks(rule, valued, valued.Match(input), nil) {
			return false
		}
	}
	for i, written := range rule.Premises {
		p := valued.Orient(written)
		rule.Premises[i], p.Written, p.Known = p, p, knownIn(valued, p.Arguments...)
		before := slices.Clone(valued)
		if !c.nothingLacks(rule, before, valued.Follow(p), rule.Premises[i+1:]) || !c.checkPattern(p.Found()) {
			return false
		}
	}
	found := cmp.Or(rule.Conclusion.Found(), notation.List(nil))
	rule.Conclusion.Written, rule.Conclusion.Known = rule.Conclusion, knownIn(valued, found)
	return valued.Computes(found) || c.nothingLacks(rule, valued, []*tree{found}, nil)
}

// knownIn lists the types and labels that have a value, for a message to cite.
func knownIn(valued rules.Valued, trees ...*tree) (found []rules.Known) {
	for _, meta := range notation.List(trees).Metas() {
		isNew := !slices.ContainsFunc(found, func(k rules.Known) bool { return k.Name == meta.Text })
		if valued[meta.Number] && isNew && !meta.IsPosition() && (meta.StandsForType() || meta.Form.Sort.Kind == notation.Labels) {
			found = append(found, rules.Known{Name: meta.Text, In: meta})
		}
	}
	return found
}

// checkPattern refuses a join or its kin in a pattern, which may be nil.
func (c *checker) checkPattern(pattern *tree) bool {
	computed := pattern.Computed()
	at := slices.IndexFunc(computed, (*tree).IsBound)
	if at >= 0 {
		c.Fault(source.Type, computed[at].Span, "a pattern cannot compute %s", rules.Quote(computed[at])).
			Hintf("put a new metavariable here, and add a premise that equates the two")
	}
	return at < 0
}

// nothingLacks says why the first of some trees cannot be computed, if there are any.
func (c *checker) nothingLacks(rule *rules.Rule, valued rules.Valued, lacking []*tree, later []*rules.Premise) bool {
	if len(lacking) == 0 {
		return true
	}
	if missing := valued.Missing(lacking[0]); missing != nil {
		c.explainNoSource(rule, missing[0], later)
	} else {
		c.Report(onlyAPattern(cmp.Or(lacking[0].Dotted(), lacking[0]))).Hintf("write it after the `:` of a subterm, or in a premise `… = T`")
	}
	return false
}

func onlyAPattern(row *tree) *source.Diagnostic {
	return source.Errorf(source.Type, row.Span, "these dots stand for entries that nothing gives, so this can only be a pattern")
}

func (c *checker) explainNoSource(rule *rules.Rule, meta *tree, later []*rules.Premise) {
	if meta.IsPosition() {
		c.Fault(source.Type, meta.Span, "nothing says which entries of this row are meant").
			Hintf("a row without labels takes them from another such row; one entry is picked by an index, as in `e.j : Tj`")
		return
	}
	for _, p := range later {
		if p.Found().Has(meta) {
			c.Fault(source.Type, meta.Span, "%s is used before it has a value", rules.Quote(meta)).
				Notef(p.Span, "it gets one here").Hintf("premises are read from left to right, so put that one first")
			return
		}
	}
	d := c.Fault(source.Type, meta.Span, "%s has no source: no annotation and no pattern gives it a value", rules.Quote(meta))
	for _, p := range rule.Premises {
		if p.Judgement.Span.File != nil && notation.List(p.GivenTypes()).Has(meta) {
			d.Notef(p.Judgement.Span, "this judgement is given that place, and does not find it").
				Hintf("take it from an annotation, from the conclusion, or from what an earlier premise finds")
			return
		}
	}
	if j := rule.Conclusion.Judgement; !j.IsTyping && j.Span.File == nil {
		d.Hintf("mention it on the left side of the clause")
		return
	}
	if !rule.Conclusion.Judgement.IsTyping || c.FormOf(rule) == c.AnyTerm || c.FormOf(rule) == c.Grammar.Variable {
		d.Hintf("mention it in a place that the conclusion is given, or in one that a premise finds")
		return
	}
	d.Notef(source.Span{}, "calculus files have no inference by unification")
	form, root := c.FormOf(rule), meta.Form.Sort.Roots[0]
	isIdle := func(part *notation.Tree) bool {
		isOther := func(other *notation.Tree) bool { return other.Number != part.Number }
		return part.Form == meta.Form && len(slices.DeleteFunc(notation.List(rule.Trees()).Metas(), isOther)) == 1
	}
	if meta.Form.Sort.Kind == notation.TypeNames {
		d.Hintf("a type variable comes from a binder: one in a pattern, as in `e : forall %[1]s. …`, or a slot %[1]s of the form", meta.Span.Text())
	} else if idle := slices.IndexFunc(rule.Inputs(), isIdle); idle >= 0 {
		d.Hintf("nothing uses the annotation %s; if that is what says it, write %s there", rules.Quote(rule.Inputs()[idle]), rules.Quote(meta))
	} else if first := form.Items[0]; first.Sort == nil && form != c.Grammar.Numeral && !slices.Contains(form.Slots, meta.Form.Sort) && unicode.IsLetter([]rune(first.Text)[0]) {
		annotated := strings.Replace(form.String(), first.Text, first.Text+"["+root+"]", 1)
		d.Hintf("a checker cannot guess it, so let the program say it: make the form %s", source.Quote(annotated))
	} else {
		d.Hintf("a checker cannot guess it: add a slot %s to the form %s, or take it from the type of a subterm", source.Quote(root), source.Quote(form.String()))
	}
}
