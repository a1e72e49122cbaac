package argue

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A proof of A <: B goes up from A along the facts, and down from B. Either the two meet, or they
// come to types that can be compared by their forms: part by part under one constructor, and by
// monotonicity under a join, a meet or a table. Of all such proofs, the one that uses the fewest
// hypotheses is taken.

// A goal is sub <: super, or sub = super.
type goal struct {
	sub, super *tree
	isEquation bool
}

// prove returns the evidence for a goal, and whether there is any. It is given the goals that wait for this one.
func (a *argument) prove(g goal, waiting []goal) (best *cast, isProved bool) {
	isCircular := slices.ContainsFunc(waiting, func(other goal) bool {
		return notation.Equal(g.sub, other.sub) && notation.Equal(g.super, other.super)
	})
	if notation.Equal(g.sub, g.super) || g.sub.Is(notation.Unknown) || g.super.Is(notation.Unknown) || isCircular {
		return nil, !isCircular
	}
	way := lifted.Covariant
	if g.isEquation {
		way = lifted.Invariant
	}
	consider := func(proof *cast) {
		if !isProved || weight(proof) < weight(best) {
			best, isProved = proof, true
		}
	}
	ups := a.reach(g.sub, way)
	for _, up := range ups {
		if notation.Equal(up.typ, g.super) {
			consider(up.evidence)
		}
	}
	for _, down := range a.reach(g.super, -way) {
		for _, up := range ups {
			if isProved && weight(up.evidence)+weight(down.evidence) >= weight(best) || !a.hasEffort() {
				break
			}
			if middle, ok := a.byForm(goal{up.typ, down.typ, g.isEquation}, append(waiting, g)); ok {
				consider(compose(compose(up.evidence, middle), down.evidence))
			}
		}
	}
	return best, isProved
}

// isOutright reports whether one type is below another whatever their parts and their unknowns are.
func (a *argument) isOutright(sub, super *tree) bool {
	isExtreme := func(t *tree, way lifted.Variance) bool {
		return t.Is(notation.Declared) && len(t.Parts) == 0 && t.Form.Row == nil && !slices.ContainsFunc(t.Form.Sort.Forms, func(f *notation.Form) bool {
			return !a.Order.Below(lifted.Directed(way, f, t.Form))
		})
	}
	areHeads := sub.Is(notation.Declared) && super.Is(notation.Declared) && !lifted.SameHead(sub, super)
	return areHeads && a.Order.Below(sub.Form, super.Form) || isExtreme(super, lifted.Covariant) || isExtreme(sub, lifted.Contravariant)
}

func (a *argument) byForm(g goal, waiting []goal) (*cast, bool) {
	if proof, isProved := a.byClause(g, waiting); isProved {
		return proof, true
	}
	isOrdered := !g.isEquation && !a.Order.Trivial
	switch {
	case isOrdered && a.isOutright(g.sub, g.super):
		return nil, true
	case isOrdered && g.sub.Is(notation.Join):
		return a.byBound(g.sub, func(member *tree) (*cast, bool) { return a.prove(goal{member, g.super, false}, waiting) })
	case isOrdered && g.super.Is(notation.Meet):
		return a.byBound(g.super, func(member *tree) (*cast, bool) { return a.prove(goal{g.sub, member, false}, waiting) })
	case !lifted.SameHead(g.sub, g.super):
		return nil, false
	case g.sub.Is(notation.Declared):
		return a.partByPart(g, waiting)
	}
	return a.byCongruence(g, waiting)
}

// byBound proves that a join is below a type, since each of its members is. The evidence is the
// join of theirs. A meet is dual.
func (a *argument) byBound(bound *tree, proveOf func(member *tree) (*cast, bool)) (*cast, bool) {
	parts := make([]*cast, len(bound.Parts))
	for i, member := range bound.Parts {
		proof, isProved := proveOf(member)
		if !isProved {
			return nil, false
		}
		parts[i] = proof
	}
	return a.applied(bound, parts), true
}

// applied returns the evidence for a bound or a call, from that for its arguments. There an argument
// that needs no hypothesis still counts: it is what the step says it is.
func (a *argument) applied(call *tree, arguments []*cast) *cast {
	applied := &cast{Kind: rules.Applied, Tree: call, Parts: arguments}
	if weight(applied) == 0 {
		return nil
	}
	for i, argument := range arguments {
		if argument == nil {
			arguments[i] = a.reflexive(call.Parts[i])
		}
	}
	return applied
}

// byCongruence is for one unknown at two instances, or for one function at two lists of arguments.
// Only a table has evidence of its own. That for an instance is in the facts about it.
func (a *argument) byCongruence(g goal, waiting []goal) (*cast, bool) {
	isTable := g.sub.Is(notation.Call) && a.FunctionOf(g.sub.Form).IsTable()
	isEquation := g.isEquation || !isTable || !a.isMonotone(a.FunctionOf(g.sub.Form))
	parts := make([]*cast, len(g.sub.Parts))
	for i := range parts {
		proof, isProved := a.prove(goal{g.sub.Parts[i], g.super.Parts[i], isEquation}, waiting)
		if !isProved {
			return nil, false
		}
		parts[i] = proof
	}
	if isTable {
		return a.applied(g.sub, parts), true
	}
	return nil, len(parts) > 0
}

func (a *argument) partByPart(g goal, waiting []goal) (*cast, bool) {
	if !a.labelsFit(g) {
		return nil, false
	}
	whole := a.around(g.sub)
	for slot, sort := range g.sub.Form.Slots {
		if sort.Kind == notation.TypeNames {
			whole.Variables = append(whole.Variables, a.openingAtom(sort.Ranges, g.sub.Parts[slot].Text, len(waiting)))
		}
	}
	for _, part := range a.sharedParts(g.sub, g.super) {
		atoms := whole.Variables[:len(part.binders)]
		sub, super := lifted.Directed(part.way, part.sub.Opened(atoms...), part.super.Opened(atoms...))
		proof, isProved := a.prove(goal{sub, super, g.isEquation || part.way == lifted.Invariant}, waiting)
		if !isProved {
			return nil, false
		}
		whole.Parts[part.slot] = proof
	}
	if weight(whole) == 0 {
		return nil, true
	}
	return whole, true
}

// openingAtom returns a variable for a binder of a goal. Goals at one depth share it, since each
// instance adds to the facts.
func (a *argument) openingAtom(sort *notation.Sort, name string, depth int) *tree {
	key := opening{sort, name, depth}
	if a.openings[key] == nil {
		atom := notation.NewAtom(sort, a.newName(name))
		a.openings[key], a.written = atom, append(a.written, spelling{atom, atom})
		a.addInstance(atom)
	}
	return a.openings[key]
}

type opening struct {
	sort  *notation.Sort
	name  string
	depth int
}

// labelsFit reports whether each row has the labels that the other lists, as far as width does not excuse it.
func (a *argument) labelsFit(g goal) bool {
	row := g.sub.Form.Row
	hasLabelsOf := func(t, other *tree, way lifted.Variance) bool {
		if !g.isEquation && a.Order.Extreme(way, row.Fields) != nil {
			return true
		}
		return t.Form.Spread == notation.Open && other.Form.Spread == notation.Open || !slices.ContainsFunc(lifted.Labels(other), func(label *tree) bool {
			_, isListed := t.Find(label.Text)
			return !isListed
		})
	}
	return row == nil || hasLabelsOf(g.sub, g.super, lifted.Contravariant) && (g.super.Form.Spread == notation.Open || hasLabelsOf(g.super, g.sub, lifted.Covariant))
}
