package termlaws

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// lookalikes each differ from one of the forms in a single detail.
var lookalikes = []string{
	"y", "2", "true", "false", `\y. x`, "snd x", "inr x", "x.y", "{x = x}", "{y = x, x = x}", "x :: Bool", "x 1",
	"let y = x in x", "let x : Int = x in x", "let x y = x in x", "let x z = x in x", "let x y : ? = x in x", "let rec x y = x in x",
	"case x of inl y => x | inr y => x", "case x of inl x => x | inr x => x",
	"case x of A => x", "case x of C => x", "case x of A y => x", "case x of A z => x", "case x of A => x | _ => x",
}

func (c Config) termPrecision() law.Search {
	cases := c.language().Loosened(c.terms(false).upTo(6).wellTyped("check"))
	cases.SmallMethod += ", and all pairs of forms"
	cases.Small = lawkit.Concat(cases.Small, func(yield func(theorem.Pair[program]) bool) {
		var all []program
		for _, text := range slices.Concat(nestings(1), lookalikes) {
			if p := read(text); !usesAlias(p.term) {
				all = append(all, p)
			}
		}
		lawkit.Sequences(all, 2)(func(p []program) bool { return yield(theorem.Pair[program]{Term: p[0], Looser: p[1]}) })
	})
	return law.ForAll(cases, func(p theorem.Pair[program]) law.Verdict {
		first, second := p.Term.term, p.Looser.term
		if usesAlias(first) { // Leq is not given the declarations
			return law.Vacuous()
		}
		alike := lawkit.SameTree(blurred(first), blurred(second))
		if want := alike && gradual.Leq(annotations(first), annotations(second)); (typecheck.Config{}).Leq(first, second) != want {
			return law.Fail("whether the first is ⊑ the second should be %t", want)
		}
		if want := alike && gradual.Leq(annotations(second), annotations(first)); (typecheck.Config{}).Leq(second, first) != want {
			return law.Fail("whether the second is ⊑ the first should be %t", want)
		}
		return law.Verdict{Outcome: lawkit.Either(alike, "alike", "different")}
	})
}

// blurred is e with "?" for each annotation.
func blurred(e syntax.Expr) syntax.Expr {
	return syntax.Map(e, blurred, func(syntax.Type) syntax.Type { return syntax.Annotation(gradual.Unknown) })
}

// annotations packs all those of an item into one type.
func annotations(item syntax.Item) gradual.Type {
	all := gradual.Bool
	syntax.Map(item, func(subterm syntax.Expr) syntax.Expr {
		all = gradual.Pair(all, annotations(subterm))
		return subterm
	}, func(t syntax.Type) syntax.Type {
		all = gradual.Pair(all, syntax.Meaning(t, nil))
		return t
	})
	return all
}
