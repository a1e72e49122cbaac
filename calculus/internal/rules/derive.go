package rules

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// derive gives each static rule its gradual one. A static rule hides equalities in its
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
func (r *reader) derive() {
	unknowable := r.unknowableSorts()
	lift := func(static []*Rule) (derived []*Rule) {
		for _, rule := range static {
			derived = append(derived, newDeriver(r.Definition, rule, unknowable).derive())
		}
		return derived
	}
	for _, function := range r.Functions {
		function.Derived = lift(function.Static)
	}
	for _, f := range r.Forms {
		var inlined []*Rule
		for _, rule := range f.Static {
			inlined = r.inline(rule, inlined)
		}
		f.Derived = lift(f.Static)
		if f.Casting = f.Derived; !slices.Equal(inlined, f.Static) {
			f.Casting = lift(inlined)
		}
		if !f.ByHand {
			f.Gradual = f.Derived
		}
	}
}

type deriver struct {
	*Definition
	static, rule *Rule
	unknowable   []bool
	written      *Premise // the static premise at hand
	known        []Known

	// These go by the metavariables of the static rule.
	refinements []int   // its occurrences in patterns before it is fixed, that are yet to come
	used        []bool  // whether it is ever fixed
	current     []*Tree // what holds its value so far
	final       []*Tree // its value in the end
}

func newDeriver(d *Definition, static *Rule, unknowable []bool) *deriver {
	n := len(static.Metas)
	x := &deriver{
		Definition: d, static: static, unknowable: unknowable,
		rule:        &Rule{Name: static.Name, Span: static.Span, Metas: slices.Clone(static.Metas)},
		refinements: make([]int, n), used: make([]bool, n), current: make([]*Tree, n), final: slices.Clone(static.Metas),
	}
	fix := func(types ...*Tree) {
		for _, t := range types {
			for _, meta := range t.Metas() {
				x.used[meta.Number] = true
			}
		}
	}
	refine := func(pattern *Tree) {
		fix(Computed(pattern)...)
		for _, meta := range pattern.Metas() {
			if !x.used[meta.Number] {
				x.refinements[meta.Number]++
			}
		}
	}
	if left := static.Conclusion.Left; left.Is(notation.Call) { // its arguments are no annotations
		for _, pattern := range left.Parts {
			refine(pattern)
		}
	} else {
		fix(left)
	}
	for _, p := range static.Premises {
		fix(p.Uses()...)
		refine(p.Pattern())
	}
	fix(static.Conclusion.Right)
	return x
}

func (x *deriver) derive() *Rule {
	conclusion := *x.static.Conclusion
	x.written, x.rule.Conclusion = x.static.Conclusion, &conclusion
	conclusion.Left = x.annotations(conclusion.Left)
	for _, p := range x.static.Premises {
		x.written, x.known = p, nil
		for _, k := range p.Known {
			if in := cmp.Or(x.current[k.In.Number], k.In); in.Is(notation.Meta) {
				x.known = append(x.known, Known{k.Name, in})
			}
		}
		switch p.Relation {
		case HasType:
			x.judgement(p)
		case Equals:
			x.equation(p)
		default:
			x.add(p.Left, ConsistentSubtype, p.Right)
		}
	}
	x.rule.Casts = x.casts()
	return x.rule
}

func (x *deriver) add(left *Tree, relation Relation, right *Tree) *Premise {
	p := &Premise{Left: left, Relation: relation, Right: right, Span: x.written.Span, Written: x.written, Known: x.known}
	p.Each = left.Varies() || right.Varies()
	x.rule.Premises = append(x.rule.Premises, p)
	return p
}

// annotations gives each annotation of a conclusion a metavariable of its own.
func (x *deriver) annotations(term *Tree) *Tree {
	parts := slices.Clone(term.Parts)
	for slot, part := range term.Parts {
		var repeats []repeat
		switch inRow := term.Form.InEntry(slot); {
		case term.Form.Slots[slot].Kind != notation.Types:
		case x.mayMeetUnknown(part) || part.IsComputed():
			parts[slot] = x.fresh(part.Sort(), "", inRow)
			x.match(parts[slot], x.linear(part, "", inRow, &repeats))
		default:
			parts[slot] = x.linear(part, "", inRow, &repeats)
		}
		x.checkRepeats(repeats)
	}
	return term.With(parts...)
}

func (x *deriver) judgement(p *Premise) {
	suffix := strings.TrimPrefix(p.Left.Text, notation.Stem(p.Left.Text))
	judgement := x.add(p.Left, HasType, nil)
	judgement.Context, judgement.Slot = p.Context, p.Slot
	var repeats []repeat
	if x.mayMeetUnknown(p.Right) {
		judgement.Right = x.fresh(p.Right.Sort(), suffix, p.Each)
		x.match(judgement.Right, x.linear(p.Right, suffix, p.Each, &repeats))
	} else {
		judgement.Right = x.linear(p.Right, suffix, p.Each, &repeats)
	}
	x.checkRepeats(repeats)
}

func (x *deriver) equation(p *Premise) {
	var repeats []repeat
	switch {
	case p.Left.IsComputed(), standsForType(p.Left) && x.current[p.Left.Number] != nil:
		repeats = []repeat{{p.Left, p.Right}}
	case x.mayMeetUnknown(p.Left):
		x.match(p.Right, x.linear(p.Left, "", p.Each, &repeats))
	default:
		x.add(x.linear(p.Left, "", p.Each, &repeats), Equals, p.Right)
	}
	x.checkRepeats(repeats)
}

// match lets "?" stand for the constructors of a pattern. If that has no
// metavariables to give a value to, this is consistency.
func (x *deriver) match(t, pattern *Tree) {
	gives := func(meta *Tree) bool { return standsForType(meta) || meta.Family }
	if !slices.ContainsFunc(pattern.Metas(), gives) && dotted(pattern) == nil && !bindsName(pattern) {
		x.add(t, Consistent, pattern)
	} else {
		x.add(t, Matches, pattern)
	}
}

func bindsName(t *Tree) bool {
	return len(t.Parts) > 0 && t.Form.Binders(len(t.Parts)-1) > 0 || slices.ContainsFunc(t.Parts, bindsName)
}

// A repeat is a metavariable met again, or a computed type, with what stands in its place this time.
type repeat struct{ meta, found *Tree }

// linear renames a pattern so that each of its metavariables is new. Within a row, one that all
// entries share is met as often as there are entries, so a family takes its place.
func (x *deriver) linear(pattern *Tree, suffix string, inRow bool, repeats *[]repeat) *Tree {
	i := pattern.Number
	switch {
	case pattern.Is(notation.Declared):
		parts := make([]*Tree, len(pattern.Parts))
		for slot, part := range pattern.Parts {
			parts[slot] = x.linear(part, suffix, inRow || pattern.Ranges() && pattern.Form.InEntry(slot), repeats)
		}
		return pattern.With(parts...)
	case !standsForType(pattern) && !pattern.IsComputed():
		return pattern
	case pattern.IsComputed() || x.current[i] != nil || inRow && !pattern.Family:
		*repeats = append(*repeats, repeat{pattern, x.fresh(pattern.Sort(), suffix, inRow)})
		return (*repeats)[len(*repeats)-1].found
	}
	// The metavariable keeps its name for its last value, if anything reads that.
	x.current[i] = pattern
	if x.refinements[i]--; x.refinements[i] > 0 && x.used[i] {
		x.current[i] = x.fresh(pattern.Sort(), suffix, pattern.Family)
	}
	return x.current[i]
}

func (x *deriver) checkRepeats(repeats []repeat) {
	for _, r := range repeats {
		if r.meta.IsComputed() {
			x.add(r.found, Consistent, r.meta)
		} else {
			x.refine(r.meta, r.found)
		}
	}
}

// refine adds what was found in the place of a metavariable to what is known of it.
func (x *deriver) refine(meta, found *Tree) {
	i, sort := meta.Number, meta.Sort()
	earlier := x.current[i]
	if x.refinements[i]--; x.refinements[i] < 0 && earlier != nil { // it is fixed
		x.add(found, Consistent, earlier)
		return
	}
	if found.Varies() && !meta.Family {
		found = notation.NewEach(found)
	}
	sources := slices.DeleteFunc([]*Tree{earlier, found}, func(t *Tree) bool { return t == nil })
	both, more := notation.New(x.Grammar.SignOf(sort, notation.Both, len(sources)), sources...), x.refinements[i] > 0
	switch {
	case more && earlier == nil: // the row may be empty, so this waits for the next occurrence
		x.current[i] = found
		return
	case !more && (x.used[i] || earlier == nil):
		x.current[i] = meta
	case more || slices.ContainsFunc(sources, (*Tree).Ranges):
		x.current[i] = x.fresh(sort, "", meta.Family)
	default: // only a cast needs the result
		x.final[i] = both
		x.add(found, Consistent, earlier)
		return
	}
	x.final[i] = x.current[i]
	x.add(x.current[i], Equals, both)
}

func (x *deriver) fresh(sort *notation.Sort, suffix string, family bool) *Tree {
	return x.addMeta(x.rule, sort, suffix, family)
}

// mayMeetUnknown reports whether a constructor or a variable of the pattern may find "?" in its place.
func (x *deriver) mayMeetUnknown(pattern *Tree) bool {
	if standsForType(pattern) || pattern.IsComputed() || !pattern.IsType() {
		return false
	}
	return x.unknowable[pattern.Sort().Index] || pattern.Form.Row != nil || slices.ContainsFunc(pattern.Parts, x.mayMeetUnknown)
}

// unknowableSorts finds the sorts in which a type may be "?". Besides the gradual ones,
// those are their parts, and any in which "either" may have to sum up two heads.
func (d *Definition) unknowableSorts() []bool {
	anywhere := slices.ContainsFunc(d.Forms, func(f *Form) bool { return len(f.Static) > 1 || f.ByHand }) ||
		slices.ContainsFunc(d.Functions, func(f *Function) bool { return len(f.Static) > 1 })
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
		if sort.Gradual || anywhere || d.Order.Extreme(lifted.Covariant, sort) != nil || d.Order.Extreme(lifted.Contravariant, sort) != nil {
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
