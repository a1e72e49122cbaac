// Package laws checks the metatheory of a user's calculus: that the static calculus is safe,
// that the lifted operations are the best there are, and that the gradual rules and run time
// meet the criteria of gradual typing. "agt verify --calculus" runs the same laws.
//
// The terms come from the rules of the calculus: all the small ones, and then large ones drawn
// with rapid. A law that holds has been checked on those cases. It has not been proved.
package laws

import (
	"cmp"
	"slices"

	"example.com/agt/calculus"
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law"
	"example.com/agt/source"
)

// LeftOut names a law that does not apply to a calculus, and says why.
type LeftOut struct {
	Name, Group, Reason string
}

// For returns the laws that apply to a calculus, and those that do not. Their groups are
// static, types, terms, runtime and claims. The last has a law for each of the file's own claims.
func For(c *calculus.Calculus) (laws []law.Law, leftOut []LeftOut) {
	laws, leftOut, _ = lawsOf(c)
	return laws, leftOut
}

// ClaimNames gives the name that [For] has for each claim, by its [Claim.Place] in one of c's files.
func ClaimNames(c *calculus.Calculus) map[source.Span]string {
	_, _, names := lawsOf(c)
	return names
}

func lawsOf(c *calculus.Calculus) (laws []law.Law, leftOut []LeftOut, claimNames map[source.Span]string) {
	s := subjectFor(c)
	var noSteps, noUnknown, noFunctions, noAnnotations, losesAnnotations string
	isAnnotated := func(f *notation.Form) bool {
		return slices.ContainsFunc(f.Slots, func(slot *notation.Sort) bool { return slot.Kind == notation.Types })
	}
	if !slices.ContainsFunc(s.Grammar.Term.Forms, isAnnotated) {
		noAnnotations = "no term has an annotation to loosen"
	}
	if s.GivesTypes() {
		losesAnnotations = "a term is given its type, and a step loses the annotation that gives it; progress follows whole runs"
	}
	if len(s.Functions) == 0 {
		noFunctions = "the calculus has no functions on types"
	}
	if !c.HasSteps() {
		noSteps = "the calculus has no steps"
	}
	if i := slices.IndexFunc(s.Grammar.Types, func(sort *notation.Sort) bool { return !sort.Gradual }); i >= 0 {
		noUnknown = "the sort " + s.Grammar.Types[i].Roots[0] + " has no ?"
	}
	add := func(l law.Law, cases int, obstacle string) {
		l.Cases = cases
		if obstacle == "" {
			laws = append(laws, l)
		} else {
			leftOut = append(leftOut, LeftOut{l.Name, l.Group, obstacle})
		}
	}
	// A case with rows takes about twice as long. The laws that test agt more than the calculus then get fewer.
	divisor := 1
	if len(s.Grammar.Label.Roots) > 0 {
		divisor = 2
	}
	// So does one with unions or choices, and a small term then has more ways to be loosened.
	loosened, claimed := 15_000.0, 2000
	if slices.ContainsFunc(s.Grammar.Types, func(sort *notation.Sort) bool { return sort.Added != nil }) {
		divisor, loosened, claimed = 2, 6_000, 1000
	}
	language, casts := s.language(), s.composer()
	add(s.progress(), 1200, noSteps)
	add(s.preservation(), 1500, cmp.Or(noSteps, losesAnnotations))
	add(s.connectionLaw((*lifted.Precision).Leq, (*lifted.Precision).Either), 200/divisor, "")
	add(s.subtypeSpec((*lifted.Gradual).Subtype), 400, "")
	add(s.optimal(s.join()), 200/divisor, "")
	add(s.optimal(s.meet()), 200/divisor, "")
	add(s.functionSound(s.functions()), 500, noFunctions)
	add(s.functionOptimal(s.functions()), 500, noFunctions)
	add(casts.exact(), 600, "")
	add(casts.associative(), 2000/divisor, "")
	add(language.FAT(s.terms(gen.Annotated, 20_000, "check")), 1200, "")
	add(s.tallied(language.StaticGuarantee(s.terms(gen.Gradual, 2*loosened, "check")), gen.Gradual, false), 1500, noAnnotations)
	// No program says that each of its subterms is taken at "?", so no command shows an embedding.
	add(s.untyped().EDL(s.terms(gen.Annotated, 5_000)), 300, noUnknown)
	add(s.tallied(language.Safety(s.programs(gen.Gradual, 2*loosened, "trace")), gen.Gradual, true), 1200, noSteps)
	add(s.tallied(s.castsExact(s.programs(gen.Gradual, loosened, "trace")), gen.Gradual, true), 2000/divisor, noSteps)
	add(s.upcastFinal(s.programs(gen.Gradual, loosened, "run")), 1200, cmp.Or(noSteps, s.whyNoUpcasts()))
	add(s.tallied(language.DynamicGuarantee(s.programs(gen.Gradual, loosened, "run")), gen.Gradual, true), 1500, cmp.Or(noSteps, noAnnotations))
	add(s.tallied(language.FATRuntime(s.programs(gen.Static, 30_000, "trace")), gen.Static, true), 600, noSteps)
	isTaken := func(name string) bool {
		return name == "claims" || slices.ContainsFunc(laws, func(l law.Law) bool { return l.Name == name || l.Group == name }) ||
			slices.ContainsFunc(leftOut, func(l LeftOut) bool { return l.Name == name || l.Group == name })
	}
	claimNames = map[source.Span]string{}
	for _, claim := range s.Claims {
		l := s.claim(claim, isTaken)
		claimNames[claim.Place] = l.Name
		if needsSteps(claim) {
			add(l, claimed, noSteps)
		} else {
			add(l, claimed, "")
		}
	}
	return laws, leftOut, claimNames
}

// A subject is a calculus under test.
type subject struct {
	*gen.Generator
	compiled  *compile.Calculus
	witnesses *witnesses
	alsoTry   []*tree // further members for each "?"
}

func newSubject(d *rules.Definition) subject { return compiledSubject(compile.Steps(d)) }

func compiledSubject(compiled *compile.Calculus) subject {
	return subject{Generator: gen.New(compiled.Definition), compiled: compiled, witnesses: &witnesses{built: map[witnessKey]*tree{}}}
}

func subjectFor(c *calculus.Calculus) subject { return compiledSubject(calculus.Front.Compiled(c)) }

type tree = notation.Tree
