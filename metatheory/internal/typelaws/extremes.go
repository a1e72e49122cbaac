package typelaws

import (
	"maps"
	"math"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// Random records have the labels x and y; a row must be able to hold one more.
var rowLabels = []string{"x", "y", "z"}

// extremes returns the members of μ(s) that have none or any for each "?", and
// none, any or nothing for each label that an open record does not list. The
// least and the greatest member are among them.
func extremes(s gradual.Type) []gradual.Type {
	if s == gradual.Unknown {
		return []gradual.Type{gradual.None, gradual.Any}
	}
	if s.IsOpen() {
		var all []gradual.Type
		for _, closed := range closings(s) {
			all = append(all, extremes(closed)...)
		}
		return all
	}
	all := []gradual.Type{s}
	for p, part := range s.Parts() {
		if part.IsPrecise() {
			continue
		}
		var refined []gradual.Type
		for _, extreme := range extremes(part) {
			for _, t := range all {
				refined = append(refined, t.WithPart(p, extreme))
			}
		}
		all = refined
	}
	return all
}

// closings returns the closed records that add to a row any of the labels it lacks.
func closings(row gradual.Type) []gradual.Type {
	choices := []map[string]gradual.Type{row.Fields()}
	for _, label := range rowLabels {
		for _, fields := range choices {
			if _, listed := fields[label]; !listed {
				wider := maps.Clone(fields)
				wider[label] = gradual.Unknown
				choices = append(choices, wider)
			}
		}
	}
	closed := make([]gradual.Type, len(choices))
	for i, fields := range choices {
		closed[i] = gradual.Record(fields)
	}
	return closed
}

// countExtremes is len(extremes(s)), without building them.
func countExtremes(s gradual.Type) float64 {
	n, unlisted := 1.0, len(rowLabels)
	for _, part := range s.Parts() {
		n, unlisted = n*countExtremes(part), unlisted-1
	}
	switch {
	case s == gradual.Unknown:
		return 2
	case s.IsOpen():
		return n * math.Pow(3, float64(unlisted))
	}
	return n
}

func extremeMembers(s gradual.Type) (members []*member) {
	for _, extreme := range extremes(s) {
		t, _ := gradual.Precise(extreme)
		members = append(members, newMember(t))
	}
	return members
}

// endOfMu returns the greatest member of μ(s) under subtyping, or the least one
// over the labels in use.
func endOfMu(s gradual.Type, greatest bool) types.Type {
	var end func(s gradual.Type, greatest bool) gradual.Type
	end = func(s gradual.Type, greatest bool) gradual.Type {
		switch {
		case s == gradual.Unknown && greatest:
			return gradual.Any
		case s == gradual.Unknown:
			return gradual.None
		case s.IsOpen() && greatest:
			s = gradual.Record(s.Fields())
		case s.IsOpen():
			all := closings(s)
			s = all[len(all)-1]
		}
		return s.MapParts(func(p types.Part, part gradual.Type) gradual.Type { return end(part, greatest != p.Contravariant()) })
	}
	t, _ := gradual.Precise(end(s, greatest))
	return t
}
