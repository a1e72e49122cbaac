package calculate

import (
	"fmt"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/galois"
)

func unary[A, B, C, D any](o galois.Operator[A, B, C, D]) func() []report.Calculation {
	return func() []report.Calculation { return rows(o, one[A], one[B]) }
}

func binary[A, B, C, D any](o galois.Operator[galois.Pair[A, A], galois.Pair[B, B], C, D]) func() []report.Calculation {
	return func() []report.Calculation { return rows(o, two[A], two[B]) }
}

func rows[A, B, C, D any](o galois.Operator[A, B, C, D], concrete func(A) []string, abstract func(B) []string) (all []report.Calculation) {
	for y := range o.In.Abstract.Elements {
		best, written := o.Calculate(y), o.Abstract(y)
		row := report.Calculation{Arguments: abstract(y), Calculated: "undefined", Written: fmt.Sprint(written), Differs: true, Witnesses: []report.Witness{}}
		if best.Exists {
			row.Calculated, row.Differs = fmt.Sprint(best.Best), !o.Out.Abstract.Equal(best.Best, written)
		}
		for _, x := range best.Witnesses {
			result, _ := o.Concrete(x)
			row.Witnesses = append(row.Witnesses, report.Witness{Arguments: concrete(x), Result: fmt.Sprint(result)})
		}
		all = append(all, row)
	}
	return all
}

func relation[A, B any](pairs galois.Connection[galois.Pair[A, A], galois.Pair[B, B]], concrete func(A, A) bool, abstract func(B, B) bool) func() []report.Calculation {
	return func() (all []report.Calculation) {
		for y := range pairs.Abstract.Elements {
			x, related := pairs.Lift(onPair(concrete), y)
			written := onPair(abstract)(y)
			row := report.Calculation{Arguments: two(y), Calculated: fmt.Sprint(related), Written: fmt.Sprint(written), Differs: related != written, Witnesses: []report.Witness{}}
			if related {
				row.Witnesses = append(row.Witnesses, report.Witness{Arguments: two(x), Result: row.Calculated})
			}
			all = append(all, row)
		}
		return all
	}
}

func onPair[T, R any](f func(T, T) R) func(galois.Pair[T, T]) R {
	return func(p galois.Pair[T, T]) R { return f(p.First, p.Second) }
}

func one[T any](x T) []string { return []string{fmt.Sprint(x)} }

func two[T any](p galois.Pair[T, T]) []string {
	return []string{fmt.Sprint(p.First), fmt.Sprint(p.Second)}
}
