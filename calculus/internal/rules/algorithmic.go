package rules

import (
	"slices"
	"strings"
	"unicode"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// checkAlgorithmic sees that, read from left to right, each metavariable of a type gets
// its value from an annotation or a pattern before it is used.
func (r *reader) checkAlgorithmic(rule *Rule) bool {
	known, conclusion := make(valued, len(rule.Metas)), rule.Conclusion
	for _, part := range conclusion.Left.Parts {
		if part.Is(notation.Meta) {
			known[part.Number] = true
		}
	}
	for _, part := range conclusion.Left.Parts {
		if !r.checkPattern(rule, part, known, nil) {
			return false
		}
	}
	for i, p := range rule.Premises {
		if p.Relation == Equals && known.isPatternSecond(p) {
			p.Left, p.Right = p.Right, p.Left
		}
		p.Written, p.Known = p, known.among(p.Left, p.Right)
		if !r.checkUses(rule, p.Uses(), known, rule.Premises[i+1:]) || !r.checkPattern(rule, p.Pattern(), known, rule.Premises[i+1:]) {
			return false
		}
	}
	conclusion.Written, conclusion.Known = conclusion, known.among(conclusion.Right)
	return r.checkUses(rule, []*Tree{conclusion.Right}, known, nil)
}

// valued says for each metavariable of a rule whether it has its value yet.
type valued []bool

// missing finds a metavariable that a type needs, and that has no value. A binder gives its own.
func (known valued) missing(t *Tree) *Tree {
	if t.Is(notation.Meta) && !known[t.Number] {
		return t
	}
	for slot, part := range t.Parts {
		if t.Is(notation.Declared) && t.Form.Slots[slot].Kind == notation.TypeNames {
			known = slices.Clone(known)
			known[part.Number] = true
		}
		if meta := known.missing(part); meta != nil {
			return meta
		}
	}
	return nil
}

// isPatternSecond reports whether an equation only makes sense as "A = P".
func (known valued) isPatternSecond(p *Premise) bool {
	hasValue := func(t *Tree) bool { return known.missing(t) == nil && dotted(t) == nil }
	return hasValue(p.Left) && (!hasValue(p.Right) || Computed(p.Left) != nil) && !slices.ContainsFunc(Computed(p.Right), isBound)
}

func (known valued) among(trees ...*Tree) (found []Known) {
	for _, t := range trees {
		for _, meta := range t.Metas() {
			isNew := !slices.ContainsFunc(found, func(k Known) bool { return k.Name == meta.Text })
			if known[meta.Number] && isNew && (standsForType(meta) || meta.Form.Sort.Kind == notation.Labels) {
				found = append(found, Known{meta.Text, meta})
			}
		}
	}
	return found
}

func (r *reader) checkUses(rule *Rule, types []*Tree, known valued, later []*Premise) bool {
	for _, t := range types {
		if meta := known.missing(t); meta != nil {
			r.explainNoSource(rule, meta, later)
			return false
		}
		if row := dotted(t); row != nil {
			r.fault(source.Type, row.Span, "these dots stand for entries that nothing gives, so this can only be a pattern").
				Hintf("write it after the `:` of a subterm, or in a premise `… = T`")
			return false
		}
	}
	return true
}

// dotted finds a row that may have entries besides those that are written.
func dotted(t *Tree) *Tree {
	for node := range t.All() {
		if node.Form.Spread.HasDots() {
			return node
		}
	}
	return nil
}

// checkPattern learns the metavariables of a pattern, which may be nil. A call, a substitution,
// a type variable and the label of one entry are compared, so they need their values.
func (r *reader) checkPattern(rule *Rule, pattern *Tree, known valued, later []*Premise) bool {
	switch {
	case pattern == nil:
		return true
	case isBound(pattern):
		r.fault(source.Type, pattern.Span, "a pattern cannot compute %s", quote(pattern)).
			Hintf("put a new metavariable here, and add a premise that equates the two")
		return false
	case standsForType(pattern) || pattern.Family && !pattern.IsType():
		known[pattern.Number] = true
	case pattern.IsComputed() || pattern.Is(notation.Meta):
		return r.checkUses(rule, []*Tree{pattern}, known, later)
	}
	for slot, part := range pattern.Parts {
		if pattern.Form.Slots[slot].Kind == notation.TypeNames {
			known[part.Number] = true
		}
		if !r.checkPattern(rule, part, known, later) {
			return false
		}
	}
	return true
}

// Computed lists the outermost bounds, calls and substitutions in t, which may be nil.
func Computed(t *Tree) (computed []*Tree) {
	if t == nil {
		return nil
	}
	if t.IsComputed() {
		return []*Tree{t}
	}
	for _, part := range t.Parts {
		computed = append(computed, Computed(part)...)
	}
	return computed
}

func (r *reader) explainNoSource(rule *Rule, meta *Tree, later []*Premise) {
	for _, p := range later {
		if slices.ContainsFunc(p.Pattern().Metas(), func(other *Tree) bool { return other.Text == meta.Text }) {
			r.fault(source.Type, meta.Span, "%s is used before it has a value", quote(meta)).
				Notef(p.Span, "it gets one here").Hintf("premises are read from left to right, so put that one first")
			return
		}
	}
	form := r.FormOf(rule)
	d := r.fault(source.Type, meta.Span, "%s has no source: no annotation and no pattern gives it a value", quote(meta))
	if root := meta.Form.Sort.Roots[0]; form.Role == notation.Call {
		d.Hintf("mention it on the left side of the clause")
	} else if meta.Form.Sort.Kind == notation.TypeNames {
		d.Hintf("a type variable comes from a binder: one in a pattern, as in `e : forall %[1]s. …`, or a slot %[1]s of the form", meta.Span.Text())
	} else if first := form.Items[0]; first.Sort == nil && form != r.Grammar.Numeral && !slices.Contains(form.Slots, meta.Form.Sort) && unicode.IsLetter([]rune(first.Text)[0]) {
		annotated := strings.Replace(form.String(), first.Text, first.Text+"["+root+"]", 1)
		d.Hintf("a checker cannot guess it, so let the program say it: make the form %s", source.Quote(annotated))
	} else {
		d.Hintf("a checker cannot guess it: add a slot %s to the form %s, or take it from the type of a subterm", source.Quote(root), source.Quote(form.String()))
	}
}
