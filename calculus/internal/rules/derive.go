package rules

import (
	"fmt"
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
//
// A metavariable is fixed if it comes from an annotation, or has been used.
func (r *reader) derive() {
	unknowable := r.unknowableSorts()
	for _, f := range r.Forms {
		for _, static := range f.Static {
			f.Derived = append(f.Derived, newDeriver(r.Definition, static, unknowable).derive())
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
	fix(static.Conclusion.Left)
	for _, p := range static.Premises {
		fix(p.Uses()...)
		for _, meta := range p.Pattern().Metas() {
			if !x.used[meta.Number] {
				x.refinements[meta.Number]++
			}
		}
	}
	fix(static.Conclusion.Right)
	return x
}

func (x *deriver) derive() *Rule {
	conclusion := *x.static.Conclusion
	x.written, x.rule.Conclusion = x.static.Conclusion, &conclusion
	var repeats []repeat
	conclusion.Left = x.linear(conclusion.Left, "", &repeats)
	x.checkRepeats(repeats)
	for _, p := range x.static.Premises {
		x.written, x.known = p, nil
		for _, k := range p.Known {
			x.known = append(x.known, Known{k.Name, x.current[k.In.Number]})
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
	x.rule.Premises = append(x.rule.Premises, p)
	return p
}

func (x *deriver) judgement(p *Premise) {
	suffix := strings.TrimPrefix(p.Left.Text, notation.Stem(p.Left.Text))
	judgement := x.add(p.Left, HasType, nil)
	judgement.Context, judgement.Slot = p.Context, p.Slot
	var repeats []repeat
	if x.mayMeetUnknown(p.Right) {
		judgement.Right = x.fresh(p.Right.Form.Sort, suffix)
		x.match(judgement.Right, x.linear(p.Right, suffix, &repeats))
	} else {
		judgement.Right = x.linear(p.Right, suffix, &repeats)
	}
	x.checkRepeats(repeats)
}

func (x *deriver) equation(p *Premise) {
	var repeats []repeat
	switch {
	case p.Left.Is(notation.Meta) && x.current[p.Left.Number] != nil:
		repeats = []repeat{{p.Left, p.Right}}
	case x.mayMeetUnknown(p.Left):
		x.match(p.Right, x.linear(p.Left, "", &repeats))
	default:
		x.add(x.linear(p.Left, "", &repeats), Equals, p.Right)
	}
	x.checkRepeats(repeats)
}

// match lets "?" stand for the constructors of a pattern. If that has no
// metavariables, this is consistency.
func (x *deriver) match(t, pattern *Tree) {
	if len(pattern.Metas()) == 0 {
		x.add(t, Consistent, pattern)
	} else {
		x.add(t, Matches, pattern)
	}
}

// A repeat is a metavariable met again, with what stands in its place this time.
type repeat struct{ meta, found *Tree }

// linear renames a pattern so that each of its metavariables is new.
func (x *deriver) linear(pattern *Tree, suffix string, repeats *[]repeat) *Tree {
	if !pattern.Is(notation.Meta) {
		return pattern.Map(func(part *Tree) *Tree { return x.linear(part, suffix, repeats) })
	}
	i := pattern.Number
	if x.current[i] != nil {
		*repeats = append(*repeats, repeat{pattern, x.fresh(pattern.Form.Sort, suffix)})
		return (*repeats)[len(*repeats)-1].found
	}
	// The metavariable keeps its name for its last value, if anything reads that.
	if x.current[i], x.refinements[i] = pattern, x.refinements[i]-1; x.refinements[i] > 0 && x.used[i] {
		x.current[i] = x.fresh(pattern.Form.Sort, suffix)
	}
	return x.current[i]
}

func (x *deriver) checkRepeats(repeats []repeat) {
	for _, r := range repeats {
		i, sort := r.meta.Number, r.meta.Form.Sort
		both := notation.New(x.Grammar.Sign(sort, notation.Both), x.current[i], r.found)
		switch x.refinements[i]--; {
		case x.refinements[i] < 0: // it is fixed
			x.add(r.found, Consistent, x.current[i])
		case x.refinements[i] > 0:
			x.current[i] = x.fresh(sort, "")
			x.add(x.current[i], Equals, both)
		case x.used[i]:
			x.current[i] = r.meta
			x.add(r.meta, Equals, both)
		default: // only a cast needs the result
			x.final[i] = both
			x.add(r.found, Consistent, x.current[i])
		}
	}
}

func (x *deriver) fresh(sort *notation.Sort, suffix string) *Tree {
	meta := &Tree{Form: sort.Meta, Text: x.freshName(x.rule, sort, suffix), Number: int64(len(x.rule.Metas))}
	x.rule.Metas = append(x.rule.Metas, meta)
	return meta
}

// freshName finds a metavariable that a rule does not have yet, with the suffix if it can.
func (d *Definition) freshName(rule *Rule, sort *notation.Sort, suffix string) string {
	taken := map[string]bool{}
	for _, meta := range rule.Metas {
		taken[meta.Text] = true
	}
	for n := -1; ; n++ {
		for _, root := range sort.Roots {
			name := root + suffix
			if found, _ := d.Grammar.RootOf(name); found.Sort == sort && !taken[name] && !d.Grammar.Rules.Reserves(name) {
				return name
			}
		}
		if suffix = ""; n >= 0 {
			suffix = fmt.Sprint(n + 1)
		}
	}
}

// mayMeetUnknown reports whether a constructor of the pattern may find "?" in its place.
func (x *deriver) mayMeetUnknown(pattern *Tree) bool {
	return !pattern.Is(notation.Meta) && (x.unknowable[pattern.Form.Sort.Index] || slices.ContainsFunc(pattern.Parts, x.mayMeetUnknown))
}

// unknowableSorts finds the sorts in which a type may be "?". Besides the gradual ones,
// those are their parts, and any in which "either" may have to sum up two heads.
func (d *Definition) unknowableSorts() []bool {
	anywhere := slices.ContainsFunc(d.Forms, func(f *Form) bool { return len(f.Static) > 1 || f.ByHand })
	unknowable := make([]bool, len(d.Grammar.Types))
	var mark func(*notation.Sort)
	mark = func(sort *notation.Sort) {
		if !unknowable[sort.Index] {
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
	}
	return unknowable
}
