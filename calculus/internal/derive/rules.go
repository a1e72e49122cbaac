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
//	\x. e ⇐ T1 -> T2                  \x. e ⇐ T    with    T |> T1 -> T2
//
// A metavariable is fixed if it comes from an annotation or a given place, or has been used.
func Rules(d *rules.Definition) {
	// A step builds a form around terms of any type, so its casts must allow for "?" in every sort.
	inPrograms, inRuns := unknowableSorts(d), slices.Repeat([]bool{true}, len(d.Grammar.Types))
	lift := func(static []*rules.Rule, unknowable []bool) (derived []*rules.Rule) {
		for _, rule := range static {
			derived = append(derived, newDeriver(d, rule, unknowable).derive())
		}
		return derived
	}
	complete := func(set *rules.RuleSet) {
		set.Derived = lift(set.Static, inPrograms)
		set.Gradual = slices.Concat(set.ByHand, slices.DeleteFunc(slices.Clone(set.Derived), func(rule *rules.Rule) bool {
			return len(rules.Concluding(rule.Conclusion.Judgement, set.ByHand)) > 0
		}))
	}
	for _, function := range d.Functions {
		complete(&function.RuleSet)
		function.Casting = lift(function.Static, inRuns)
	}
	for _, f := range d.Forms {
		complete(&f.RuleSet)
		if f.Role == notation.Variable { // which casts nothing
			continue
		}
		for _, rule := range f.Static {
			for _, c := range CasesOf(d, rule) {
				findAsks(d.Order, c)
				f.Cases = append(f.Cases, c)
				for _, casting := range lift(castingCasesOf(d, c), inRuns) {
					casting.Casts.Case, f.Casting = c, append(f.Casting, casting)
					if own := casting.Casts.Own; len(c.Premises) == len(rule.Premises) && notation.Equal(own, rule.Result()) && notation.Equal(own, casting.Result()) {
						casting.Casts.Own = nil
					}
				}
				if !d.Within(rules.MaxRules, len(f.Casting), c.Span, waysToChoose) {
					return
				}
			}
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
	for _, input := range static.Patterns() {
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
	fix(static.Conclusion.Found())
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
		case rules.Equals:
			x.equation(p)
		case rules.Subtype:
			x.add(rules.ConsistentSubtype, p.Arguments...)
		default:
			x.judgement(p)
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
	conclusion := *x.static.Conclusion
	conclusion.Arguments = slices.Clone(conclusion.Arguments)
	if term := conclusion.Term(); term != nil {
		parts := slices.Clone(term.Parts)
		for slot, sort := range term.Form.Slots {
			if sort.Kind == notation.Types {
				parts[slot] = x.input(parts[slot], term.Form.InEntry(slot))
			}
		}
		conclusion.Arguments[slices.Index(conclusion.Arguments, term)] = term.With(parts...)
	}
	for i, place := range conclusion.Judgement.Places {
		if place.IsGivenType() && conclusion.Arguments[i].IsType() {
			conclusion.Arguments[i] = x.input(conclusion.Arguments[i], false)
		}
	}
	return &conclusion
}

// input returns what stands in the place of a pattern in the conclusion, and adds the premises that it comes to.
func (x *deriver) input(pattern *tree, inRow bool) (whole *tree) {
	var repeats []repeat
	if x.mayMeetUnknown(pattern) || pattern.IsComputed() {
		whole = x.fresh(pattern.Sort(), "", inRow)
		x.match(whole, x.linear(pattern, "", inRow, &repeats))
	} else {
		whole = x.linear(pattern, "", inRow, &repeats)
	}
	x.checkRepeats(repeats)
	return whole
}

// judgement lifts a premise that has rules of its own. Those are lifted too, so only its patterns change.
func (x *deriver) judgement(p *rules.Premise) {
	suffix := ""
	if term := p.Term(); term != nil {
		suffix = strings.TrimPrefix(term.Text, notation.Stem(term.Text))
	}
	kept := x.add(p.Judgement, slices.Clone(p.Arguments)...)
	kept.Context, kept.Slot, kept.Each = p.Context, p.Slot, p.Each
	var repeats []repeat
	for i, pattern := range p.Arguments {
		switch {
		case p.Judgement.Places[i].Mode == rules.Given:
		case x.mayMeetUnknown(pattern):
			kept.Arguments[i] = x.fresh(pattern.Sort(), suffix, p.Each)
			x.match(kept.Arguments[i], x.linear(pattern, suffix, p.Each, &repeats))
		default:
			kept.Arguments[i] = x.linear(pattern, suffix, p.Each, &repeats)
		}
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
	hasRivals := func(f *rules.Form) bool {
		return f.ByHand != nil || slices.ContainsFunc(d.Judgements, func(j *rules.Judgement) bool { return len(rules.Concluding(j, f.Static)) > 1 })
	}
	anywhere := slices.ContainsFunc(d.Forms, hasRivals)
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
	for _, f := range d.Functions {
		for i, place := range f.Places {
			if place.Mode == rules.Found && (len(f.Static) > 1 || f.ByHand != nil) {
				mark(f.Static[0].Conclusion.Arguments[i].Sort())
			}
		}
	}
	for _, j := range d.Judgements {
		for _, place := range j.Places {
			if place.IsGivenType() && place.Sort == d.Grammar.Types[0] { // a form that a step builds is given "?"
				mark(place.Sort)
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
