package termlaws

import (
	"fmt"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// watched are operators for a generator to call. If one panics there is no term to
// show yet, so its arguments become the counterexample.
type watched struct{ typecheck.Operators }

func (o watched) Subtype(s, t gradual.Type) bool      { return watch("Subtype", o.Operators.Subtype, s, t) }
func (o watched) Join(s, t gradual.Type) gradual.Type { return watch("Join", o.Operators.Join, s, t) }

func (o watched) Part(s gradual.Type, p types.Part) (part gradual.Type, ok bool) {
	part = watch("Part", func(s, _ gradual.Type) gradual.Type { part, ok = o.Operators.Part(s, p); return part }, s, gradual.Ground(p))
	return part, ok
}

func watch[R any](name string, operator func(s, t gradual.Type) R, s, t gradual.Type) R {
	defer func() {
		if problem := recover(); problem != nil {
			panic(smallestPanic(name, operator, [2]gradual.Type{s, t}, fmt.Sprint(problem)))
		}
	}()
	return operator(s, t)
}

func smallestPanic[R any](name string, operator func(s, t gradual.Type) R, arguments [2]gradual.Type, problem string) law.Counterexample {
	cases := law.Cases[[2]gradual.Type]{
		Size:  func(a [2]gradual.Type) int { return a[0].Size() + a[1].Size() },
		Print: func(a [2]gradual.Type) string { return fmt.Sprintf("'%v' '%v'", a[0], a[1]) },
		Smaller: lawkit.Listed(func(a [2]gradual.Type) (all [][2]gradual.Type) {
			for i := range a {
				for _, simpler := range gen.SmallerTypes(a[i]) {
					all = append(all, a)
					all[len(all)-1][i] = simpler
				}
			}
			return all
		}),
	}
	arguments = cases.Shrink(arguments, func(a [2]gradual.Type) (panics bool) {
		defer func() {
			if value := recover(); value != nil {
				panics, problem = true, fmt.Sprint(value)
			}
		}()
		operator(a[0], a[1])
		return false
	})
	return law.Counterexample{Text: cases.Text(arguments), Size: cases.Size(arguments), Reason: "panic in " + name + ": " + problem}
}
