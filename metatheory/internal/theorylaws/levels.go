package theorylaws

import (
	"example.com/agt/galois"
	"example.com/agt/galois/finite"
	"example.com/agt/law"
)

// A diagram of [withOperator] can be read at each level of the theory:
// constructive, Kleisli and classical. Four theorems say that the levels agree.

func (d diagram) operator(c galois.Connection[int, int]) galois.Operator[int, int, int, int] {
	return galois.Operator[int, int, int, int]{In: c, Out: c, Concrete: galois.Total(d.function(1)), Abstract: d.function(2)}
}

func (d diagram) kleisliOperator() finite.KleisliOperator[int, int, int, int] {
	k := finite.Lift(d.connection(0))
	return finite.KleisliOperator[int, int, int, int]{In: k, Out: k, Concrete: d.specification(1), Abstract: d.specification(2)}
}

func (d diagram) classicalOperator() finite.ClassicalOperator[finite.Set[int], finite.Set[int], finite.Set[int], finite.Set[int]] {
	k := d.kleisliOperator()
	c := k.In.Lift()
	return finite.ClassicalOperator[finite.Set[int], finite.Set[int], finite.Set[int], finite.Set[int]]{
		In: c, Out: c, Concrete: finite.Star(k.Concrete), Abstract: finite.Star(k.Abstract),
	}
}

// A grade says how good an abstraction f♯ is.
type grade int

const (
	unsound grade = iota
	onlySound
	soundAndOptimal
)

func (g grade) String() string { return [...]string{"unsound", "only sound", "optimal"}[g] }

func gradeOf[A, B any](sound, complete func(galois.Criterion) *galois.Counterexample[A, B]) grade {
	switch {
	case sound(galois.EtaMu) != nil:
		return unsound
	case complete(galois.EtaMu) != nil:
		return onlySound
	}
	return soundAndOptimal
}

func constructively(d diagram) grade {
	o := d.operator(d.connection(0))
	return gradeOf(o.Sound, o.Complete)
}

func whenInduced(d diagram) grade {
	c, failure := finite.Lift(d.connection(0)).Induce()
	if failure != nil {
		return unsound
	}
	return gradeOf(d.operator(c).Sound, d.operator(c).Complete)
}

func asKleisli(d diagram) grade {
	switch o := d.kleisliOperator(); {
	case o.Sound() != nil:
		return unsound
	case o.Optimal() != nil:
		return onlySound
	}
	return soundAndOptimal
}

func classically(d diagram) grade {
	o := d.classicalOperator()
	return gradeOf(o.Sound, o.Complete)
}

// carriesOver checks that soundness and optimality at one level imply them at another.
func carriesOver(from, to func(diagram) grade) func(diagram) law.Verdict {
	return func(d diagram) law.Verdict {
		before := from(d)
		if before == unsound {
			return law.Vacuous()
		}
		if after := to(d); after < before {
			return law.Fail("f♯ is %v, but becomes %v", before, after)
		}
		return law.Verdict{Outcome: before.String()}
	}
}
