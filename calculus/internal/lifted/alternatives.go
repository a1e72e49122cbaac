package lifted

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A union or a choice stands for a few alternatives. An operation takes them apart only where it meets
// them, tries each, and puts the results together. So (A ⊕ B) * (C ⊕ D) is never made into four pairs.

// The limits on the alternatives of a type or of evidence, and on the cases of one comparison.
const maxAlternatives, maxCases = 256, 10_000

// TooMany says that one of them has been met.
var TooMany = fmt.Sprintf("too many unions would be multiplied out here: the limit is %d alternatives in a result, and %d cases in a comparison", maxAlternatives, maxCases)

// keepsWithin gives up if a count is over its limit, and reports whether the work may go on.
func (p *Precision) keepsWithin(limit, count int) bool {
	if count > limit {
		p.GaveUp = TooMany
	}
	return p.GaveUp == ""
}

// forked is the size to give a memo at a union or a choice. Even small ones, if they nest, come to each part many times.
func forked(a, b interface{ Size() int }) int {
	if max(a.Size(), b.Size()) <= 3 {
		return 0
	}
	return endless
}

// Alternatives lists types that together have the members of t, and of which none is a union or a choice.
func Alternatives(t Type) (alternatives []Type) {
	for _, operand := range operands(t, nil) {
		for _, head := range operand.Form.Heads() {
			alternatives = append(alternatives, operand.Under(head))
		}
	}
	return alternatives
}

// AnyOf returns the union of some types, whether or not their sort has one. It is only for making evidence.
func AnyOf(types []Type) Type {
	return notation.NewSign(types[0].Form.Sort, notation.Union, notation.Loosest, "_ ∪ _").Joined(types)
}

// ChoicesOver lists the choices over the parts of t that have its constructors and more, narrowest first.
func ChoicesOver(t Type) (choices []Type) {
	for _, f := range t.Form.Sort.Added {
		if f.Role == notation.Choice && f.Covers(t.Form) && !t.Form.Covers(f) {
			choices = append(choices, t.Under(f))
		}
	}
	slices.SortStableFunc(choices, func(a, b Type) int { return len(a.Form.Clause) - len(b.Form.Clause) })
	return choices
}

// WithConstants lists the union of t with each constant that it lacks, if its sort has a union.
func WithConstants(t Type) (unions []Type) {
	for _, f := range t.Form.Sort.Forms {
		if f.Sort.HasUnion() && f.Role == notation.Declared && len(f.Slots) == 0 && !new(Precision).Leq(notation.New(f), t) {
			unions = append(unions, notation.New(f.Sort.Union, t, notation.New(f)))
		}
	}
	return unions
}

// operands appends those of a union to a list, or else the type itself.
func operands(t Type, list []Type) []Type {
	if t.Is(notation.Union) {
		return operands(t.Parts[1], operands(t.Parts[0], list))
	}
	return append(list, t)
}

func somePair(a, b Type, holds func(x, y Type) bool) bool {
	others := Alternatives(b)
	return slices.ContainsFunc(Alternatives(a), func(x Type) bool {
		return slices.ContainsFunc(others, func(y Type) bool { return holds(x, y) })
	})
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}

// unite returns the union of two types, without any alternative that another covers. If b adds nothing, that is a itself.
func (p *Precision) unite(a, b Type) Type {
	kept, grown := operands(a, nil), false
	for _, next := range operands(b, nil) {
		if p.keepsWithin(maxAlternatives, len(kept)) && !p.inOneOf(next, kept) {
			kept, grown = append(slices.DeleteFunc(kept, func(t Type) bool { return p.Leq(t, next) }), next), true
		}
	}
	switch {
	case !p.keepsWithin(maxAlternatives, len(kept)):
		return a.Form.Sort.Unknown
	case !grown:
		return a
	}
	return a.Form.Sort.Union.Joined(kept)
}

func (p *Precision) inOneOf(t Type, types []Type) bool {
	return slices.ContainsFunc(types, func(other Type) bool { return p.Leq(t, other) })
}

// Simplify returns a type with the members of t, in which no alternative of a union covers another.
func (p *Precision) Simplify(t Type) Type {
	if !t.HasAlternatives() {
		return t
	}
	return p.simplified.Do(t.Size(), t, func() Type {
		simpler := t.Map(p.Simplify)
		if !t.Is(notation.Union) {
			return simpler
		}
		if united := p.unite(simpler.Parts[0], simpler.Parts[1]); p.GaveUp != "" || len(operands(united, nil)) < len(operands(simpler, nil)) {
			return united
		}
		return simpler
	})
}

// Without returns the type whose members are those of t that do not mention a variable, or nil if all do.
func (p *Precision) Without(t, atom Type) Type {
	switch {
	case !t.Mentions(atom):
		return t
	case !t.HasAlternatives():
		return nil
	case t.Is(notation.Union):
		return p.Either(p.Without(t.Parts[0], atom), p.Without(t.Parts[1], atom))
	}
	return Zip(t, t, func(part, _ Type) Type { return p.Without(part, atom) })
}

// Coarsen returns the most precise type without unions and choices that covers t, which may be nil. Such
// types cannot grow for ever, as unions can, so a search for a fixed point ends among them.
func Coarsen(t Type) Type { return (&Precision{coarse: true}).coarsen(t) }

func (p *Precision) coarsen(t Type) Type {
	switch {
	case t == nil || !t.HasAlternatives():
		return t
	case t.Is(notation.Choice):
		return t.Form.Sort.Unknown
	case t.Is(notation.Union):
		return p.Either(p.coarsen(t.Parts[0]), p.coarsen(t.Parts[1]))
	}
	return p.simplified.Do(t.Size(), t, func() Type { return t.Map(p.coarsen) })
}

// exactly is Either, but does not round where some union further out could keep the alternatives apart.
// Its result goes to [Precision.rebuild] or to [Precision.round].
func (p *Precision) exactly(a, b Type) Type {
	if a == nil || b == nil || a.Form.Sort.Union == nil {
		return p.Either(a, b)
	}
	return p.unite(a, b)
}

func isUnwritable(t Type) bool { return t != nil && t.Is(notation.Union) && !t.Form.Sort.HasUnion() }

// round makes such a result a type that can be written.
func (p *Precision) round(t Type) Type {
	if !isUnwritable(t) {
		return t
	}
	return p.Either(p.round(t.Parts[0]), p.round(t.Parts[1]))
}

// rebuild is [Aligned.Rebuild] for such results. A union that cannot be written moves out of its part:
// [Bool @ Mid ∪ High] becomes [Bool @ Mid] ⊕ [Bool @ High].
func (p *Precision) rebuild(aligned Aligned, parts []Type) (whole Type) {
	at := slices.IndexFunc(parts, isUnwritable)
	if at < 0 || slices.Contains(parts, nil) {
		return aligned.Rebuild(parts)
	}
	ways := operands(parts[at], nil)
	if rounded := p.round(parts[at]); p.Leq(rounded, parts[at]) {
		ways = []Type{rounded}
	}
	for _, way := range ways {
		if p.GaveUp == "" {
			whole = p.exactly(whole, p.rebuild(aligned, slices.Replace(slices.Clone(parts), at, at+1, way)))
		}
	}
	return whole
}

// covered decides a ⊑ b where b's alternatives may cover a only together, as Int * Int ⊕ Bool * Int covers
// (Int ⊕ Bool) * Int. That is the question whether a match is exhaustive, and has the same answer.
func (p *Precision) covered(a, b Type) bool {
	cases := 0
	return p.exhausts([][]Type{{b}}, []Type{a}, &cases)
}

// exhausts reports whether each way to choose members of some types is within one of the candidates.
// A candidate has a type for each of them, and there is at least one of either.
func (p *Precision) exhausts(candidates [][]Type, types []Type, cases *int) bool {
	*cases++
	if !p.keepsWithin(maxCases, *cases) {
		return false
	}
	for _, first := range Alternatives(types[0]) {
		var split [][]Type
		for _, candidate := range candidates {
			for _, alternative := range Alternatives(candidate[0]) {
				split = append(split, slices.Concat([]Type{alternative}, candidate[1:]))
			}
		}
		for _, head := range headsToTry(first, split) {
			if !p.exhaustsParts(split, slices.Concat([]Type{head}, types[1:]), cases) {
				return false
			}
		}
	}
	return true
}

// headsToTry takes "?" apart if the candidates have every head of its sort. Otherwise it stays, and
// stands for the heads that they lack.
func headsToTry(t Type, candidates [][]Type) (heads []Type) {
	for _, f := range t.Form.Sort.Forms {
		at := slices.IndexFunc(candidates, func(candidate []Type) bool { return candidate[0].Form.Head() == f })
		if !t.Is(notation.Unknown) || at < 0 || f.Role != notation.Declared {
			return []Type{t}
		}
		heads = append(heads, overUnknowns(candidates[at][0]))
	}
	if heads == nil {
		return []Type{t}
	}
	return heads
}

func overUnknowns(t Type) Type {
	if t.Form.Row != nil {
		t = t.WithEntries(nil, notation.Open)
	}
	return t.Map(func(part Type) Type { return part.Form.Sort.Unknown })
}

// exhaustsParts goes on with the parts of the first type, which has no alternatives at its top, and nor has any candidate for it.
func (p *Precision) exhaustsParts(candidates [][]Type, types []Type, cases *int) bool {
	first, labels := types[0], Labels(types[0])
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c []Type) bool { return !c[0].Is(notation.Unknown) && !SameHead(c[0], first) })
	for _, c := range candidates {
		labels = MergeLabels(labels, Labels(c[0]))
	}
	types = slices.Concat(PartsAt(first, labels), types[1:])
	for i, c := range candidates {
		if c[0].Is(notation.Unknown) {
			candidates[i] = slices.Concat(PartsAt(overUnknowns(first), labels), c[1:])
		} else {
			candidates[i] = slices.Concat(PartsAt(c[0], labels), c[1:])
		}
	}
	// These two spare the splitting of a type on which nothing depends.
	if slices.ContainsFunc(candidates, func(c []Type) bool { return slices.EqualFunc(types, c, p.Leq) }) {
		return true
	}
	for len(candidates) > 1 && all(candidates, func(c []Type) bool { return p.Leq(types[0], c[0]) }) {
		types = types[1:]
		for i, c := range candidates {
			candidates[i] = c[1:]
		}
	}
	return len(candidates) > 1 && p.exhausts(candidates, types, cases)
}
