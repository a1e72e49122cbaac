package laws

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/law"
)

// A composer is a calculus with the operations on evidence that are under test.
type composer struct {
	subject
	of      func(*tree) lifted.Evidence
	compose func(a, b lifted.Evidence) (lifted.Evidence, *lifted.Conflict)
}

func (s subject) composer() composer {
	return composer{s, func(t *tree) lifted.Evidence { return lifted.Of(t, nil) }, s.Order.Compose}
}

// A cast is evidence, or the failure to compose some.
type cast struct {
	lifted.Evidence
	failed bool
}

func (s composer) then(a, b cast) cast {
	composed, conflict := s.compose(a.Evidence, b.Evidence)
	return cast{composed, a.failed || b.failed || conflict != nil}
}

func (s composer) along(chain []*tree) (c cast) {
	for _, t := range chain {
		c = s.then(c, cast{Evidence: s.of(t)})
	}
	return c
}

func (s composer) describe(c cast) string {
	if c.failed {
		return "a failure"
	}
	return s.Order.Show(c.Evidence)
}

func outcome(c cast) law.Verdict {
	if c.failed {
		return law.Verdict{Outcome: "fails"}
	}
	return law.Verdict{Outcome: "composes"}
}

func (s composer) exact() law.Law {
	smallTypes := 25
	if len(s.Grammar.Label.Roots) > 0 {
		smallTypes = 12 // each open row has many members
	}
	return law.Law{Name: "evidence-exact", Group: "types", Statement: "casts along S₁, …, Sₙ succeed ⇔ ∃ τᵢ ∈ μ(Sᵢ). τ₁ <: … <: τₙ",
		Search: s.rows(3, 5, smallTypes, func(chain []*tree) bool { return s.membersAlong(chain) != nil }, func(chain []*tree) law.Verdict {
			members := s.membersAlong(chain)
			if members == nil {
				return law.Vacuous()
			}
			found := s.along(chain)
			switch plausible := s.formChain(members); {
			case plausible && found.failed:
				return law.Fail("the casts fail, but the chain is plausible")
			case !plausible && !found.failed:
				return law.Fail("the casts give %s, but the chain is not plausible", s.describe(found))
			}
			return outcome(found)
		})}
}

// membersAlong lists the members of each link of a chain, or returns nil if one has too many.
func (s subject) membersAlong(chain []*tree) (members [][]*tree) {
	for i, link := range chain {
		members = append(members, s.members(link, chain))
		if members[i] == nil {
			return nil
		}
	}
	return members
}

// formChain reports whether one type from each list can be a subtype of the next. It searches depth
// first, and strikes out each type that leads nowhere, so that none is followed twice.
func (s subject) formChain(members [][]*tree) bool {
	static := lifted.Static{Order: s.Order}
	var continues func(link int, sub *tree) bool
	continues = func(link int, sub *tree) bool {
		if link == len(members) {
			return true
		}
		for i, super := range members[link] {
			if super == nil || sub != nil && !static.Subtype(sub, super) {
				continue
			}
			if continues(link+1, super) {
				return true
			}
			members[link][i] = nil
		}
		return false
	}
	return continues(0, nil)
}

func (s composer) associative() law.Law {
	return law.Law{Name: "evidence-associative", Group: "types", Statement: "(ε₁ ∘ ε₂) ∘ ε₃ = ε₁ ∘ (ε₂ ∘ ε₃), for the evidence of any three chains",
		Search: s.rows(3, 6, 25, func([]*tree) bool { return true }, func(chain []*tree) law.Verdict {
			verdict := law.Vacuous()
			for i := 1; i < len(chain); i++ {
				for j := i + 1; j < len(chain); j++ {
					a, b, c := s.along(chain[:i]), s.along(chain[i:j]), s.along(chain[j:])
					if a.failed || b.failed || c.failed {
						continue // both groupings then fail, whatever ∘ does
					}
					left, right := s.then(s.then(a, b), c), s.then(a, s.then(b, c))
					if left.failed != right.failed || !left.failed && !s.Order.Same(left.Evidence, right.Evidence) {
						return law.Fail("with %s, %s and %s, grouping to the left gives %s, but to the right %s",
							s.describe(a), s.describe(b), s.describe(c), s.describe(left), s.describe(right))
					}
					verdict = outcome(left)
				}
			}
			return verdict
		})}
}
