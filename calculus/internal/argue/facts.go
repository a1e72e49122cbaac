package argue

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// What is known is a graph, with an edge for each fact A <: B. A path is a proof by transitivity,
// and its evidence is that of its edges, composed. Inversion adds edges: where a path joins two
// types of one constructor, it relates their parts.

type facts struct {
	edges         []edge
	inverted      []inversion
	invertedCalls []*tree
	callDepth     int
	others        map[others]*tree
	openings      map[opening]*tree
	// instances are the types that are put for a type variable anywhere in the argument. A fact about
	// two binders is inverted at each of them.
	instances []*tree

	isClosed bool // under inversion
	isAbsurd bool // whether the facts cannot all hold
}

// An edge is the fact sub <: super. A premise of a rule has no evidence: the program's own casts see to it.
type edge struct {
	sub, super *tree
	evidence   *cast
	isEquation bool
}

type inversion struct {
	sub, super *tree
	instances  int
}

// assume adds a fact, and reports whether it is new. Without subtyping, each is an equation.
func (a *argument) assume(sub, super *tree, evidence *cast, isEquation bool) bool {
	isEquation = isEquation || a.Order.Trivial
	isKnown := func(e edge) bool {
		return notation.Equal(e.sub, sub) && notation.Equal(e.super, super) && (e.isEquation || !isEquation) ||
			e.isEquation && notation.Equal(e.sub, super) && notation.Equal(e.super, sub)
	}
	if notation.Equal(sub, super) || sub.Is(notation.Unknown) || super.Is(notation.Unknown) || slices.ContainsFunc(a.edges, isKnown) {
		return false
	}
	a.edges, a.isClosed = append(a.edges, edge{sub, super, evidence, isEquation}), false
	return true
}

func (a *argument) addInstance(t *tree) {
	if !slices.ContainsFunc(a.instances, func(other *tree) bool { return notation.Equal(t, other) }) {
		a.instances, a.isClosed = append(a.instances, t), false
	}
}

// A path leads to a type, and has the evidence for getting there.
type path struct {
	typ        *tree
	evidence   *cast
	isEquation bool
	from       int // the path that it extends by one edge, or -1
}

// reach lists the supertypes that the facts give a type, with the least evidence first. With
// Contravariant it lists the subtypes, and with Invariant the types that are equal to it.
func (a *argument) reach(start *tree, way lifted.Variance) []path {
	a.close()
	return a.search(start, way, func(*tree) bool { return true })
}

func (a *argument) search(start *tree, way lifted.Variance, goesOn func(*tree) bool) (found []path) {
	for waiting := []path{{start, nil, true, -1}}; len(waiting) > 0; {
		at := 0
		for i, other := range waiting {
			if weight(other.evidence) < weight(waiting[at].evidence) {
				at = i
			}
		}
		next := waiting[at]
		waiting = slices.Delete(waiting, at, at+1)
		if slices.ContainsFunc(found, func(p path) bool { return notation.Equal(p.typ, next.typ) }) {
			continue
		}
		found = append(found, next)
		for _, e := range a.edges {
			if to := e.leads(next.typ, way); to != nil && goesOn(next.typ) && a.hasEffort() {
				waiting = append(waiting, path{to, compose(lifted.Directed(way, next.evidence, e.evidence)), next.isEquation && e.isEquation, len(found) - 1})
			}
		}
	}
	return found
}

// leads returns the other end of an edge that can be followed from a type, or nil.
func (e edge) leads(from *tree, way lifted.Variance) *tree {
	switch {
	case (e.isEquation || way == lifted.Covariant) && notation.Equal(e.sub, from):
		return e.super
	case (e.isEquation || way == lifted.Contravariant) && notation.Equal(e.super, from):
		return e.sub
	}
	return nil
}

// close inverts all that can be.
func (a *argument) close() {
	for !a.isClosed && a.hasEffort() {
		a.isClosed = true
		for i := 0; i < len(a.edges); i++ {
			e := a.edges[i]
			a.invertFrom(e.sub)
			if e.isEquation {
				a.invertFrom(e.super)
				a.invertCall(e.sub, e.super)
			}
		}
	}
}

func (a *argument) invertFrom(sub *tree) {
	if !sub.Is(notation.Declared) {
		return
	}
	for _, p := range a.search(sub, lifted.Covariant, func(*tree) bool { return true })[1:] {
		switch {
		case !p.typ.Is(notation.Declared):
		case !lifted.SameHead(sub, p.typ):
			a.isAbsurd = a.isAbsurd || !a.Order.Below(sub.Form, p.typ.Form)
		case a.isNewInversion(sub, p.typ):
			a.invert(sub, p)
		}
	}
}

func (a *argument) isNewInversion(sub, super *tree) bool {
	next := inversion{sub, super, 0}
	if sub.Form.IsBinder() {
		next.instances = len(a.instances)
	}
	isDone := slices.ContainsFunc(a.inverted, func(done inversion) bool {
		return done.instances == next.instances && notation.Equal(done.sub, sub) && notation.Equal(done.super, super)
	})
	if !isDone {
		a.inverted = append(a.inverted, next)
	}
	return !isDone
}

func (a *argument) invert(sub *tree, whole path) {
	parts := a.sharedParts(sub, whole.typ)
	if sub.Form.Row == nil && !slices.ContainsFunc(parts, func(p sharedPart) bool { return p.way != lifted.Invariant }) {
		whole.isEquation = true
		a.assume(sub, whole.typ, whole.evidence, true)
	}
	for _, part := range parts {
		for _, instances := range a.instancesFor(part.binders) {
			way := part.way
			if whole.isEquation {
				way = lifted.Invariant
			}
			s, t := lifted.Directed(way, part.sub.Opened(instances...), part.super.Opened(instances...))
			evidence := a.opened(a.partOf(whole.evidence, sub, part), sub, part, instances)
			if a.assume(s, t, evidence, way == lifted.Invariant) && evidence != nil {
				a.record.Consequences = append(a.record.Consequences, a.fact(a.edges[len(a.edges)-1]))
			}
		}
	}
}

// A sharedPart is what two types of one constructor have in one slot, or at one label.
type sharedPart struct {
	slot       int // of the first
	sub, super *tree
	way        lifted.Variance
	binders    []*notation.Sort // of the variables that are bound in it
}

func (a *argument) sharedParts(sub, super *tree) (parts []sharedPart) {
	for slot, sort := range sub.Form.Slots {
		declared, entry := sub.Form.DeclaredSlot(slot)
		isShared := sort.Kind == notation.Types
		if isShared && sub.Form.InEntry(declared) {
			entry, isShared = super.Find(sub.Label(entry).Text)
		}
		if !isShared {
			continue
		}
		part := sharedPart{slot: slot, sub: sub.Parts[slot], super: super.Parts[super.Form.Slot(declared, entry)], way: a.Order.SlotVariance(sub.Form, slot)}
		for _, name := range sub.Form.BoundIn(slot) {
			part.binders = append(part.binders, sub.Form.Slots[name].Ranges)
		}
		parts = append(parts, part)
	}
	return parts
}

// instancesFor lists the ways to choose an instance for each of some binders.
func (a *argument) instancesFor(binders []*notation.Sort) (ways [][]*tree) {
	if len(binders) == 0 {
		return [][]*tree{nil}
	}
	for _, rest := range a.instancesFor(binders[1:]) {
		for _, instance := range a.instances {
			if instance.Form.Sort == binders[0] && a.hasEffort() {
				ways = append(ways, append([]*tree{instance}, rest...))
			}
		}
	}
	return ways
}

// implied lists the evidence that any value of a type must be able to take on, by the facts so far:
// that of the longest paths from the type or, if it has none, from its parts.
func (a *argument) implied(t *tree, way lifted.Variance) (all []*cast) {
	a.close()
	// A type without unknowns says all that there is to say, so a path that goes on from one adds nothing.
	paths := a.search(t, way, func(t *tree) bool { return t.First(a.isUnknown) != nil })
	for i, p := range paths {
		isExtended := slices.ContainsFunc(paths, func(longer path) bool { return longer.from == i })
		if p.evidence != nil && !isExtended && !slices.ContainsFunc(all, p.evidence.SameAs) {
			all = append(all, p.evidence)
		}
	}
	if all != nil || !t.Is(notation.Declared) || t.Form.IsBinder() {
		return all
	}
	for _, part := range a.sharedParts(t, t) {
		for i, evidence := range a.implied(part.sub, way*part.way) {
			if i == len(all) {
				all = append(all, a.around(t))
			}
			all[i].Parts[part.slot] = evidence
		}
	}
	return all
}

func (a *argument) fact(e edge) rules.Fact {
	return rules.Fact{Premise: a.relation(e.sub, e.super, e.isEquation), Evidence: e.evidence}
}

func (a *argument) relation(sub, super *tree, isEquation bool) *rules.Premise {
	if super.Is(notation.Call) && a.FunctionOf(super.Form).IsRelation() {
		return a.FunctionOf(super.Form).AsPremise(a.show(super).Parts, a.show(sub))
	}
	if isEquation || a.Order.Trivial {
		return rules.Equals.Of(a.show(sub), a.show(super))
	}
	return rules.Subtype.Of(a.show(sub), a.show(super))
}
