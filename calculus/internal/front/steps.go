package front

import (
	"slices"

	"example.com/agt/calculus/internal/listing"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// Steps returns the steps in the order of the file. The gradual ones are those that a run
// follows. They are for reading, and docs/calculi-runtime.md explains their signs.
func (c Calculus) Steps() []outline.StepPair {
	d := c.definition
	var all []inFile[outline.StepPair]
	for i, step := range d.Steps {
		var unless []string
		for _, earlier := range d.Steps[:i] {
			if c.overlap(earlier.Left, step.Left) {
				unless = append(unless, earlier.Name)
			}
		}
		export := func(listed listing.Step) outline.Reduction {
			r := outline.Reduction{Name: step.Name, Left: d.Grammar.Typeset(listed.Left), Right: d.Grammar.Typeset(listed.Right), Span: step.Span.Origin(), Unless: unless}
			for _, condition := range listed.Conditions {
				r.Conditions = append(r.Conditions, d.Grammar.Typeset(condition))
			}
			return r
		}
		pair := outline.StepPair{Static: export(listing.Static(step)), Gradual: export(listing.Gradual(d, step)), Arguments: c.arguments(step)}
		if typed, isPrintable := c.typedStep(step.Typed); d.IsTranslated && isPrintable {
			pair.Static, pair.Static.Name, pair.Static.Unless = typed, step.Name, unless
		}
		all = append(all, inFile[outline.StepPair]{step.Span.Start, pair})
	}
	for _, typed := range d.Dissolved["steps"] {
		congruence, _ := c.typedStep(typed)
		all = append(all, inFile[outline.StepPair]{typed.Span.Start, outline.StepPair{Static: congruence, Gradual: outline.Reduction{Name: typed.Name}}})
	}
	return inOrder(all)
}

func (c Calculus) arguments(step *rules.Step) (all []outline.Argument) {
	d := c.definition
	facts := func(lines []listing.Line) (facts []outline.Fact) {
		for _, line := range lines {
			fact := outline.Fact{Judgement: d.Grammar.Formula(d.Pieces(line.Premise)), Purpose: wordPurpose(line.Purpose), Unproved: line.Unproved}
			if line.Evidence != nil {
				fact.Evidence = d.Grammar.Typeset(line.Evidence)
			}
			facts = append(facts, fact)
		}
		return facts
	}
	for _, a := range listing.Arguments(d, step) {
		left := d.Grammar.Typeset(a.Left)
		if a.Type != nil {
			left = formula.Fill("% :~%", left, d.Grammar.Typeset(a.Type))
		}
		all = append(all, outline.Argument{Case: a.Case, Left: left,
			Hypotheses: facts(a.Hypotheses), Consequences: facts(a.Consequences), Goals: facts(a.Goals)})
	}
	return all
}

func wordPurpose(p rules.Purpose) formula.Formula {
	switch {
	case p.Name == "":
		return formula.Fill(p.Words)
	case p.Words == rules.ForRule:
		return formula.Fill("for~rule~%", formula.Formula{formula.New(formula.RuleName, p.Name)})
	}
	return formula.Fill(p.Words+"~%", formula.Formula{formula.Meta(p.Name)})
}

// overlap reports whether some term may match two patterns. It says true where it cannot tell.
func (c Calculus) overlap(a, b *notation.Tree) bool {
	switch {
	case a.Is(notation.Meta) || b.Is(notation.Meta):
		first, second := c.heads(a), c.heads(b)
		return first == nil || second == nil || slices.ContainsFunc(first, func(h head) bool { return slices.Contains(second, h) })
	case a.Form.Row != nil:
		return a.Form.Head() == b.Form.Head()
	}
	return a.Form == b.Form && a.Number == b.Number && a.Text == b.Text && slices.EqualFunc(a.Parts, b.Parts, c.overlap)
}

// A head is what a term starts with: a declared form, or else it is a numeral or a cell.
type head struct {
	role notation.Role
	form *notation.Form
}

// heads lists those of the terms that match a pattern. It returns nil if they may have any.
func (c Calculus) heads(pattern *notation.Tree) (heads []head) {
	var alternatives []*notation.Tree
	switch kind := pattern.Form.Sort.Kind; {
	case pattern.Is(notation.Declared):
		return []head{{notation.Declared, pattern.Form.Head()}}
	case pattern.Is(notation.Numeral) || kind == notation.Numbers:
		return []head{{role: notation.Numeral}}
	case kind == notation.Locations:
		return []head{{role: notation.Cell}}
	case c.definition.Grammar.ClassOf(pattern) != nil:
		alternatives = c.definition.Grammar.ClassOf(pattern).Alternatives
	case kind == notation.Values:
		alternatives, heads = c.definition.Values, []head{{role: notation.Cell}}
	case kind == notation.Exceptions:
		alternatives = c.definition.Exceptions
	}
	for _, alternative := range alternatives {
		if kind := alternative.Form.Sort.Kind; alternative.Is(notation.Meta) && (kind == notation.Terms || kind == notation.Values || kind == notation.Exceptions) {
			return nil
		}
		heads = append(heads, c.heads(alternative)...)
	}
	return heads
}
