package rules

import (
	"slices"

	"example.com/agt/source"
)

// checkAlgorithmic sees that, read from left to right, each metavariable of a type gets
// its value from an annotation or a pattern before it is used.
func (r *reader) checkAlgorithmic(rule *Rule) bool {
	known := make([]bool, len(rule.Metas))
	learn := func(pattern *Tree) {
		for _, meta := range pattern.Metas() {
			known[meta.Number] = true
		}
	}
	unknown := func(types ...*Tree) *Tree {
		for _, t := range types {
			for _, meta := range t.Metas() {
				if !known[meta.Number] {
					return meta
				}
			}
		}
		return nil
	}
	learn(rule.Conclusion.Left)
	for i, p := range rule.Premises {
		if p.Relation == Equals && (unknown(p.Right) != nil || Bounds(p.Left) != nil) && unknown(p.Left) == nil && Bounds(p.Right) == nil {
			p.Left, p.Right = p.Right, p.Left // the pattern was written second
		}
		if meta := unknown(p.Uses()...); meta != nil {
			r.explainNoSource(rule, meta, rule.Premises[i+1:])
			return false
		}
		if bounds := Bounds(p.Pattern()); bounds != nil {
			r.fault(source.Type, bounds[0].Span, "a pattern cannot compute %s", quote(bounds[0])).
				Hintf("put a new metavariable here, and add a premise that equates the two")
			return false
		}
		p.Written = p
		for _, meta := range slices.Concat(p.Left.Metas(), p.Right.Metas()) {
			if meta.IsType() && known[meta.Number] && !slices.ContainsFunc(p.Known, func(k Known) bool { return k.Name == meta.Text }) {
				p.Known = append(p.Known, Known{meta.Text, meta})
			}
		}
		learn(p.Pattern())
	}
	conclusion := rule.Conclusion
	if meta := unknown(conclusion.Right); meta != nil {
		r.explainNoSource(rule, meta, nil)
		return false
	}
	conclusion.Written = conclusion
	for _, meta := range conclusion.Right.Metas() {
		if !slices.ContainsFunc(conclusion.Known, func(k Known) bool { return k.Name == meta.Text }) {
			conclusion.Known = append(conclusion.Known, Known{meta.Text, meta})
		}
	}
	return true
}

// Bounds lists the outermost joins, meets, boths and eithers in t, which may be nil.
func Bounds(t *Tree) (bounds []*Tree) {
	if t == nil {
		return nil
	}
	if isBound(t) {
		return []*Tree{t}
	}
	for _, part := range t.Parts {
		bounds = append(bounds, Bounds(part)...)
	}
	return bounds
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
	if root := meta.Form.Sort.Roots[0]; len(form.Items) == 1 && form != r.Grammar.Numeral {
		d.Hintf("a checker cannot guess it, so let the program say it: make the form %s", source.Quote(form.String()+"["+root+"]"))
	} else {
		d.Hintf("a checker cannot guess it: add a slot %s to the form %s, or take it from the type of a subterm", source.Quote(root), source.Quote(form.String()))
	}
}
