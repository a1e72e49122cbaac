package laws

import (
	"slices"
	"sync"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/law"
)

// connectionLaw checks what the other laws about types rest on: that ⊑ is the inclusion of members, and
// that ⊔ is its least upper bound. η is the identity, so for a precise type the first is the correspondence.
func (s subject) connectionLaw(leq func(*lifted.Precision, *tree, *tree) bool, either func(*lifted.Precision, *tree, *tree) *tree) law.Law {
	small := sync.OnceValue(func() map[*notation.Sort][]*tree {
		small := map[*notation.Sort][]*tree{}
		for _, sort := range s.Grammar.Types {
			small[sort], _ = s.Types(sort, 60)
		}
		return small
	})
	fits := func(pair []*tree) bool { return s.membersAlong(pair) != nil }
	return law.Law{Name: "connection", Group: "types", Statement: "η(τ) ⊑ S ⇔ τ ∈ μ(S);  S ⊑ T ⇔ μ(S) ⊆ μ(T);  S ⊔ T is the least U with S ⊑ U and T ⊑ U",
		Search: s.rows(2, 2, 60, fits, func(pair []*tree) law.Verdict {
			members, p := s.membersAlong(pair), new(lifted.Precision)
			if members == nil {
				return law.Vacuous()
			}
			a, b, bound := pair[0], pair[1], either(p, pair[0], pair[1])
			for _, member := range slices.Concat(members...) {
				if wanted := isMember(member, a); leq(p, member, a) != wanted {
					return law.Fail("η(%[1]v) ⊑ %[2]v is %[3]t, but %[1]v ∈ μ(%[2]v) is %[4]t", s.show(member), s.show(a), !wanted, wanted)
				}
				if !isMember(member, bound) {
					return law.Fail("their ⊔ is %v, which lacks the member %v", s.show(bound), s.show(member))
				}
			}
			isIncluded := !slices.ContainsFunc(members[0], func(member *tree) bool { return !isMember(member, b) })
			if leq(p, a, b) != isIncluded {
				return law.Fail("%[1]v ⊑ %[2]v is %[3]t, but μ(%[1]v) ⊆ μ(%[2]v) is %[4]t", s.show(a), s.show(b), !isIncluded, isIncluded)
			}
			rivals := slices.Concat(small()[a.Form.Sort], pair, gen.Looser(a))
			if a.Form.Sort.HasUnion() {
				rivals = append(rivals, a.Form.Sort.Union.Joined(pair))
			}
			for _, rival := range rivals {
				if leq(p, a, rival) && leq(p, b, rival) && !leq(p, bound, rival) {
					return law.Fail("their ⊔ is %v, but %v covers both with fewer members", s.show(bound), s.show(rival))
				}
			}
			if isIncluded {
				return law.Verdict{Outcome: "as precise"}
			}
			return law.Verdict{Outcome: "not as precise"}
		})}
}

// isMember reads μ off the clauses of the file.
func isMember(member, t *tree) bool {
	switch {
	case t.Is(notation.Unknown):
		return true
	case t.Is(notation.Union):
		return isMember(member, t.Parts[0]) || isMember(member, t.Parts[1])
	case t.Is(notation.Choice):
		return slices.ContainsFunc(t.Form.Clause[1:], func(c *tree) bool { return isMember(member, notation.New(c.Form, t.Parts...)) })
	case t.Form.Spread == notation.Open && lifted.SameHead(member, t):
		member = member.WithEntries(slices.DeleteFunc(member.Entries(), func(entry []*tree) bool {
			_, isListed := t.Find(entry[t.Form.Row.Label-t.Form.Row.First].Text)
			return !isListed
		}), notation.Open)
	}
	return member.Form == t.Form && (!t.Is(notation.Label) || member.Text == t.Text) && slices.EqualFunc(member.Parts, t.Parts, isMember)
}
