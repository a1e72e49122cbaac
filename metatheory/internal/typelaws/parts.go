package typelaws

import (
	"iter"
	"slices"

	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

var allParts = []types.Part{types.Dom, types.Cod, types.Fst, types.Snd, types.Left, types.Right, types.Field("x"), types.Field("y")}

// partsSpec widens μ(?) with a member for each part, which no one family has.
func partsSpec(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	in := u.connection
	in.Enumerate = func(s gradual.Type) iter.Seq[*member] {
		members := slices.Collect(u.connection.Members(s))
		for _, p := range allParts {
			if ground := gradual.Ground(p); gradual.Leq(ground, s) {
				members = append(members, extremeMembers(ground)...)
			}
		}
		return slices.Values(members)
	}
	return func(c typeCase) law.Verdict {
		s := c.types[0]
		for _, p := range allParts {
			want := galois.Operator[*member, gradual.Type, *member, gradual.Type]{In: in, Out: u.connection, Concrete: func(m *member) (*member, bool) {
				part, ok := m.Part(p)
				return newMember(part), ok
			}}.Calculate(s)
			switch got, defined := o.Part(s, p); {
			case defined && !want.Exists:
				return law.Fail("its %v is given as %v, but no member of its μ has one", p, got)
			case !defined && want.Exists:
				return law.Fail("it is denied any %v, but %v has one", p, want.Witnesses[0])
			case defined && !gradual.Equal(got, want.Best):
				return law.Fail("its %v is given as %v, but the best is %v", p, got, want.Best)
			}
		}
		return law.Pass()
	}
}

func partsMonotone(o typecheck.Operators, _ *universe) func(typeCase) law.Verdict {
	return func(c typeCase) law.Verdict {
		verdict := law.Vacuous() // unless the type has a part, and can be loosened
		for _, above := range gen.LooserTypes(c.types[0]) {
			for _, p := range allParts {
				tight, defined := o.Part(c.types[0], p)
				if !defined {
					continue
				}
				if loose, still := o.Part(above, p); !still || !gradual.Leq(tight, loose) {
					return law.Fail("its %v is %v, but that of the less precise %v is not above that", p, tight, above)
				}
				verdict = law.Pass()
			}
		}
		return verdict
	}
}
