package compile

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A Test puts one part of a form in a register, and sees whether it matches a pattern as far as its
// head. The tests of its own parts come after it.
type Test struct {
	Kind             rules.PatternKind
	Register, Parent int // the part is one of the form in the Parent register

	Form   *Form // for AForm
	Number *Sum  // for a numeral, if it is written out or has been met before

	Pattern *rules.Pattern
	// Gives lists the metavariables of a leaf that get their values here. For one that is met again,
	// Repeats is where it was met first.
	Gives   []*tree
	Repeats *rules.Pattern

	// A test with the Kind ARow runs InRow on one entry of the form in the Register, or on each.
	// Label is that of the one entry, if it is known by then.
	InRow []Test
	Label *tree
}

// ARow is a kind of test that no pattern has.
const ARow = rules.OtherSlot + 1

func (x *compiler) testsOfParts(p *rules.Pattern) (tests []Test) {
	for _, part := range p.Parts {
		tests = append(tests, x.tests(part)...)
	}
	if p.Tree.Form.Row == nil {
		return tests
	}
	row := Test{Kind: ARow, Register: p.Index, Pattern: p}
	if p.Tree.Form.Spread == notation.Exact { // whose length has to be right before its entries are looked at
		return append([]Test{row}, tests...)
	}
	for _, part := range p.InRow {
		isKnown := part.Tree.Is(notation.Label) || part.Tree.Form.Sort.Kind == notation.Labels && x.first[part.Tree.Number] != part
		if isKnown && !p.Tree.Ranges() {
			row.Label = part.Tree
		} else {
			row.InRow = append(row.InRow, x.tests(part)...)
		}
	}
	if p.Tree.Ranges() {
		x.step.Ranging, x.step.KeepsLeaves = append(x.step.Ranging, row), true
	}
	return append(tests, row)
}

func (x *compiler) tests(p *rules.Pattern) []Test {
	test := Test{Kind: p.Kind, Register: p.Index, Pattern: p}
	if p.Parent != nil {
		test.Parent = p.Parent.Index
	}
	for _, meta := range p.Tree.Metas() {
		if first := x.first[meta.Number]; first == p {
			test.Gives = append(test.Gives, meta)
		} else if p.Kind != rules.AForm {
			test.Repeats = first
		}
	}
	isIdle := p.Tree.Is(notation.Meta) && !x.needed[p.Tree.Number] && p.Checks == nil && p.Class == nil
	switch p.Kind {
	case rules.AForm:
		test.Form = x.Form(p.Form.Form)
	case rules.ANumeral, rules.NumeralSlot:
		if test.Gives == nil {
			test.Number = x.sum(p.Tree)
		}
	case rules.AnyTerm:
		if isIdle && isInPlace(p) {
			return nil
		}
	case rules.OtherSlot, rules.AVariable:
		if isIdle && p.Kind == rules.OtherSlot {
			return nil
		}
		x.step.KeepsLeaves = true
	}
	if p.Kind == rules.AForm {
		return append([]Test{test}, x.testsOfParts(p)...)
	}
	return []Test{test}
}

// isInPlace reports whether a part is always in the same slot of its parent, and no step has to look through a variable to get there.
func isInPlace(p *rules.Pattern) bool {
	return p.Parent != nil && p.Parent.Tree.Form.Row == nil && !p.Parent.UnderBinder
}
