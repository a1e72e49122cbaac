package typelaws

import (
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// The laws of the two orders and of the connection itself, on which the
// specifications of the operators rest.

func preciseLattice(_ typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	return func(c typeCase) law.Verdict {
		s, _ := gradual.Precise(c.types[0])
		t, _ := gradual.Precise(c.types[1])
		upper, lower, below := types.Join(s, t), types.Meet(s, t), types.Subtype(s, t)
		if same := s.String() == t.String(); (below && types.Subtype(t, s)) != same {
			return law.Fail("<: is not reflexive and antisymmetric")
		}
		others := u.Precise
		if others == nil {
			others = []types.Type{s, t, upper, lower}
		}
		for _, other := range others {
			aboveS, aboveT := types.Subtype(s, other), types.Subtype(t, other)
			switch {
			case below && aboveT && !aboveS:
				return law.Fail("<: is not transitive, with %v above both", other)
			case (aboveS && aboveT) != types.Subtype(upper, other):
				return law.Fail("%v shows that %v is not the least upper bound", other, upper)
			case (types.Subtype(other, s) && types.Subtype(other, t)) != types.Subtype(other, lower):
				return law.Fail("%v shows that %v is not the greatest lower bound", other, lower)
			}
		}
		return law.Pass()
	}
}

func precisionOrder(_ typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	above := perType(u, func(t gradual.Type) (found []gradual.Type) {
		for _, other := range u.Gradual {
			if gradual.Leq(t, other) {
				found = append(found, other)
			}
		}
		return append(found, gen.LooserTypes(t)...)
	})
	return func(c typeCase) law.Verdict {
		s, t := c.types[0], c.types[1]
		lub, below := gradual.Lub(s, t), gradual.Leq(s, t)
		if !gradual.Leq(s, lub) || !gradual.Leq(t, lub) {
			return law.Fail("%v is no upper bound", lub)
		}
		if below && gradual.Leq(t, s) && s.String() != t.String() {
			return law.Fail("⊑ is not antisymmetric")
		}
		for _, other := range above(t) {
			if aboveS := gradual.Leq(s, other); below && !aboveS {
				return law.Fail("⊑ is not transitive, with %v above both", other)
			} else if aboveS && !gradual.Leq(lub, other) {
				return law.Fail("%v shows that %v is not the least upper bound", other, lub)
			}
		}
		return law.Pass()
	}
}

// correspondence takes its precise types from μ of the first type, so that in a
// random case they are near the second.
func correspondence(_ typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	return func(c typeCase) law.Verdict {
		for m := range u.connection.Members(c.types[0]) {
			if failure := u.connection.CorrespondenceAt(m, c.types[1]); failure != nil {
				return law.Fail("%s", failure.Reason)
			}
		}
		return law.Pass()
	}
}
