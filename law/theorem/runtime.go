package theorem

import (
	"cmp"

	"example.com/agt/law"
)

// An Ending is how a run ended.
type Ending struct {
	// Value is the result, printed. It must leave out whatever loosening an
	// annotation may change: print a function as "<fun>", say.
	Value string

	// Error is the kind of error that ended the run, or "" if none did.
	Error Kind

	// Reason explains a run that was [Stuck] or [Unsafe], in one or more lines.
	Reason string

	// Steps names each step that was taken, for the statistics. It may be left out.
	Steps []string
}

// A Kind is a kind of run-time error. A language may add its own, such as
// "arithmetic". Those are safe, and loosening a term must keep them.
type Kind string

// The kinds that the theorems know.
const (
	Cast      Kind = "cast"   // a run-time check failed
	OutOfFuel Kind = "limit"  // the run was cut short, so it decides nothing
	Stuck     Kind = "stuck"  // the term is no value and has no step
	Unsafe    Kind = "unsafe" // a step did not keep the type
)

// String describes the ending in a phrase.
func (e Ending) String() string {
	switch e.Error {
	case "":
		return "the value " + e.Value
	case Stuck:
		return "a stuck term"
	case Cast:
		return "a cast error"
	}
	return "an error (" + string(e.Error) + ")"
}

// Verdict passes a run that was not cut short, and counts how it ended.
func (e Ending) Verdict() law.Verdict {
	switch e.Error {
	case "":
		return law.Verdict{Outcome: "value", Steps: e.Steps}
	case OutOfFuel:
		return law.Verdict{OutOfFuel: true, Steps: e.Steps}
	}
	return law.Verdict{Outcome: string(e.Error) + " error", Steps: e.Steps}
}

// Agree passes two runs that end alike. Each comes with a phrase that names it.
func Agree(first string, a Ending, second string, b Ending) law.Verdict {
	switch {
	case a.Error == OutOfFuel || b.Error == OutOfFuel:
		return law.Verdict{OutOfFuel: true, Steps: a.Steps}
	case a.Error != b.Error || a.Value != b.Value:
		return law.Fail("%s gives %v, but %s gives %v", first, a, second, b)
	}
	return a.Verdict()
}

// Safety says that a well-typed term does not go wrong. It needs Run and
// FullyAnnotated, and checks preservation too if there is a RunChecked.
func (l Language[E, T]) Safety(terms law.Cases[E]) law.Law {
	run, statement := l.RunChecked, "a well-typed term is a value, fails a check, or steps to one of its type; without ?, no cast fails"
	if run == nil {
		run, statement = l.Run, "a well-typed term never gets stuck; if it is static, no cast fails"
	}
	return law.Law{Name: "safety", Group: "runtime", Statement: statement,
		Search: law.ForAll(terms, func(e E) law.Verdict {
			switch end, err := run(e); {
			case err != nil:
				return law.Vacuous()
			case end.Error == Stuck || end.Error == Unsafe:
				return law.Fail("%s", cmp.Or(end.Reason, "its run is "+string(end.Error)))
			case end.Error == Cast && l.FullyAnnotated(e):
				return law.Fail("it has no ?, but fails a cast")
			default:
				return end.Verdict()
			}
		})}
}

// DynamicGuarantee says that loosening an annotation never changes a result. It
// needs Run and Looser.
func (l Language[E, T]) DynamicGuarantee(terms law.Cases[E]) law.Law {
	return law.Law{Name: "dynamic-guarantee", Group: "runtime", Statement: "if e ⊑ e′ and e fails no cast, then e′ ends as e does",
		Search: l.forAllPairs(terms, func(p Pair[E]) law.Verdict {
			tight, err := l.Run(p.Term)
			if err != nil || tight.Error == Stuck { // safety reports that
				return law.Vacuous()
			}
			if tight.Error == Cast { // the looser term may then do anything
				return law.Vacuous()
			}
			if tight.Error == OutOfFuel {
				return tight.Verdict()
			}
			loose, err := l.Run(p.Looser)
			if err != nil {
				return law.Fail("the less precise second is rejected")
			}
			return Agree("the first", tight, "the less precise second", loose)
		})}
}

// FATRuntime says that casts change nothing in a fully annotated term. It needs
// Run, RunPrecise and FullyAnnotated.
func (l Language[E, T]) FATRuntime(terms law.Cases[E]) law.Law {
	return law.Law{Name: "fat-runtime", Group: "runtime", Statement: "a fully annotated term runs as it would without casts",
		Search: law.ForAll(terms, func(e E) law.Verdict {
			if !l.FullyAnnotated(e) {
				return law.Vacuous()
			}
			end, err := l.Run(e)
			if err != nil {
				return law.Vacuous()
			}
			return Agree("running it", end, "running it without casts", l.RunPrecise(e))
		})}
}
