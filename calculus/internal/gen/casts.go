package gen

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// A calculus need have no form for a cast, so this file looks for one that will do.

// Cast gives a term exactly the wanted type, if the calculus has a way to.
func (g *Generator) Cast(term *tree, wanted Type) *tree {
	checker := typing.Checker{Solver: typing.NewSolver(g.Definition)}
	for _, cast := range g.casts(term, wanted) {
		if found, err := checker.TypeOf(cast); err == nil && notation.Equal(g.TypeIn(found), g.TypeIn(wanted)) {
			return cast
		}
	}
	return term
}

// Impostor draws a term of some other type, and casts it to one that is consistent with the goal.
// Such a term can do what no honest one of its type does.
func (d Sized) Impostor(goal Type, atHand []Type, size int) *tree {
	looser, sort := goal, d.Grammar.Types[0]
	if steps := Looser(goal); len(steps) > 0 {
		looser = pick(d.Draw, steps)
	}
	if term := d.TermOf(Gradual, looser.ReplaceAll(sort.Unknown, d.Guess(sort, atHand)), size); term != nil {
		return d.Cast(term, looser)
	}
	return nil
}

// smuggled casts a term through "?" to a type variable, of which no honest term but a name has the type.
func (w *drawing) smuggled(r request) typed {
	goal, s := w.anything, r.scope
	if len(w.types) > 0 && !w.oneIn(3) {
		goal = pick(w.Draw, w.types)
	}
	if goal != w.anything && goal.Form.Sort != w.Grammar.Types[0] {
		return typed{}
	}
	s.asked, w.spare = typing.Question{}, spareForms
	made := w.finish(request{w.WithType(w.anything, w.TypeIn(goal)), s, 1})
	for _, wanted := range []Type{w.anything, r.goal} {
		if made.found() {
			made = w.annotated(typed{made.term, wanted}, s)
		}
	}
	return made
}

// casts lists terms that may give one the wanted type: those like e :: T, and like (\x:T. x) e.
func (g *Generator) casts(term, wanted *tree) (casts []*tree) {
	x := g.Grammar.NewVariable(g.Grammar.FreshName(nil))
	wanted = g.TypeIn(wanted)
	var identities []*tree
	for _, f := range g.Grammar.Term.Forms {
		if parts := arrange(f, map[*notation.Sort]*tree{g.Grammar.Term: term, g.Grammar.Types[0]: wanted}); parts != nil {
			casts = append(casts, notation.New(f, parts...))
		}
		if parts := arrange(f, map[*notation.Sort]*tree{g.Grammar.Name: x, g.Grammar.Term: x, g.Grammar.Types[0]: wanted}); parts != nil {
			identities = append(identities, notation.New(f, parts...))
		}
	}
	for _, f := range g.Grammar.Term.Forms {
		for _, identity := range identities {
			if f.Row == nil && slices.Equal(f.Slots, []*notation.Sort{g.Grammar.Term, g.Grammar.Term}) {
				casts = append(casts, notation.New(f, identity, term))
			}
		}
	}
	return casts
}

// arrange returns the parts of a form that has one slot for each of the sorts, or else nil.
func arrange(f *notation.Form, bySort map[*notation.Sort]*tree) (parts []*tree) {
	if len(f.Slots) != len(bySort) {
		return nil
	}
	for _, sort := range f.Slots {
		if bySort[sort] == nil || slices.Index(f.Slots, sort) != len(parts) {
			return nil
		}
		parts = append(parts, bySort[sort])
	}
	return parts
}

// castsWithin lists "e :: ?" and "e :: ? :: T", for each leaf e and each type T of a small term.
func (g *Generator) castsWithin(term *tree) (casts []*tree) {
	if term.Form.Sort != g.Grammar.Term || term.Size() > LargestGuess || !g.Grammar.Types[0].Gradual {
		return nil
	}
	unknown := g.Grammar.Types[0].Unknown
	for leaf := range term.All() {
		if leaf.Form.Sort != g.Grammar.Term || len(leaf.Parts) > 0 {
			continue
		}
		for _, hidden := range g.casts(leaf, unknown) {
			casts = append(casts, hidden)
			for typ := range term.All() {
				if typ.Form.Sort == unknown.Form.Sort && !typ.Dangles() {
					casts = append(casts, g.casts(hidden, typ)...)
				}
			}
		}
	}
	return casts
}

// plainerCasts tries a plain cast in the place of each subterm, which may be a long way to write one.
func (g *Generator) plainerCasts(whole *tree) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		for part := range whole.All() {
			for _, cast := range g.castsWithin(part) {
				if Size(cast) < Size(part) && !yield(whole.ReplaceAll(part, cast)) {
					return
				}
			}
		}
	}
}
