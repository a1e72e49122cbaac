package termlaws

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

// The machine merges the casts that wait for a tail call. Programs at large seldom
// have more than one such cast that matters, so these have little else.

// A castFamily is a value, a use of it, and types to cast it to, from the bottom up.
type castFamily struct {
	value, use string
	types      []string
}

var castFamilies = []castFamily{
	{"true", "not □", []string{"Bool", "Bool", "?", "any"}},
	{`\x. x`, "□ true", []string{"any -> ?", "? -> Bool", "Bool -> Bool", "Bool -> any", "none -> any", "any"}},
	{`\k. k true`, `□ (\x. x)`, []string{"(? -> any) -> ?", "(Bool -> Bool) -> ?", "(any -> Bool) -> Bool", "(any -> none) -> any", "any"}},
	{"(true, inl 1)", "not (fst □)", []string{"Bool * (Int + none)", "? * (Int + Bool)", "Bool * (? + any)", "any * ?", "? * any", "any"}},
	{"{x = true, y = 1}", "□.y", []string{"{x: Bool, y: Int}", "{y: ?, ?}", "{x: Bool}", "{?}", "{x: any, ?}", "{}", "any"}},
}

// waysToCast put a cast to S around □.
var waysToCast = []string{
	"□ :: ? :: S",
	`(\u. □ :: ? :: S) true`,
	`((\u. □) :: ? :: ? -> S) true`,
	`((\u w. □) :: ? :: ? -> ? -> S) true true`,
	`if true then □ :: ? :: S else v :: ? :: S`,
	`(\u: S. u) (□ :: ?)`,
}

// waitingCasts calls one function from two places, each with other casts around it.
func waitingCasts(t *rapid.T) program {
	family := law.Pick(t, castFamilies...)
	cast := func(text string, height int) string {
		for range law.Below(t, 3) {
			target := family.types[min(height*len(family.types)/4+law.Below(t, 2), len(family.types)-1)]
			if law.Below(t, 8) == 7 {
				target = law.Pick(t, family.types...)
			}
			text = strings.NewReplacer("□", "("+text+")", "S", "("+target+")").Replace(law.Pick(t, waysToCast...))
		}
		return text
	}
	use := func() string { return cast(`f (\u. `+cast("v", 0)+")", 2) }
	p := read(fmt.Sprintf(`let v = %s in let f g = %s in let a u = %s in let b u = %s in (a true, %s)`,
		family.value, cast("g true", 1), use(), use(), strings.ReplaceAll(law.Pick(t, "□", family.use), "□", "(b true :: ?)")))
	p.topLevel = law.Below(t, 2) == 1
	return p
}

func (c Config) castsMerge() law.Search {
	cases := c.terms(false).upTo(0).wellTyped("run")
	cases.Random, cases.RandomMethod = rapid.Custom(waitingCasts), "one value, cast in several ways on its way out of nested tail calls"
	return running(c, cases, func(r runner, p program) law.Verdict {
		if v := r.bothAgree(p); v.Failure != "" || v.Outcome != "cast error" {
			return v
		}
		return r.blame(p)
	})
}
