package derive

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// Steps gives each step, and each nested value, its casts. They come from four places:
//
//   - A value that the step takes apart passes its evidence on to its components (inside.go).
//   - A constant passes its evidence on to the other operands and the result (operands.go).
//   - What is substituted for a name is cast to that name's type (derive_right.go).
//   - What goes into or out of a cell is cast by the evidence of the reference.
func Steps(r *rules.Definition) {
	steps := slices.Clone(r.Steps)
	for _, f := range r.Forms {
		for _, shape := range slices.Concat(f.Values, f.Exceptions) {
			if shape.Nested != nil {
				steps = append(steps, shape.Nested)
			}
		}
	}
	for _, step := range steps {
		x := stepDeriver{Definition: r, static: step, step: &rules.GradualStep{},
			first: make([]*rules.Pattern, len(step.Metas)), needed: make([]bool, len(step.Metas)), inherited: map[*rules.Pattern]*inheritance{}}
		step.Gradual = x.derive()
		r.MostRegisters, r.MostMetas = max(r.MostRegisters, step.Gradual.Registers), max(r.MostMetas, len(step.Metas))
	}
	for _, f := range r.Forms {
		f.Shortcut = shortcut(f)
	}
}

type stepDeriver struct {
	*rules.Definition
	static *rules.Step
	step   *rules.GradualStep

	// These go by metavariable.
	first  []*rules.Pattern // where it gets its value
	needed []bool           // whether anything reads that value

	inherited map[*rules.Pattern]*inheritance
}

func (x *stepDeriver) derive() *rules.GradualStep {
	static, step := x.static, x.step
	step.Left = x.pattern(static.Left, nil, 0)
	x.castOperands(step.Left)
	x.giveValues(step.Left)
	if static.Effect != "" {
		x.deriveEffect()
	}
	for _, test := range static.When {
		x.need(test)
	}
	if static.Right == nil { // a value keeps all its parts
		for _, part := range slices.Concat(step.Left.Parts, step.Left.InRow) {
			if part.Kind < rules.NumeralSlot {
				x.need(part.Tree)
			}
		}
	} else if !static.Right.Is(notation.Raise) {
		step.Right = x.template(static.Right, place{})
	}
	x.needCasts(step.Result)
	x.prune(step.Left)
	if step.Read != nil {
		x.prune(step.Read)
	}
	return step
}

func (x *stepDeriver) deriveEffect() {
	static, step := x.static, x.step
	if x.need(static.Cell); static.Effect == "%new" {
		x.giveValues(x.pattern(static.Cell, nil, 0))
	}
	cell := x.first[static.Cell.Number]
	var casts []rules.Cast
	for _, maker := range x.Steps {
		isKnown := slices.ContainsFunc(casts, func(c rules.Cast) bool { return slices.EqualFunc(c.Path, maker.ContentPath, rules.Turn.SameAs) })
		if maker.Effect == "%new" && !isKnown {
			casts = append(casts, rules.Cast{Kind: rules.PartOfEvidence, Of: cell, Path: maker.ContentPath})
		}
	}
	if step.Cell = cell.Register; static.Effect == "%read" {
		step.Read = x.pattern(static.Content, nil, 0)
		step.Read.Casts = casts
		x.giveValues(step.Read)
	} else {
		step.Write, step.WriteCasts = x.template(static.Content, place{}), casts
	}
}

// pattern makes the pattern for a part of the left side, which is in a slot of its parent's tree.
func (x *stepDeriver) pattern(t *tree, parent *rules.Pattern, slot int) *rules.Pattern {
	p := &rules.Pattern{Kind: x.kindOf(t), Tree: t, Parent: parent}
	if parent != nil {
		form := parent.Tree.Form
		p.Slot, p.Entry = form.DeclaredSlot(slot)
		p.UnderBinder = parent.UnderBinder || len(form.BoundIn(slot)) > 0
		if sort := form.Slots[slot]; sort == x.Grammar.Number {
			p.Kind = rules.NumeralSlot
		} else if sort != x.Grammar.Term {
			p.Kind = rules.OtherSlot
		}
	}
	if p.Kind < rules.NumeralSlot {
		p.Register = x.step.Registers
		x.step.Registers++
	}
	if p.Kind != rules.AForm {
		return p
	}
	p.Form = x.Of(t.Form)
	for slot, part := range t.Parts {
		if inner := x.pattern(part, p, slot); t.Form.InEntry(inner.Slot) && t.Form.Spread != notation.Exact {
			p.InRow = append(p.InRow, inner)
		} else {
			p.Parts = append(p.Parts, inner)
		}
	}
	// A label comes before the subterms, so that they can look it up.
	slices.SortStableFunc(p.Parts, leavesFirst)
	slices.SortStableFunc(p.InRow, leavesFirst)
	if t.Ranges() {
		x.step.Ranging, x.step.KeepsLeaves = append(x.step.Ranging, p), true
	}
	x.lookInside(p)
	return p
}

func leavesFirst(a, b *rules.Pattern) int {
	return int(b.Kind/rules.NumeralSlot) - int(a.Kind/rules.NumeralSlot)
}

func (x *stepDeriver) kindOf(t *tree) rules.PatternKind {
	switch g := x.Grammar; t.Form {
	case g.Term.Meta:
		return rules.AnyTerm
	case g.Value.Meta:
		return rules.AnyValue
	case g.Exception.Meta:
		return rules.AnyException
	case g.Location.Meta:
		return rules.AnyCell
	case g.Number.Meta, g.Numeral:
		return rules.ANumeral
	case g.Name.Meta:
		return rules.AVariable
	}
	return rules.AForm
}

// giveValues goes through a pattern in the order of matching, and finds where each metavariable is met first.
func (x *stepDeriver) giveValues(p *rules.Pattern) {
	if p.Kind == rules.AForm {
		for _, part := range p.Parts {
			x.giveValues(part)
		}
		if t := p.Tree; t.Form.Spread == notation.Among && (t.Label(0).Is(notation.Label) || x.first[t.Label(0).Number] != nil) {
			p.Label = t.Label(0)
		}
		for _, part := range p.InRow {
			x.giveValues(part)
		}
		return
	}
	for _, meta := range p.Tree.Metas() {
		if earlier := x.first[meta.Number]; earlier != nil {
			p.Repeats, x.needed[meta.Number] = earlier, true
		} else {
			x.first[meta.Number], p.Gives = p, append(p.Gives, meta)
		}
	}
}

func (x *stepDeriver) need(t *tree) {
	for _, meta := range t.Metas() {
		x.needed[meta.Number] = true
	}
}

func (x *stepDeriver) needCasts(casts []rules.Cast) {
	for _, c := range casts {
		if x.needCasts(c.Parts); c.Kind == rules.OfType {
			x.need(c.Tree)
		}
		for _, turn := range c.Path {
			x.need(turn.Label)
		}
	}
}

// prune leaves out the parts that match anything, and that nothing reads.
func (x *stepDeriver) prune(root *rules.Pattern) {
	var visit func(*rules.Pattern, func(*rules.Pattern))
	visit = func(p *rules.Pattern, do func(*rules.Pattern)) {
		do(p)
		for _, part := range slices.Concat(p.Parts, p.InRow) {
			visit(part, do)
		}
	}
	isIdle := func(p *rules.Pattern) bool {
		return (p.Kind == rules.AnyTerm || p.Kind >= rules.NumeralSlot) && p.Tree.Is(notation.Meta) && !x.needed[p.Tree.Number]
	}
	visit(root, func(p *rules.Pattern) { x.needCasts(p.Casts) })
	visit(root, func(p *rules.Pattern) {
		p.Parts, p.InRow = slices.DeleteFunc(p.Parts, isIdle), slices.DeleteFunc(p.InRow, isIdle)
		x.step.KeepsLeaves = x.step.KeepsLeaves || p.Kind == rules.OtherSlot || p.Kind == rules.AVariable
		p.IsPlain = p.Tree.Form.Row == nil && !p.UnderBinder && !slices.ContainsFunc(p.Parts, func(part *rules.Pattern) bool {
			return !slices.Contains([]rules.PatternKind{rules.AnyTerm, rules.AnyValue, rules.ANumeral, rules.AForm}, part.Kind) || part.Casts != nil || part.Repeats != nil
		})
		p.IsInPlace = p.Parent != nil && p.Parent.IsPlain
		for _, part := range slices.Concat(p.Parts, p.InRow) {
			if part.Kind != rules.AnyTerm || !p.IsPlain {
				p.LooksAt = append(p.LooksAt, part)
			}
		}
	})
}
