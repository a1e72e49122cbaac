// Package theorem states the theorems of gradual typing once, for any language.
//
// Fill in a [Language]. Each of its methods takes the terms to search and returns
// one theorem as a [law.Law], so a language lists the theorems that apply to it.
// The built-in language and every calculus file are checked this way, and
// examples/gtlc is a whole language in one file.
package theorem

import (
	"pgregory.net/rapid"

	"example.com/agt/law"
)

// A Language is a gradual language with terms E and types T. Types are printed
// with %v. Each theorem says which fields it needs. The functions are called from
// several goroutines at once, on any term that the cases list or shrink to.
type Language[E, T any] struct {
	// TypeOf is the gradual type system, ⊢♯ e : S. PreciseTypeOf is the static one
	// that it came from, ⊢ e : τ. Both reject a term that is not closed.
	TypeOf, PreciseTypeOf func(E) (T, error)

	// Leq is precision on types, S ⊑ T.
	Leq func(s, t T) bool

	// FullyAnnotated reports whether a term has no "?".
	FullyAnnotated func(E) bool

	// Embed returns ⌈e⌉, in which every annotation and every subterm is taken at
	// "?". It returns false if e is not closed.
	Embed func(E) (E, bool)

	// IsUnknown, if set, recognises the type "?", which ⌈e⌉ must then have.
	IsUnknown func(T) bool

	// Looser lists the terms that are one step less precise than a term. Such
	// steps must reach every less precise term.
	Looser func(E) []E

	// Loosen, if set, draws a less precise term. It can be faster and bolder than
	// the default, which takes a few of Looser's steps.
	Loosen func(*rapid.T, E) E

	// Separator stands between a term and its less precise version when the two
	// are printed. The default is "; ".
	Separator string

	// Run runs a term with its casts, on bounded fuel. The error says that the
	// term is ill typed.
	Run func(E) (Ending, error)

	// RunChecked, if set, is a Run that also checks the term after each step, and
	// ends as [Unsafe] if that no longer has its type.
	RunChecked func(E) (Ending, error)

	// RunPrecise runs a well-typed, fully annotated term without any casts.
	RunPrecise func(E) Ending
}

// FAT is the theorem on fully annotated terms. The terms should include ill-typed
// ones. It needs TypeOf, PreciseTypeOf, Leq and FullyAnnotated.
func (l Language[E, T]) FAT(terms law.Cases[E]) law.Law {
	return law.Law{Name: "fat", Group: "terms", Statement: "for fully annotated e:  ⊢ e : τ ⇔ ⊢♯ e : τ",
		Search: law.ForAll(terms, func(e E) law.Verdict {
			if !l.FullyAnnotated(e) {
				return law.Vacuous()
			}
			precise, preciseErr := l.PreciseTypeOf(e)
			switch found, err := l.TypeOf(e); {
			case preciseErr != nil && err != nil:
				return law.Verdict{Outcome: "rejected"}
			case preciseErr != nil:
				return law.Fail("the precise system rejects it, but the gradual one gives it %v", found)
			case err != nil:
				return law.Fail("the precise system gives it %v, but the gradual one rejects it", precise)
			case !l.Leq(found, precise) || !l.Leq(precise, found):
				return law.Fail("the precise system gives it %v, but the gradual one %v", precise, found)
			}
			return law.Verdict{Outcome: "accepted"}
		})}
}

// EDL is the theorem that embeds the dynamic language. It needs TypeOf and Embed.
func (l Language[E, T]) EDL(terms law.Cases[E]) law.Law {
	statement := "for closed untyped e:  ⊢♯ ⌈e⌉ : ?"
	if l.IsUnknown == nil {
		statement = "a closed term is well typed once each annotation and each subterm is taken at ?"
	}
	return law.Law{Name: "edl", Group: "terms", Statement: statement,
		Search: law.ForAll(terms, func(e E) law.Verdict {
			embedded, closed := l.Embed(e)
			if !closed {
				return law.Vacuous()
			}
			switch found, err := l.TypeOf(embedded); {
			case err != nil:
				return law.Fail("its embedding is rejected: %v", err)
			case l.IsUnknown != nil && !l.IsUnknown(found):
				return law.Fail("its embedding has type %v", found)
			}
			return law.Pass()
		})}
}

// StaticGuarantee says that loosening an annotation never causes a type error. The
// terms should mostly be well typed. It needs TypeOf, Leq and Looser.
func (l Language[E, T]) StaticGuarantee(terms law.Cases[E]) law.Law {
	return law.Law{Name: "static-guarantee", Group: "terms", Statement: "⊢♯ e : S and e ⊑ e′ ⇒ ⊢♯ e′ : S′ with S ⊑ S′",
		Search: l.forAllPairs(terms, func(p Pair[E]) law.Verdict {
			tight, err := l.TypeOf(p.Term)
			if err != nil {
				return law.Vacuous()
			}
			switch loose, err := l.TypeOf(p.Looser); {
			case err != nil:
				return law.Fail("the first has type %v, but the less precise second is rejected", tight)
			case !l.Leq(tight, loose):
				return law.Fail("the first has type %v, but the less precise second has %v", tight, loose)
			}
			return law.Pass()
		})}
}
