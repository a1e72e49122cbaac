package shape

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
)

// A Child is a part of a node together with its value.
type Child[T any] struct {
	Part  Part
	Value T
}

// Children are the parts of one node, in order.
type Children[T any] []Child[T]

// Fixed pairs the values with the fixed parts of a head. It panics if their
// numbers differ.
func Fixed[T any](h Head, values ...T) Children[T] {
	if want := len(constructors[h].parts); len(values) != want {
		panic(fmt.Sprintf("the type constructor %v takes %d parts, not %d", h, want, len(values)))
	}
	children := make(Children[T], len(values))
	for i, value := range values {
		children[i] = Child[T]{Nth(h, i), value}
	}
	return children
}

// Fields returns the children of a record.
func Fields[T any](fields map[string]T) Children[T] {
	children := make(Children[T], 0, len(fields))
	for _, label := range slices.Sorted(maps.Keys(fields)) {
		children = append(children, Child[T]{Field(label), fields[label]})
	}
	return children
}

// Index returns the position of a part, or -1.
func (c Children[T]) Index(p Part) int {
	if len(c) == 0 || c[0].Part.head != p.head {
		return -1
	}
	if p.head != Record && int(p.index) < len(c) && c[p.index].Part.index == p.index {
		return int(p.index)
	}
	i, found := slices.BinarySearchFunc(c, p, func(child Child[T], p Part) int { return compareParts(child.Part, p) })
	if !found {
		return -1
	}
	return i
}

// Get returns the value of a part.
func (c Children[T]) Get(p Part) (value T, ok bool) {
	if i := c.Index(p); i >= 0 {
		return c[i].Value, true
	}
	return value, false
}

// All lists the parts with their values.
func (c Children[T]) All() iter.Seq2[Part, T] {
	return func(yield func(Part, T) bool) {
		for _, child := range c {
			if !yield(child.Part, child.Value) {
				return
			}
		}
	}
}

// Map applies f to each child.
func Map[T, U any](children Children[T], f func(Part, T) U) Children[U] {
	mapped := make(Children[U], len(children))
	for i, child := range children {
		mapped[i] = Child[U]{child.Part, f(child.Part, child.Value)}
	}
	return mapped
}

// Zip walks two lists of children in step. For each part of either it calls f
// with the two values, of which one may be nil, and keeps what f keeps.
func Zip[T, U any](left, right Children[T], f func(p Part, left, right *T) (U, bool)) Children[U] {
	zipped := make(Children[U], 0, max(len(left), len(right)))
	for len(left) > 0 || len(right) > 0 {
		order := len(right) - len(left)
		if len(left) > 0 && len(right) > 0 {
			order = compareParts(left[0].Part, right[0].Part)
		}
		var part Part
		var l, r *T
		if order <= 0 {
			part, l, left = left[0].Part, &left[0].Value, left[1:]
		}
		if order >= 0 {
			part, r, right = right[0].Part, &right[0].Value, right[1:]
		}
		if value, keep := f(part, l, r); keep {
			zipped = append(zipped, Child[U]{part, value})
		}
	}
	return zipped
}

// Size counts the nodes of a tree with these children, written out. Trees share
// structure, so the count can be astronomical; it stops at the largest int32.
func Size[T interface{ Size() int }](children Children[T]) int32 {
	size := int64(1)
	for _, child := range children {
		size += int64(child.Value.Size())
	}
	return int32(min(size, math.MaxInt32))
}

// Sort puts children in order.
func (c Children[T]) Sort() {
	slices.SortFunc(c, func(a, b Child[T]) int { return compareParts(a.Part, b.Part) })
}
