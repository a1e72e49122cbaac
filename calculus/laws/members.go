package laws

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// maxMembers bounds the members tried for one type. A case with more is passed over.
const maxMembers = 200

// members lists as much of μ(t) as a law about t and some other types needs, or returns nil if
// that is too much. μ(?) has no end, but the operations go by heads. So each "?" is given every
// head, and a constructor's parts are varied only where another type has that constructor too.
func (s subject) members(t *tree, others []*tree) []*tree { return s.membersWithin(t, others, nil) }

func (s subject) membersWithin(t *tree, others []*tree, within []*notation.Sort) (members []*tree) {
	if t.IsPrecise() {
		return []*tree{t}
	}
	if t.Is(notation.Unknown) {
		return s.membersOfSort(t.Form.Sort, others, within)
	}
	rows := [][]*tree{nil}
	for slot, part := range t.Parts {
		var opposite []*tree
		for _, other := range others {
			if other.Form == t.Form {
				opposite = append(opposite, other.Parts[slot])
			}
		}
		choices := s.membersWithin(part, opposite, within)
		if len(rows)*len(choices) > maxMembers {
			return nil
		}
		var longer [][]*tree
		for _, row := range rows {
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(row), choice))
			}
		}
		rows = longer
	}
	for _, row := range rows {
		members = append(members, notation.New(t.Form, row...))
	}
	return members
}

func (s subject) membersOfSort(sort *notation.Sort, others []*tree, within []*notation.Sort) (members []*tree) {
	// With one head between its top and its bottom, a sort's members differ only further down.
	middle := len(sort.Forms)
	for _, way := range []lifted.Variance{lifted.Covariant, lifted.Contravariant} {
		if s.Order.Extreme(way, sort) != nil {
			middle--
		}
	}
	first := slices.Index(within, sort)
	deeper := middle <= 1 && (first < 0 || !slices.Contains(within[first+1:], sort))
	for _, f := range sort.Forms {
		var more []*tree
		switch ground := s.Order.Ground(f); {
		case slices.ContainsFunc(others, func(other *tree) bool { return other.Form == f }):
			more = s.membersWithin(ground, others, within)
		case deeper:
			more = s.membersWithin(ground, nil, append(slices.Clip(within), sort))
		default:
			more = []*tree{s.Order.Least(ground)}
		}
		if members = append(members, more...); more == nil || len(members) > maxMembers {
			return nil
		}
	}
	return members
}
