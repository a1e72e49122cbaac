package claims

import (
	"cmp"
	"context"
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A builder draws one case. It aims each draw at the premises, and goes back if one fails.
type builder struct {
	*trial
	draw   gen.Sized
	effort int // how many more moves may be tried

	undecided drawn // the last try that ran out of fuel
}

func (p *plan) newBuilder(ctx context.Context, seed uint64, size int) *builder {
	const effort = 24
	draw := gen.Sized{Draw: p.Seeded(int(seed)), Size: size}
	return &builder{trial: p.newTrial(ctx), draw: draw, effort: effort + len(p.premises)}
}

func (b *builder) oneIn(n int) bool { return b.draw.Below(n) == 0 }

// A run that uses up its fuel costs about as much as so many other tries, and so does a search
// for a term that finds none.
const effortOfALoop, effortOfADeadEnd = 3, 5

// wholeCase settles for a case that runs out of fuel, so that the report can count it as that.
func (b *builder) wholeCase() drawn {
	if found := b.build(b.premises); found != nil {
		return found
	}
	return b.undecided
}

// build meets some premises, and returns the case. That is nil if it found none.
func (b *builder) build(premises []move) drawn {
	if len(premises) == 0 {
		return b.valuesOf(b.drawn)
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
			b.aim(m)
			if !b.known(m.draws[0]) {
				b.effort -= effortOfADeadEnd
			}
		}
		result := b.take(m, b.valuesOf(m.draws))
		switch result {
		case outOfFuel:
			b.undecided = b.valuesOf(b.drawn)
			b.effort -= effortOfALoop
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
	case m.hasConstructor():
		wanted := b.draw.LargeMember(b.outline(m.Found()))
		if m.Judgement == rules.Matches {
			wanted = b.draw.MaybeLoosen(wanted)
		}
		b.bind(m.Given()[0], wanted)
	case m.Judgement.Call != nil:
		b.aimAtRules(m)
	case m.Judgement.IsTyping:
		b.drawFreely(b.unknowns(notation.List(m.GivenTypes()))) // so that the term can be drawn to fit them
	case len(m.Given()) == 2:
		b.aimAtRelation(m)
	}
	// What the aim has given to any other metavariable is for the judgement to find.
	for _, meta := range m.draws {
		before[meta.Number] = b.Value(meta)
	}
	b.restore(before)
	b.drawFreely(m.draws)
}

// aimAtRules draws the given places of a relation by reading its rules backwards.
func (b *builder) aimAtRules(m move) {
	var outlines []*tree
	for _, side := range m.Given() {
		outlines = append(outlines, b.outline(side))
	}
	for i, argument := range b.draw.Arguments(b.FunctionOf(m.Judgement.Call), outlines, b.draw.Below(b.draw.Size/2+1)) {
		b.bind(m.Given()[i], b.draw.MaybeLoosen(argument))
	}
}

// aimAtRelation draws one side, unless it is known, and then the other from it.
func (b *builder) aimAtRelation(m move) {
	first, second, way := m.Arguments[0], m.Arguments[1], lifted.Covariant
	if b.unknowns(first) != nil && (b.unknowns(second) == nil || first.Is(notation.Meta) && !second.Is(notation.Meta)) {
		first, second, way = second, first, lifted.Contravariant
	}
	if first.IsType() && first.Is(notation.Declared) {
		b.bind(first, b.draw.LargeMember(b.outline(first)).Map(b.draw.MaybeLoosen))
	}
	b.drawFreely(b.unknowns(first))
	anchor := b.fill(first)
	switch {
	case anchor == nil:
	case anchor.Is(notation.Unknown) && m.Judgement == rules.AsPrecise && way == lifted.Contravariant:
		b.bind(second, b.draw.MaybeLoosen(b.draw.LargeMember(b.outline(second))))
	case m.Judgement == rules.AsPrecise && way == lifted.Covariant:
		b.bind(second, b.draw.Loosen(anchor, []int{2, 4, 8}[b.draw.Below(3)]))
	case m.Judgement == rules.AsPrecise:
		b.bind(second, b.draw.Tighten(anchor, b.mustBePrecise(second)))
	case m.Judgement == rules.Subtype && !anchor.IsPrecise():
		b.bind(second, b.draw.Related(anchor, way)) // to which "?" is a constant
	default:
		if m.Judgement == rules.Consistent {
			way = lifted.Invariant
		}
		outline := b.outline(second)
		related := b.draw.Related(b.draw.LargeMember(cmp.Or(b.solver.Gradual.Both(anchor, outline), anchor)), way)
		related = b.draw.LargeMember(cmp.Or(b.solver.Gradual.Both(related, outline), related))
		if m.Judgement != rules.Subtype {
			related = b.draw.MaybeLoosen(related)
		}
		b.bind(second, related)
	}
}

// bind gives a side as much of a tree as it can take, made precise where a premise asks for that.
func (b *builder) bind(side, with *tree) {
	unknowns := b.unknowns(side)
	b.match(side, with, side.IsType())
	for _, meta := range unknowns {
		if b.known(meta) && b.mustBePrecise(meta) {
			b.Set(meta, b.draw.Tighten(b.Value(meta), true))
		}
	}
}

// outline fills in what is known of a type, and has "?" for the rest.
func (b *builder) outline(t *tree) *tree {
	defer b.restore(b.save())
	for _, meta := range b.unknowns(t) {
		b.Set(meta, meta.Sort().Unknown)
	}
	return cmp.Or(b.fill(t), t.Sort().Unknown)
}

// drawFreely gives values to those metavariables that have none. It stops at one for which it finds none.
func (b *builder) drawFreely(metas []*tree) {
	for _, meta := range metas {
		if b.known(meta) {
			continue
		}
		var value *tree
		switch meta.Form.Sort.Kind {
		case notation.Types:
			value = b.typeFor(meta)
		case notation.Numbers:
			value = b.draw.Numeral()
		default:
			value = b.termFor(meta)
		}
		if value == nil {
			return
		}
		b.Set(meta, value)
	}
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
		typ = b.draw.Guess(meta.Sort(), atHand)
		if b.mustBePrecise(meta) {
			typ = b.draw.LargeMember(typ)
		} else {
			typ = b.draw.MaybeLoosen(typ)
		}
		if b.isPlausible(meta, typ) {
			break
		}
	}
	return typ
}

// typesAtHand lists the closed types that occur in the premises, in the values so far, and in their types.
func (b *builder) typesAtHand(sort *notation.Sort) (types []*tree) {
	var wholes []*tree
	for _, meta := range b.claim.Metas {
		if value := b.Value(meta); value != nil && value.IsType() {
			wholes = append(wholes, value)
		} else if value != nil && meta.Form.Sort.Kind != notation.Numbers {
			wholes = append(wholes, b.sketchType(b.solver.VagueFor(value.Form), meta))
		}
	}
	for _, j := range b.claim.Lines() {
		for _, annotation := range cmp.Or(j.Term(), j.Arguments[0]).Annotations() {
			wholes = append(wholes, b.outline(annotation))
		}
	}
	for _, whole := range slices.DeleteFunc(wholes, func(t *tree) bool { return t == nil || t.Size() > gen.LargestGuess }) {
		for node := range whole.All() {
			if node.Form.Sort == sort && !node.Is(notation.Unknown) && !node.Dangles() && !node.HasVariables() {
				types = append(types, node)
			}
		}
	}
	return types
}
