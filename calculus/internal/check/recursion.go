package check

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A recursion must go into the parts of its arguments. The test is the size-change principle of Lee, Jones
// and Ben-Amram (POPL 2001): however the calls follow one another for ever, some type would have to shrink
// for ever. So a rule may swap its arguments, as that of an arrow does, or build on one while another shrinks.

// A descent says how the arguments of a call, perhaps one of several in a row, relate to those of the caller.
type descent struct {
	from, to *rules.Function
	sizes    string // for each argument of the caller, and each of the call
}

// The ways in which one argument relates to another. A later one says more.
const (
	unrelated = iota
	noLarger
	smaller
)

func (d descent) between(i, j int) byte { return d.sizes[i*len(d.to.Call.Slots)+j] }

func newDescent(from, to *rules.Function, relate func(i, j int) byte) descent {
	var sizes []byte
	for i := range from.Call.Slots {
		for j := range to.Call.Slots {
			sizes = append(sizes, relate(i, j))
		}
	}
	return descent{from, to, string(sizes)}
}

func (d descent) then(next descent) descent {
	return newDescent(d.from, next.to, func(i, j int) (best byte) {
		for middle := range d.to.Call.Slots {
			if a, b := d.between(i, middle), next.between(middle, j); min(a, b) > unrelated {
				best = max(best, a, b)
			}
		}
		return best
	})
}

// mayNotEnd reports whether the same descent could come again and again, with no argument shrinking.
func (d descent) mayNotEnd() bool {
	for i := 0; d.from == d.to && i < len(d.from.Call.Slots); i++ {
		if d.between(i, i) == smaller {
			return false
		}
	}
	return d.from == d.to && d.then(d) == d
}

func (c *checker) checkRecursion() {
	const mostDescents = 20_000
	firstCall, ofOneCall := map[descent]*tree{}, map[*rules.Function][]descent{}
	var all []descent
	add := func(d descent, call *tree) {
		if firstCall[d] == nil {
			firstCall[d], all = call, append(all, d)
		}
	}
	for _, f := range c.Functions {
		for _, rule := range f.Static {
			for _, call := range rule.Callees() {
				callee := c.FunctionOf(call.Form)
				if callee != f && !callee.IsRelation() { // which never calls back
					continue
				}
				d := newDescent(f, callee, func(i, j int) byte { return compare(rule, rule.Inputs()[i], call.Parts[j]) })
				if firstCall[d] == nil {
					ofOneCall[f] = append(ofOneCall[f], d)
				}
				add(d, call)
			}
		}
	}
	for i := 0; i < len(all); i++ {
		d := all[i]
		d.from.IsRecursive = d.from.IsRecursive || d.from == d.to
		if d.mayNotEnd() {
			c.Fault(source.Type, firstCall[d].Span, "this recursion may not end: %s comes back to itself, and no argument need have shrunk", source.Quote(d.from.Name)).
				Hintf("call it on a part of what it was given, as in `plus(S N, M) = S plus(N, M)`; a rule of symmetry or transitivity cannot be followed")
			return
		}
		if !c.Within(mostDescents, len(all), firstCall[d].Span, "ways in which relations pass their arguments to one another") {
			return
		}
		for _, next := range ofOneCall[d.to] {
			add(d.then(next), firstCall[d])
		}
	}
}

// compare relates the argument of a call to a pattern of the rule that makes it. An equation such as
// "S N = M" shows a part as a pattern would.
func compare(rule *rules.Rule, pattern, argument *tree) byte {
	if notation.Equal(pattern, argument) && pattern.Computed() == nil {
		return noLarger
	}
	wholes := []*tree{pattern}
	for _, p := range rule.Premises {
		if left, right := p.Sides(); p.Judgement == rules.Equals && right.Is(notation.Meta) && notation.List(wholes).Has(right) {
			wholes = append(wholes, left)
		}
	}
	for _, whole := range wholes {
		if isWithin(argument, whole) {
			return smaller
		}
	}
	return unrelated
}

// isWithin reports whether a type stands under some constructors of a pattern.
func isWithin(t, pattern *tree) bool {
	return pattern.Is(notation.Declared) && slices.ContainsFunc(pattern.Parts, func(part *tree) bool {
		return notation.Equal(t, part) && t.Computed() == nil || isWithin(t, part)
	})
}
