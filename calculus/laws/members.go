package laws

import (
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// maxMembers bounds the members tried for one type, and maxCombinations the ways to choose one
// for each of several types. A case with more is passed over.
const maxMembers, maxCombinations = 250, 2500

// members lists as much of μ(t) as a law about t and some other types needs, or returns nil if
// that is too much. μ(?) has no end, but the operations go by heads. So each "?" is given every
// head, and a constructor's parts are varied only where another type has that constructor too.
// Likewise a "?" is each variable that another type has there, and one that none has, and an open
// row gets each label that another has, and one more.
func (s subject) members(t *tree, others []*tree) []*tree {
	// One of the others may be a part from under a binder, whose variable means nothing here.
	members := slices.DeleteFunc(s.membersWithin(t, others, nil), (*tree).Dangles)
	slices.SortStableFunc(members, func(a, b *tree) int { return a.Size() - b.Size() }) // for small witnesses
	return members
}

func (s subject) membersWithin(t *tree, others []*tree, within []*notation.Sort) (members []*tree) {
	if t.IsPrecise() {
		return []*tree{t}
	}
	if t.IsAlternatives() {
		return s.membersOfEach(lifted.Alternatives(t), others, within)
	}
	others = alternativesOf(others)
	if t.Is(notation.Unknown) {
		return s.membersOfSort(t.Form.Sort, others, within)
	}
	others = slices.DeleteFunc(slices.Clone(others), func(other *tree) bool { return !lifted.SameHead(t, other) })
	exact, choices := t, [][]*tree{}
	if t.Form.Spread == notation.Open {
		exact = s.widest(t, others)
	}
	for slot, part := range exact.Parts {
		facing := opposite(exact, slot, others)
		found := s.membersWithin(part, facing, within)
		if declared, entry := exact.Form.DeclaredSlot(slot); exact.Form.InEntry(declared) && part.IsType() && found != nil {
			if _, listed := t.Find(exact.Label(entry).Text); !listed && len(facing) == 0 {
				found = append(s.rivals(found), absent)
			} else if !listed {
				found = append(found, absent)
			}
		}
		choices = append(choices, found)
	}
	if count := combinationCount(choices); count == 0 || count > maxMembers {
		return nil
	}
	for parts := range gen.Combinations(choices) {
		if member := withoutAbsent(notation.New(exact.Form, parts...)); !member.HasGap() {
			members = append(members, member)
		}
	}
	return members
}

func (s subject) membersOfEach(alternatives, others []*tree, within []*notation.Sort) (members []*tree) {
	for _, alternative := range alternatives {
		more := s.membersWithin(alternative, others, within)
		members = append(members, more...)
		if more == nil || len(members) > maxMembers {
			return nil
		}
	}
	return members
}

func alternativesOf(types []*tree) (alternatives []*tree) {
	if !slices.ContainsFunc(types, (*tree).IsAlternatives) {
		return types
	}
	for _, t := range types {
		alternatives = append(alternatives, lifted.Alternatives(t)...)
	}
	return alternatives
}

// rivals picks the few types that are enough for a label which no type at hand lists. All that can
// matter there is whether two entries are the same, and whether they have a join and a meet.
func (s subject) rivals(types []*tree) (few []*tree) {
	static := &lifted.Static{Order: s.Order}
	for _, lacks := range []func(a, b *tree) bool{
		func(a, b *tree) bool { return static.Join(a, b) == nil },
		func(a, b *tree) bool { return static.Meet(a, b) == nil },
		func(a, b *tree) bool { return a != b },
	} {
		for _, a := range types {
			if at := slices.IndexFunc(types, func(b *tree) bool { return lacks(a, b) }); at >= 0 {
				few = append(few, a, types[at])
				break
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(types), func(t *tree) bool { return t != types[0] && !slices.Contains(few, t) })
}

// absent stands for the type of an entry that a member does not have.
var absent = notation.Literally("absent")

func withoutAbsent(t *tree) *tree {
	if !slices.Contains(t.Parts, absent) {
		return t
	}
	return t.WithEntries(slices.DeleteFunc(t.Entries(), func(entry []*tree) bool { return slices.Contains(entry, absent) }), notation.Exact)
}

// widest returns an exact row with all the labels that a member of an open one is tried with.
func (s subject) widest(t *tree, others []*tree) *tree {
	labels := lifted.Labels(t)
	for _, other := range others {
		labels = lifted.MergeLabels(labels, lifted.Labels(other))
	}
	row, entries := t.Form.Row, t.Entries()
	for _, label := range s.withOneMore(labels) {
		if _, listed := t.Find(label.Text); !listed {
			entries = append(entries, row.NewEntry(label, row.Present.Slots[0].Unknown))
		}
	}
	return t.WithEntries(entries, notation.Exact)
}

func (s subject) withOneMore(labels []*tree) []*tree {
	for n, known := 0, len(labels); len(labels) == known; n++ {
		labels = lifted.MergeLabels(labels, []*tree{s.Grammar.NthLabel(n)})
	}
	return labels
}

// opposite lists what other types with t's head have where t has a slot.
func opposite(t *tree, slot int, others []*tree) (parts []*tree) {
	declared, entry := t.Form.DeclaredSlot(slot)
	for _, other := range others {
		at, found := 0, true
		if t.Form.InEntry(declared) {
			at, found = other.Find(t.Label(entry).Text)
		}
		if found {
			parts = append(parts, other.Parts[other.Form.Slot(declared, at)])
		}
	}
	return parts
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
		case f == sort.Variable:
			more = variablesAmong(append([]*tree{ground}, others...))
		case slices.ContainsFunc(others, func(other *tree) bool { return other.Form.Head() == f }):
			more = s.membersWithin(ground, others, within)
		case deeper:
			more = s.membersWithin(ground, nil, append(slices.Clip(within), sort))
		default:
			more = []*tree{s.Order.Least(ground)}
		}
		members = append(members, more...)
		if more == nil || len(members) > maxMembers {
			return nil
		}
	}
	for _, t := range s.alsoTry {
		if t.Form.Sort == sort && !slices.ContainsFunc(members, func(member *tree) bool { return notation.Equal(member, t) }) {
			members = append(members, t)
		}
	}
	return members
}

func variablesAmong(types []*tree) (variables []*tree) {
	for _, t := range types {
		isNew := !slices.ContainsFunc(variables, func(other *tree) bool { return other.Form == t.Form })
		if isNew && (t.Is(notation.Bound) || t.Is(notation.TypeVariable)) {
			variables = append(variables, t)
		}
	}
	return variables
}

// combinationCount stops counting just past maxCombinations.
func combinationCount(choices [][]*tree) int {
	count := 1
	for _, list := range choices {
		count = min(count*len(list), maxCombinations+1)
	}
	return count
}
