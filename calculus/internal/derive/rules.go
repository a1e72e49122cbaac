// Package derive makes a calculus gradual: its rules (rules.go), the casts that they put into a
// program (cases.go, casts.go), and the frame of its steps (steps.go).
package derive

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

type tree = notation.Tree

// Rules gives each static rule its gradual one. A static rule hides equalities in its
// patterns, and the gradual rule spells each of them out with a lifted operation:
//
//	e : T1 -> T2            becomes   e : T    T |> T1 -> T2
//	e : Bool                          e : T    T ~ Bool
//	e1 : T    e2 : T                  e1 : T1    e2 : T2    T = both(T1, T2)
//	e : T, once T is fixed            e : T1    T1 ~ T
//	S <: T                            S <~ T
//	e : T[S/X]                        e : T1    T1 ~ T[S/X]
//	e1 : T  ...  en : T               e1 : T1  ...  en : Tn    T = both(T1, ..., Tn)
//
// A metavariable is fixed if it comes from an annotation, or has been used.
func Rules(d *rules.Definition) {
	unknowable := unknowableSorts(d)
	lift := func(static []*rules.Rule) (derived []*rules.Rule) {
		for _, rule := range static {
			derived = append(derived, newDeriver(d, rule, unknowable).derive())
		}
		return derived
	}
	for _, function := range d.Functions {
		function.Derived = lift(function.Static)
	}
	for _, f := range d.Forms {
		f.Derived = lift(f.Static)
		for _, rule := range f.Static {
			for _, c := range casesOf(d, rule, false, nil) {
				findAsks(d.Order, c)
				f.Cases = append(f.Cases, c)
				for _, casting := range lift(casesOf(d, c, true, nil)) {
					casting.Casts.Case, f.Casting = c, append(f.Casting, casting)
					if len(c.Premises) == len(rule.Premises) && notation.Equal(casting.Casts.Own, rule.Result()) {
						casting.Casts.Own = nil
					}
				}
				if !d.Within(rules.MaxRules, len(f.Casting), c.Span, waysToChoose) {
					return
				}
			}
		}
		if !f.ByHand {
			f.Gradual = f.Derived
		}
	}
}

type deriver struct {
	*rules.Definition
	static, rule *rules.Rule
	unknowable   []bool
	written      *rules.Premise // the static premise at hand
	known        []rules.Known

	// These go by the metavariables of the static rule.
	refinements []int   // its occurrences in patterns before it is fixed, that are yet to come
	used        []bool  // whether it is ever fixed
	current     []*tree // what holds its value so far
	final       []*tree // its value in the end
}

func newDeriver(d *rules.Definition, static *rules.Rule, unknowable []bool) *deriver {
	n := len(static.Metas)
	x := &deriver{
		Definition: d, static: static, unknowable: unknowable,
		rule:        &rules.Rule{Name: static.Name, Span: static.Span, Metas: slices.Clone(static.Metas)},
		refinements: make([]int, n), used: make([]bool, n), current: make([]*tree, n), final: slices.Clone(static.Metas),
	}
	fix := func(types ...*tree) {
		for _, t := range types {
			for _, meta := range t.Metas() {
				x.used[meta.Number] = true
			}
		}
	}
	refine := func(pattern *tree) {
		fix(pattern.Computed()...)
		for _, meta := range pattern.Metas() {
			if !x.used[meta.Number] {
				x.refinements[meta.Number]++
			}
		}
	}
	for _, input := range static.Inputs() {
		if static.Conclusion.Term() != nil {
			fix(input)
		} else { // the argument of a function is no annotation
			refine(input)
		}
	}
	for _, p := range static.Premises {
		fix(p.Uses()...)
		refine(p.Found())
	}
	fix(static.Result())
	return x
}

func (x *deriver) derive() *rules.Rule {
	x.written = x.static.Conclusion
	x.rule.Conclusion = x.conclusion()
	for _, p := range x.static.Premises {
		x.written, x.known = p, nil
		for _, k := range p.Known {
			if in := cmp.Or(x.current[k.In.Number], k.In); in.Is(notation.Meta) {
				x.known = append(x.known, rules.Known{Name: k.Name, In: in})
			}
		}
		switch p.Judgement {
		case rules.HasType:
			x.judgement(p)
		case rules.Equals:
			x.equation(p)
		default:
			x.add(rules.ConsistentSubtype, p.Arguments...)
		}
	}
	x.rule.Casts = x.casts()
	return x.rule
}

func (x *deriver) add(j *rules.Judgement, arguments ...*tree) *rules.Premise {
	p := &rules.Premise{Judgement: j, Arguments: arguments, Span: x.written.Span, Written: x.written, Known: x.known}
	p.Each = slices.ContainsFunc(arguments, (*tree).Varies)
	x.rule.Premises = append(x.rule.Premises, p)
	return p
}

// conclusion gives each type that the rule is given a metavariable of its own.
func (x *deriver) conclusion() *rules.Premise {
	conclusion, term := *x.static.Conclusion, x.static.Conclusion.Term()
	inputs := slices.Clone(x.static.Inputs())
	for slot, input := range inputs {
		var repeats []repeat
		switch inRow := term != nil && term.Form.InEntry(slot); {
		case !input.IsType() || term != nil && term.Form.Slots[slot].Kind != notation.Types:
		case x.mayMeetUnknown(input) || input.IsComputed():
			inputs[slot] = x.fresh(input.Sort(), "", inRow)
			x.match(inputs[slot], x.linear(input, "", inRow, &repeats))
		default:
			inputs[slot] = x.linear(input, "", inRow, &repeats)
		}
		x.checkRepeats(repeats)
	}
	if term != nil {
		inputs = []*tree{term.With(inputs...)}
	}
	conclusion.Arguments = append(inputs, x.static.Result())
	return &conclusion
}

func (x *deriver) judgement(p *rules.Premise) {
	suffix, pattern := strings.TrimPrefix(p.Term().Text, notation.Stem(p.Term().Text)), p.Found()
	judgement := x.add(rules.HasType, p.Term(), nil)
	judgement.Context, judgement.Slot = p.Context, p.Slot
	var repeats []repeat
	if x.mayMeetUnknown(pattern) {
		judgement.Arguments[1] = x.fresh(pattern.Sort(), suffix, p.Each)
		x.match(judgement.Found(), x.linear(pattern, suffix, p.Each, &repeats))
	} else {
		judgement.Arguments[1] = x.linear(pattern, suffix, p.Each, &repeats)
	}
	x.checkRepeats(repeats)
}

func (x *deriver) equation(p *rules.Premise) {
	pattern, computed := p.Sides()
	var repeats []repeat
	switch {
	case pattern.IsComputed(), pattern.StandsForType() && x.current[pattern.Number] != nil:
		repeats = []repeat{{pattern, computed}}
	case x.mayMeetUnknown(pattern):
		x.match(computed, x.linear(pattern, "", p.Each, &repeats))
	default:
		x.add(rules.Equals, x.linear(pattern, "", p.Each, &repeats), computed)
	}
	x.checkRepeats(repeats)
}

// match lets "?" stand for the constructors of a pattern. If that has no
// metavariables to give a value to, this is consistency.
func (x *deriver) match(t, pattern *tree) {
	gives := func(meta *tree) bool { return meta.StandsForType() || meta.Family }
	if !slices.ContainsFunc(pattern.Metas(), gives) && pattern.Dotted() == nil && !pattern.HasBinder() {
		x.add(rules.Consistent, t, pattern)
	} else {
		x.add(rules.Matches, t, pattern)
	}
}

// A repeat is a metavariable met again, or a computed type, with what stands in its place this time.
type repeat struct{ meta, found *tree }

// linear renames a pattern so that each of its metavariables is new. Within a row, one that all
// entries share is met as often as there are entries, so a family takes its place.
func (x *deriver) linear(pattern *tree, suffix string, inRow bool, repeats *[]repeat) *tree {
	i := pattern.Number
	switch {
	case pattern.Is(notation.Declared):
		parts := make([]*tree, len(pattern.Parts))
		for slot, part := range pattern.Parts {
			parts[slot] = x.linear(part, suffix, inRow || pattern.Ranges() && pattern.Form.InEntry(slot), repeats)
		}
		return pattern.With(parts...)
	case !pattern.StandsForType() && !pattern.IsComputed():
		return pattern
	case pattern.IsComputed() || x.current[i] != nil || inRow && !pattern.Family:
		*repeats = append(*repeats, repeat{pattern, x.fresh(pattern.Sort(), suffix, inRow)})
		return (*repeats)[len(*repeats)-1].found
	}
	// The metavariable keeps its name for its last value, if anything reads that.
	x.current[i] = pattern
	x.refinements[i]--
	if x.refinements[i] > 0 && x.used[i] {
		x.current[i] = x.fresh(pattern.Sort(), suffix, pattern.Family)
	}
	return x.current[i]
}

func (x *deriver) checkRepeats(repeats []repeat) {
	for _, r := range repeats {
		if r.meta.IsComputed() {
			x.add(rules.Consistent, r.found, r.meta)
		} else {
			x.refine(r.meta, r.found)
		}
	}
}

// refine adds what was found in the place of a metavariable to what is known of it.
func (x *deriver) refine(meta, found *tree) {
	i, sort := meta.Number, meta.Sort()
	earlier := x.current[i]
	x.refinements[i]--
	if x.refinements[i] < 0 && earlier != nil { // it is fixed
		x.add(rules.Consistent, found, earlier)
		return
	}
	if found.Varies() && !meta.Family {
		found = notation.NewEach(found)
	}
	sources := slices.DeleteFunc([]*tree{earlier, found}, func(t *tree) bool { return t == nil })
	both, more := notation.New(x.Grammar.SignOf(sort, notation.Both, len(sources)), sources...), x.refinements[i] > 0
	switch {
	case more && earlier == nil: // the row may be empty, so this waits for the next occurrence
		x.current[i] = found
		return
	case !more && (x.used[i] || earlier == nil):
		x.current[i] = meta
	case more || slices.ContainsFunc(sources, (*tree).Ranges):
		x.current[i] = x.fresh(sort, "", meta.Family)
	default: // only a cast needs the result
		x.final[i] = both
		x.add(rules.Consistent, found, earlier)
		return
	}
	x.final[i] = x.current[i]
	x.add(rules.Equals, x.current[i], both)
}

func (x *deriver) fresh(sort *notation.Sort, suffix string, family bool) *tree {
	return x.AddMeta(x.rule, sort, suffix, family)
}

// mayMeetUnknown reports whether a constructor or a variable of the pattern may find "?" in its place.
func (x *deriver) mayMeetUnknown(pattern *tree) bool {
	if pattern.StandsForType() || pattern.IsComputed() || !pattern.IsType() {
		return false
	}
	return x.unknowable[pattern.Sort().Index] || pattern.Form.Row != nil || slices.ContainsFunc(pattern.Parts, x.mayMeetUnknown)
}

// unknowableSorts finds the sorts in which a type may be "?". Besides the gradual ones,
// those are their parts, and any in which "either" may have to sum up two heads.
func unknowableSorts(d *rules.Definition) []bool {
	anywhere := slices.ContainsFunc(d.Forms, func(f *rules.Form) bool { return len(f.Static) > 1 || f.ByHand }) ||
		slices.ContainsFunc(d.Functions, func(f *rules.Function) bool { return len(f.Static) > 1 })
	unknowable := make([]bool, len(d.Grammar.Types))
	var mark func(*notation.Sort)
	mark = func(sort *notation.Sort) {
		if sort.Kind == notation.Types && !unknowable[sort.Index] {
			unknowable[sort.Index] = true
			for _, f := range sort.Forms {
				for _, part := range f.Slots {
					mark(part)
				}
			}
		}
	}
	for _, sort := range d.Grammar.Types {
		if sort.Gradual || sort.Added != nil || anywhere || d.Order.Extreme(lifted.Covariant, sort) != nil || d.Order.Extreme(lifted.Contravariant, sort) != nil {
			mark(sort)
		}
		for _, f := range sort.Forms {
			if f.Row != nil { // an open row has "?" for the labels that it does not list
				mark(f.Row.Present.Slots[0])
			}
		}
	}
	return unknowable
}
