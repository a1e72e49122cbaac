package claims

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A builder draws one case. It aims each draw at the premises, and goes back if one fails.
type builder struct {
	*trial
	draw   gen.Draw
	size   int // about that of each term
	effort int // how many more moves may be tried

	undecided values // the last try that ran out of fuel
}

func (p *plan) newBuilder(ctx context.Context, seed uint64, size int) *builder {
	const effort = 24
	draw := gen.Draw{Generator: p.Generator, Below: rand.New(rand.NewPCG(seed, 0)).IntN}
	return &builder{trial: p.newTrial(ctx), draw: draw, size: size, effort: effort + len(p.premises)}
}

func (b *builder) oneIn(n int) bool { return b.draw.Below(n) == 0 }

func pick[T any](b *builder, choices ...T) T { return choices[b.draw.Below(len(choices))] }

// A run that uses up its fuel costs about as much as so many other tries, and so does a search
// for a term that finds none.
const effortOfALoop, effortOfADeadEnd = 3, 5

// wholeCase settles for a case that runs out of fuel, so that the report can count it as that.
func (b *builder) wholeCase() values {
	if found := b.build(b.premises); found != nil {
		return found
	}
	return b.undecided
}

// build meets some premises, and returns the case. That is nil if it found none.
func (b *builder) build(premises []move) values {
	if len(premises) == 0 {
		return b.save()
	}
	m, before, tries := premises[0], b.save(), 4
	if len(m.draws) == 0 {
		tries = 1
	} else if m.draws[0] == b.drawn[0] {
		tries = b.effort // there is nothing to go back to
	}
	for ; tries > 0 && b.effort > 0 && b.ctx.Err() == nil; tries-- {
		if len(m.draws) > 0 {
			b.effort--
			if b.aim(m); !b.known(m.draws[0]) {
				b.effort -= effortOfADeadEnd
			}
		}
		switch b.take(m, b.save()) {
		case outOfFuel:
			b.undecided, b.effort = b.save(), b.effort-effortOfALoop
		case holds:
			if found := b.build(premises[1:]); found != nil {
				return found
			}
		}
		b.restore(before)
	}
	return nil
}

// aim draws what a move needs. It leaves a metavariable without a value if it finds none.
func (b *builder) aim(m move) {
	before := b.save()
	switch {
	case m.isPattern && m.given.IsType() && m.other.Is(notation.Declared):
		wanted := b.member(b.outline(m.other))
		if m.Relation == rules.Matches {
			wanted = b.loosen(wanted)
		}
		b.bind(m.given, wanted)
	case !m.isPattern && m.other != nil:
		b.aimAtRelation(m)
	}
	// What the aim has given to any other metavariable is for the judgement to find.
	for _, meta := range m.draws {
		before[meta.Number] = b.value(meta)
	}
	b.restore(before)
	b.drawFreely(m.draws)
}

// aimAtRelation draws one side, unless it is known, and then the other from it.
func (b *builder) aimAtRelation(m move) {
	first, second, way := m.Left, m.Right, lifted.Covariant
	if !b.isKnown(first) && (b.isKnown(second) || first.Is(notation.Meta) && !second.Is(notation.Meta)) {
		first, second, way = second, first, lifted.Contravariant
	}
	if first.IsType() && first.Is(notation.Declared) {
		b.bind(first, b.loosenParts(b.member(b.outline(first))))
	}
	if !b.drawFreely(rules.Unknowns(first, b.known)) {
		return
	}
	anchor := b.fill(first)
	switch {
	case anchor == nil:
	case anchor.Is(notation.Unknown) && m.Relation == rules.AsPrecise && way == lifted.Contravariant:
		b.bind(second, b.loosen(b.member(b.outline(second))))
	case m.Relation == rules.AsPrecise && way == lifted.Covariant:
		b.bind(second, b.draw.Loosen(anchor, pick(b, 2, 4, 8)))
	case m.Relation == rules.AsPrecise:
		b.bind(second, b.tighten(anchor, b.mustBePrecise(second)))
	case m.Relation == rules.Subtype && !anchor.IsPrecise():
		b.bind(second, b.draw.Related(anchor, way)) // to which "?" is a constant
	default:
		if m.Relation == rules.Consistent {
			way = lifted.Invariant
		}
		outline := b.outline(second)
		related := b.draw.Related(b.member(cmp.Or(b.solver.Gradual.Both(anchor, outline), anchor)), way)
		if related = b.member(cmp.Or(b.solver.Gradual.Both(related, outline), related)); m.Relation != rules.Subtype {
			related = b.loosen(related)
		}
		b.bind(second, related)
	}
}

// bind gives a side as much of a tree as it can take, made precise where a premise asks for that.
func (b *builder) bind(side, with *tree) {
	unknowns := rules.Unknowns(side, b.known)
	b.match(side, with, side.IsType())
	for _, meta := range unknowns {
		if b.known(meta) && b.mustBePrecise(meta) {
			b.attempt.Set(meta, b.tighten(b.value(meta), true))
		}
	}
}

// outline fills in what is known of a type, and has "?" for the rest.
func (b *builder) outline(t *tree) *tree {
	defer b.restore(b.save())
	for _, meta := range rules.Unknowns(t, b.known) {
		b.attempt.Set(meta, meta.Sort().Unknown)
	}
	return cmp.Or(b.fill(t), t.Sort().Unknown)
}

// member takes the largest of a few draws, since most have only constants for the "?"s.
func (b *builder) member(t *tree) *tree {
	largest := b.draw.Member(t, 1)
	for range b.draw.Below(min(b.size/2, 8) + 1) {
		if other := b.draw.Member(t, 3+b.draw.Below(min(b.size, 10))); other.Size() > largest.Size() {
			largest = other
		}
	}
	return largest
}

// loosen leaves a third of the types as they are.
func (b *builder) loosen(t *tree) *tree {
	if b.oneIn(3) {
		return t
	}
	return b.draw.Loosen(t, pick(b, 4, 8))
}

func (b *builder) loosenParts(t *tree) *tree { return t.Map(b.loosen) }

// tighten makes a type, or the annotations of a term, more precise.
func (b *builder) tighten(t *tree, wholly bool) *tree {
	switch {
	case t.IsPrecise():
		return t
	case !t.IsType():
		return t.Map(func(part *tree) *tree { return b.tighten(part, wholly) })
	case wholly:
		return b.member(t)
	case b.oneIn(2):
		return t
	}
	return cmp.Or(b.solver.Gradual.Both(t, b.loosen(b.member(t))), t)
}

// drawFreely gives values to those metavariables that have none, and reports whether it could.
func (b *builder) drawFreely(metas []*tree) bool {
	for _, meta := range metas {
		if b.known(meta) {
			continue
		}
		var value *tree
		switch meta.Form.Sort.Kind {
		case notation.Types:
			value = b.typeFor(meta)
		case notation.Numbers:
			value = b.numeral()
		default:
			value = b.termFor(meta)
		}
		if b.attempt.Set(meta, value); value == nil {
			return false
		}
	}
	return true
}

func (b *builder) numeral() *tree {
	switch {
	case len(b.numerals) > 0 && b.oneIn(3):
		return b.Grammar.NewNumeral(pick(b, b.numerals...))
	case b.oneIn(4):
		return b.Grammar.NewNumeral(int64(b.draw.Below(100)))
	}
	return b.Grammar.NewNumeral(int64(b.draw.Below(4)))
}

// guesses is how many types are tried for a place in a term.
const guesses = 12

// typeFor draws a type with which the terms of the premises can still be well typed.
func (b *builder) typeFor(meta *tree) (typ *tree) {
	var atHand []*tree
	if b.mustBeTyped(meta) || b.oneIn(2) {
		atHand = b.typesAtHand(meta.Sort())
	}
	for range guesses {
		if typ = b.guess(meta.Sort(), atHand); b.mustBePrecise(meta) {
			typ = b.member(typ)
		} else {
			typ = b.loosen(typ)
		}
		if b.isPlausible(meta, typ) {
			break
		}
	}
	return typ
}

// guess draws a new type, or one like some that the case already has.
func (b *builder) guess(sort *notation.Sort, atHand []*tree) *tree {
	if len(atHand) == 0 || b.oneIn(4) {
		return b.member(sort.Unknown)
	}
	typ := b.member(pick(b, atHand...))
	switch b.draw.Below(4) {
	case 0:
		return b.draw.Vary(typ)
	case 1:
		return b.member(b.draw.Related(typ, pick(b, lifted.Covariant, lifted.Contravariant)))
	}
	return typ
}

// typesAtHand lists the closed types that occur in the premises, in the values so far, and in their types.
func (b *builder) typesAtHand(sort *notation.Sort) (types []*tree) {
	var wholes []*tree
	for _, meta := range b.claim.Metas {
		if value := b.value(meta); value != nil && value.IsType() {
			wholes = append(wholes, value)
		} else if value != nil && meta.Form.Sort.Kind != notation.Numbers {
			wholes = append(wholes, b.sketchType(meta))
		}
	}
	for _, j := range b.claim.Premises {
		for _, annotation := range j.Left.Annotations() {
			wholes = append(wholes, b.outline(annotation))
		}
	}
	for _, whole := range slices.DeleteFunc(wholes, func(t *tree) bool { return t == nil || t.Size() > largestGuess }) {
		for node := range whole.All() {
			if node.Form.Sort == sort && !node.Is(notation.Unknown) && !node.Dangles() && !node.HasVariables() {
				types = append(types, node)
			}
		}
	}
	return types
}

const largestGuess = 40
