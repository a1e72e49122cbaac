package gradual

import (
	"iter"
	"strconv"

	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// Members lists μ(s) lazily, smallest first. Unless s is precise, the list
// never ends.
//
// There are infinitely many labels, and so infinitely many types of each size.
// A field that s does not name is therefore labelled x or y, or, in a row that
// has one of those already, with the next of z, x1, x2, ….
func Members(s Type) iter.Seq[types.Type] {
	return func(yield func(types.Type) bool) {
		for extra := 0; membersOfSize(s, extra, yield) && !s.IsPrecise(); extra++ {
		}
	}
}

// membersOfSize yields the members that have exactly extra nodes more than s.
// Like its helpers, it returns false once yield has.
func membersOfSize(s Type, extra int, yield func(types.Type) bool) bool {
	if only, ok := Precise(s); ok {
		return extra > 0 || yield(only)
	}
	for _, refined := range refinements(s) {
		left := extra - (refined.Size() - s.Size())
		if left >= 0 && !distribute(refined, left, yield) {
			return false
		}
	}
	return true
}

// refinements settles the outermost choice that s leaves open: the head of a
// "?", or the further fields of a row.
func refinements(s Type) []Type {
	switch {
	case s == Unknown:
		heads := []Type{Bool, Int, None, Any, Ground(types.Dom), Ground(types.Fst), Ground(types.Left)}
		return append(heads, refinements(OpenRecord(nil))...)
	case !s.IsOpen():
		return []Type{s}
	}
	var fresh []string
	for i := 0; len(fresh) < 2; i++ {
		label := "x" + strconv.Itoa(i-2)
		if i < 3 {
			label = "xyz"[i : i+1]
		}
		if s.parts().Index(types.Field(label)) < 0 {
			fresh = append(fresh, label)
		}
	}
	var closed []Type
	for _, labels := range [][]string{nil, fresh[:1], fresh[1:], fresh} {
		fields := s.Fields()
		for _, label := range labels {
			fields[label] = Unknown
		}
		closed = append(closed, Record(fields))
	}
	return closed
}

// distribute shares out the extra nodes among the parts of s in every way.
func distribute(s Type, extra int, yield func(types.Type) bool) bool {
	chosen := make(shape.Children[types.Type], len(s.parts()))
	lastToGrow := -1
	for i, part := range s.parts() {
		if !part.Value.IsPrecise() {
			lastToGrow = i
		}
	}
	var from func(i, extra int) bool
	from = func(i, extra int) bool {
		if i == len(chosen) {
			return extra > 0 || yield(buildPrecise(s.Head(), chosen))
		}
		least := 0
		if i == lastToGrow {
			least = extra
		}
		for share := least; share <= extra; share++ {
			more := membersOfSize(s.parts()[i].Value, share, func(member types.Type) bool {
				chosen[i] = shape.Child[types.Type]{Part: s.parts()[i].Part, Value: member}
				return from(i+1, extra-share)
			})
			if !more {
				return false
			}
		}
		return true
	}
	return from(0, extra)
}
