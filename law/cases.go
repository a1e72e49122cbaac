package law

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"pgregory.net/rapid"
)

// Cases say what a law ranges over. Give Small or Random or both; every other
// field is optional. The functions, unlike Random, are called from several
// goroutines at once.
type Cases[C any] struct {
	// Small lists all the small cases, smallest first. It must end.
	Small iter.Seq[C]

	// Random draws a large case.
	Random *rapid.Generator[C]

	// ParallelDraws lets several goroutines draw from Random at once, which is
	// faster if drawing is most of the work. Leave it unset if the generator
	// changes as it is used, as one that contains [rapid.Deferred] does.
	ParallelDraws bool

	// SmallMethod and RandomMethod tell a report's reader what those cases are.
	SmallMethod, RandomMethod string

	// Smaller lists simpler cases to try in place of one that fails, boldest first.
	Smaller func(C) iter.Seq[C]

	// Size counts the nodes of a case. The default is the length of its text.
	Size func(C) int

	// Print writes a case. The default is [fmt.Sprint].
	Print func(C) string

	// Describe may add a Program and a Command to a counterexample, whose other
	// fields are already set.
	Describe func(C, *Counterexample)

	// Rules lists the typing rule of each node of a case, for the statistics. The
	// mean size then counts those nodes, and so leaves annotations out.
	Rules func(C) []string
}

// Text writes a case, with Print or its default.
func (cases Cases[C]) Text(c C) string {
	if cases.Print == nil {
		return fmt.Sprint(c)
	}
	return cases.Print(c)
}

func (cases Cases[C]) size(c C) int {
	if cases.Size == nil {
		return len(cases.Text(c))
	}
	return cases.Size(c)
}

// Shrink moves from c to a simpler case that still fails, for as long as there is
// one. Of two cases with the same size, the one with the shorter text is simpler,
// and after that the one that sorts first. So it ends whatever Smaller lists.
func (cases Cases[C]) Shrink(c C, fails func(C) bool) C {
	for shrunk := cases.Smaller != nil; shrunk; {
		shrunk = false
		size, text := cases.size(c), cases.Text(c)
		for candidate := range cases.Smaller(c) {
			order := cmp.Compare(cases.size(candidate), size)
			if order == 0 {
				other := cases.Text(candidate)
				order = cmp.Or(cmp.Compare(len(other), len(text)), strings.Compare(other, text))
			}
			if order < 0 && fails(candidate) {
				c, shrunk = candidate, true
				break
			}
		}
	}
	return c
}

// A Verdict is what a law says of one case. The zero Verdict is a pass.
type Verdict struct {
	// Failure, if set, is why the case refutes the law. It may have several lines.
	Failure string

	// Vacuous marks a case that could not have failed, as when it does not meet the
	// law's premise. OutOfFuel marks one that ran too long to be decided. Neither
	// counts as checked.
	Vacuous, OutOfFuel bool

	// Outcome names a kind of case for the statistics, such as "cast error".
	Outcome string

	// Steps lists the reduction steps that the check took, for the statistics. Give
	// them with OutOfFuel too, for [Result.OnlyOutOfFuel].
	Steps []string
}

// Pass returns the verdict on a case that obeys the law.
func Pass() Verdict { return Verdict{} }

// Vacuous returns the verdict on a case that does not meet the law's premise.
func Vacuous() Verdict { return Verdict{Vacuous: true} }

// Fail returns the verdict on a counterexample, with a formatted reason.
func Fail(format string, args ...any) Verdict {
	return Verdict{Failure: cmp.Or(fmt.Sprintf(format, args...), "it fails the check")}
}
