package calculus

import (
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/front"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/read"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// Front gives agt's own commands what they typeset and index. All that it returns is of internal
// types, so it is of no use to other programs, and may change at any time.
var Front frontEnd

type frontEnd struct{}

// Outline has the grammar, the rules and the steps.
func (frontEnd) Outline(c *Calculus) front.Calculus { return front.Of(c.definition) }

// Compiled is for package laws, which must not change it.
func (frontEnd) Compiled(c *Calculus) *compile.Calculus { return c.compiled }

// FileWords lists the tokens of a calculus file, as far as it can be read. It may have faults.
func (frontEnd) FileWords(input Input) (words []outline.Word) {
	var all load.Gathering
	all.Add(input.File, input.Open)
	for _, w := range read.Words(load.Join(all.Files)) {
		if w.Span.File != input.File {
			w.Span, w.Declared = w.Span.Origin(), w.Declared.Origin()
		}
		if w.Span.File == input.File {
			words = append(words, w)
		}
	}
	return words
}

// Term prints about as many nodes of e as given.
func (frontEnd) Term(e Term, nodes int) formula.Formula {
	return e.grammar.Typeset(e.tree.Abbreviate(nodes))
}

// Type prints about as many nodes of t as given.
func (frontEnd) Type(t Type, nodes int) formula.Formula {
	if t.tree == nil {
		return nil
	}
	return t.grammar.Typeset(t.tree.Abbreviate(nodes))
}

// Hollow prints t with a hole for each of its [Type.Parts].
func (frontEnd) Hollow(t Type) formula.Formula { return t.grammar.Typeset(t.tree.Hollow()) }

// Wider lists a few types between t and "?": the choices that cover it, narrowest first, and for a constant its
// union with each other constant.
func (frontEnd) Wider(c *Calculus, t Type) (wider []Type) {
	const most = 4
	found := lifted.ChoicesOver(t.tree)
	if len(t.tree.Parts) == 0 {
		found = append(found, lifted.WithConstants(t.tree)...)
	}
	all := t
	for _, tree := range found {
		next := c.typ(tree)
		if len(wider) == most || slices.ContainsFunc(wider, func(w Type) bool { return c.lifted().Equivalent(w.tree, tree) }) {
			continue
		}
		if widest := Front.Widen(c, all, next); t.Loosenable() || !widest.IsUnknown() {
			wider, all = append(wider, next), widest
		}
	}
	return wider
}

// Widen gives t, whose parts may have been loosened, the further heads of one of those.
func (frontEnd) Widen(c *Calculus, t, wider Type) Type {
	either := c.lifted().Either
	if len(wider.tree.Parts) > 0 && !wider.IsUnion() {
		either = c.lifted().Merge
	}
	widened := either(t.tree, wider.tree)
	if unknown := widened.Form.Sort.Unknown; t.Loosenable() && c.lifted().Leq(unknown, widened) {
		return c.typ(unknown)
	}
	return c.typ(widened)
}

// Row returns the row of t's constructor, or nil if that has none.
func (frontEnd) Row(t Type) *outline.Row {
	form := t.tree.Form
	if form.Row == nil {
		return nil
	}
	row := &outline.Row{Open: form.Spread == notation.Open}
	for slot, part := range t.tree.Parts {
		if declared, entry := form.DeclaredSlot(slot); part.IsType() && form.InEntry(declared) {
			row.Labels = append(row.Labels, t.tree.Label(entry).Text)
		} else if part.IsType() {
			row.Labels = append(row.Labels, "")
		}
	}
	return row
}

// Judgement prints what a derivation concludes, with a hole for the term and a cross for what it has failed to find.
func (frontEnd) Judgement(d *Derivation, nodes int) formula.Formula { return d.judgement(nodes) }

// Condition prints a side condition.
func (frontEnd) Condition(c Condition) formula.Formula { return c.formula }

// How many nodes of a term, and of a cell's content, a step prints.
const termNodes, cellNodes = 2000, 100

// Snapshot prints the term before a step, and the casts that the step makes.
func (frontEnd) Snapshot(s Step) outline.Snapshot {
	shot := outline.Snapshot{Cells: s.step.Cells(cellNodes)}
	shot.Before, shot.Redex, shot.After = s.step.Term(termNodes)
	if s.Rule == "" && s.Err == nil {
		shot.Before, shot.Redex, shot.After = slices.Concat(shot.Before, shot.Redex, shot.After), nil, nil
	}
	for _, c := range s.step.Compositions {
		composition := outline.Composition{Left: s.grammar.Typeset(c.Left.Tree()), Right: s.grammar.Typeset(c.Right.Tree())}
		if !c.Failed {
			composition.Result = s.grammar.Typeset(c.Result.Tree())
		}
		shot.Compositions = append(shot.Compositions, composition)
	}
	return shot
}
