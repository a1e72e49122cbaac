package calculate

import (
	"fmt"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/galois"
)

func unary[A, B, C, D any](o galois.Operator[A, B, C, D]) func() []report.Calculation {
	return rows(o, galois.Total(o.Abstract), one[A], one[B], word[C], word[D])
}

func binary[A, B, C, D any](o galois.Operator[galois.Pair[A, A], galois.Pair[B, B], C, D]) func() []report.Calculation {
	return rows(o, galois.Total(o.Abstract), two[A], two[B], word[C], word[D])
}

// partial tabulates an operator that has no result where no member has one.
func partial[A, B, C, D any](o galois.Operator[A, B, C, D], written func(B) (D, bool), a func(A) []string, b func(B) []string, c func(C) string, d func(D) string) func() []report.Calculation {
	o.Out.Abstract.Elements = nil // or the least of them would stand for the empty set
	return rows(o, written, a, b, c, d)
}

// rows is given the written operator, and a way to word each of the four sorts of value.
func rows[A, B, C, D any](o galois.Operator[A, B, C, D], written func(B) (D, bool), a func(A) []string, b func(B) []string, c func(C) string, d func(D) string) func() []report.Calculation {
	result := func(value D, defined bool) string {
		if !defined {
			return "undefined"
		}
		return d(value)
	}
	return func() (all []report.Calculation) {
		for y := range o.In.Abstract.Elements {
			best := o.Calculate(y)
			value, defined := written(y)
			row := report.Calculation{Arguments: b(y), Calculated: result(best.Best, best.Exists), Written: result(value, defined), Witnesses: []report.Witness{}}
			row.Differs = defined != best.Exists || defined && !o.Out.Abstract.Equal(best.Best, value)
			for _, x := range best.Witnesses {
				concrete, _ := o.Concrete(x)
				row.Witnesses = append(row.Witnesses, report.Witness{Arguments: a(x), Result: c(concrete)})
			}
			all = append(all, row)
		}
		return all
	}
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

func word[T any](x T) string { return fmt.Sprint(x) }

func angled[T any](p galois.Pair[T, T]) string { return fmt.Sprintf("⟨%v, %v⟩", p.First, p.Second) }

func twoAngled[T any](p galois.Pair[galois.Pair[T, T], galois.Pair[T, T]]) []string {
	return []string{angled(p.First), angled(p.Second)}
}
