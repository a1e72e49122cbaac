package gen

import (
	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
)

// NearlyWellTyped generates well-typed terms with one small change, to an
// annotation or a subterm. Some are still well typed and some are not, and
// either way a single side condition decides.
func (l Language) NearlyWellTyped() *rapid.Generator[syntax.Expr] {
	return generator(l, func(c *chooser) syntax.Expr { return c.mutate(c.wellTyped().Term) })
}

func (c *chooser) mutate(e syntax.Expr) syntax.Expr {
	places := 0
	rewrite(e, func(e syntax.Expr) syntax.Expr { places++; return e }, func(t syntax.Type) syntax.Type { places++; return t })
	countdown := c.below(places)
	here := func() bool { countdown--; return countdown == -1 }
	return rewrite(e, func(e syntax.Expr) syntax.Expr {
		if here() {
			b := c.builder()
			return b.term(b.goal(0), 1).Term
		}
		return e
	}, func(t syntax.Type) syntax.Type {
		if here() {
			return syntax.Annotation(c.vary(meaning(t), 2))
		}
		return t
	})
}

// Untyped generates closed terms without annotations. They are well-typed terms
// erased, often after a change, since a term of no type at all fails at once.
func (l Language) Untyped() *rapid.Generator[syntax.Expr] {
	return generator(l, func(c *chooser) syntax.Expr {
		e := c.wellTyped().Term
		for range c.below(3) {
			e = c.mutate(e)
		}
		return rewrite(e, func(e syntax.Expr) syntax.Expr {
			if ascription, ok := e.(*syntax.Ascribe); ok {
				return ascription.Operand
			}
			return e
		}, func(syntax.Type) syntax.Type { return nil })
	})
}

// LessPrecise generates terms above e in precision. Aliases in e count as "?".
func LessPrecise(e syntax.Expr) *rapid.Generator[syntax.Expr] {
	return generator(Language{}, func(c *chooser) syntax.Expr {
		changed := false
		loosen := func(rarity int) syntax.Expr {
			return rewrite(e, func(e syntax.Expr) syntax.Expr { return e }, func(t syntax.Type) syntax.Type {
				before := meaning(t)
				after := c.loosen(before, rarity)
				changed = changed || !gradual.Equal(before, after)
				return syntax.Annotation(after)
			})
		}
		if looser := loosen(2 + c.below(4)); changed {
			return looser
		}
		return loosen(1) // comparing a term with itself would show nothing
	})
}

// LooserTerms lists the terms just above e in precision: one annotation is one
// step looser.
func LooserTerms(e syntax.Expr) []syntax.Expr {
	return variants(e, func(syntax.Expr) []syntax.Expr { return nil }, LooserTypes)
}

// variants lists e with one subterm, or one annotation, replaced in each of the given ways.
func variants(e syntax.Expr, terms func(syntax.Expr) []syntax.Expr, annotations func(gradual.Type) []gradual.Type) []syntax.Expr {
	all := terms(e)
	for i, child := range syntax.Children(e) {
		var replacements []syntax.Node
		switch child := child.(type) {
		case syntax.Expr:
			for _, replacement := range variants(child, terms, annotations) {
				replacements = append(replacements, replacement)
			}
		case syntax.Type:
			for _, replacement := range annotations(meaning(child)) {
				replacements = append(replacements, syntax.Annotation(replacement))
			}
		}
		for _, replacement := range replacements {
			all = append(all, withChild(e, i, replacement))
		}
	}
	return all
}

// withChild replaces the ith of [syntax.Children].
func withChild(e syntax.Expr, i int, replacement syntax.Node) syntax.Expr {
	return syntax.Map(e, func(subterm syntax.Expr) syntax.Expr {
		if i--; i == -1 {
			return replacement.(syntax.Expr)
		}
		return subterm
	}, func(t syntax.Type) syntax.Type {
		if t == nil {
			return nil
		}
		if i--; i == -1 {
			return replacement.(syntax.Type)
		}
		return t
	})
}

// rewrite applies the two functions throughout e, from the leaves up.
func rewrite(e syntax.Expr, term func(syntax.Expr) syntax.Expr, annotation func(syntax.Type) syntax.Type) syntax.Expr {
	return term(syntax.Map(e, func(subterm syntax.Expr) syntax.Expr { return rewrite(subterm, term, annotation) }, annotation))
}

func meaning(t syntax.Type) gradual.Type { return syntax.Meaning(t, nil) }
