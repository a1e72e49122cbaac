package lattice

import (
	"fmt"

	"example.com/agt/source"
)

// A Verdict says whether a guarantee held along an edge.
type Verdict string

// The verdicts. Only the first is a pass.
const (
	Held      Verdict = "held"
	Vacuous   Verdict = "vacuous"     // the premise is false, so nothing is promised
	Undecided Verdict = "out_of_fuel" // a run was cut short
	Broken    Verdict = "broken"
)

// A Judgement is a verdict, with the reason if that is [Broken].
type Judgement struct {
	Verdict Verdict
	Reason  string
}

func broken(format string, args ...any) Judgement {
	return Judgement{Broken, fmt.Sprintf(format, args...)}
}

// staticGuarantee holds of each item:
//
//	⊢♯ e : S  and  e ⊑ e′   ⇒   ⊢♯ e′ : S′  with  S ⊑ S′
func (p *Program) staticGuarantee(tighter, looser observation) Judgement {
	switch {
	case tighter.Ending == Rejected:
		return Judgement{Verdict: Vacuous}
	case looser.Ending == Rejected:
		return broken("the less precise version is rejected: %s", looser.Diagnostic.Message)
	}
	for i, s := range tighter.types {
		if t := looser.types[i]; !p.config.Language.Leq(s, t) {
			return broken("the type of item %d goes from `%s` to `%s`, which is not less precise", i+1, s.Abbreviate(shownNodes), t.Abbreviate(shownNodes))
		}
	}
	return Judgement{Verdict: Held}
}

// dynamicGuarantee says that if e ⊑ e′, then e′ does what e does, for as long as
// e fails no cast.
func dynamicGuarantee(tighter, looser observation) Judgement {
	if tighter.Ending == Rejected || looser.Ending == Rejected || tighter.Ending == Accepted {
		return Judgement{Verdict: Vacuous}
	}
	for i := range min(len(tighter.values), len(looser.values)) {
		if v, w := tighter.values[i], looser.values[i]; v != w {
			return broken("the value of item %d goes from %s to %s", i+1, source.Quote(v.Value()), source.Quote(w.Value()))
		}
	}
	stoppedEarlier := len(looser.values) < len(tighter.values)
	switch {
	case stoppedEarlier && looser.Ending != OutOfFuel:
		return broken("only the less precise version fails at item %d: %s", len(looser.values)+1, looser.Diagnostic.Message)
	case tighter.Ending == CastError && !stoppedEarlier:
		return Judgement{Verdict: Vacuous}
	case tighter.Ending == OutOfFuel || looser.Ending == OutOfFuel:
		return Judgement{Verdict: Undecided}
	case tighter.Ending != looser.Ending || len(tighter.values) != len(looser.values):
		return broken("only the more precise version fails at item %d with: %s", len(tighter.values)+1, tighter.Diagnostic.Message)
	}
	return Judgement{Verdict: Held}
}
