package gradual

import (
	"iter"
	"slices"
	"strconv"

	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// Members lists μ(s) lazily, smallest first. Unless s is precise, the list
// never ends.
//
// There are infinitely many labels, and so infinitely many types of each size.
// A field that s does not name is therefore labelled x or y, or, in a row that
// has one of those already, with the next of z, x1, x2, …. Likewise the
// only data types listed are the declared ones, and those that s mentions.
func Members(s Type, declared ...types.Name) iter.Seq[types.Type] {
	var u universe
	for _, name := range declared {
		u.add(Data(name))
	}
	u.add(s)
	return func(yield func(types.Type) bool) {
		for extra := 0; u.membersOfSize(s, extra, yield) && !s.IsPrecise(); extra++ {
		}
	}
}

// A universe has the data types that a "?" may stand for.
type universe struct {
	declared []Type
	searched shape.Memo[Type, bool]
}

// add takes in the data types that s mentions.
func (u *universe) add(s Type) {
	if s.Head() == types.DataHead && !slices.ContainsFunc(u.declared, func(d Type) bool { return Equal(d, s) }) {
		u.declared = append(u.declared, s)
	}
	u.searched.Do(s.Size(), s, func() bool {
		for _, part := range s.Parts() {
			u.add(part)
		}
		return true
	})
}

// membersOfSize yields the members that have exactly extra nodes more than s.
// Like its helpers, it returns false once yield has.
func (u *universe) membersOfSize(s Type, extra int, yield func(types.Type) bool) bool {
	if only, ok := Precise(s); ok {
		return extra > 0 || yield(only)
	}
	for _, refined := range u.refinements(s) {
		left := extra - (refined.Size() - s.Size())
		if left >= 0 && !u.distribute(refined, left, yield) {
			return false
		}
	}
	return true
}

// refinements settles the outermost choice that s leaves open: the head of a
// "?", or the further fields of a row.
func (u *universe) refinements(s Type) []Type {
	switch {
	case s == Unknown:
		compound := []Type{Ground(types.Dom), Ground(types.Fst), Ground(types.Left)}
		return slices.Concat([]Type{Bool, Int}, u.declared, []Type{None, Any}, compound, u.refinements(OpenRecord(nil)))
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
func (u *universe) distribute(s Type, extra int, yield func(types.Type) bool) bool {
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
			return extra > 0 || yield(buildPrecise(s, chosen))
		}
		least := 0
		if i == lastToGrow {
			least = extra
		}
		for share := least; share <= extra; share++ {
			more := u.membersOfSize(s.parts()[i].Value, share, func(member types.Type) bool {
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
