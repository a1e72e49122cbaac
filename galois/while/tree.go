package while

// A tree is an immutable array of bindings. An update copies one path and
// shares the rest, and an operation on two trees passes over what they share.
// So a program point costs what changed there, however many variables there are.
//
// A nil tree holds the least binding, (none, set), everywhere.
type tree[V any] struct {
	halves  [2]*tree[V]
	binding *Binding[V] // only in a leaf
}

func leaf[V any](b Binding[V]) *tree[V] { return &tree[V]{binding: &b} }

// filled returns a tree with the same binding in all its 2^height places.
func filled[V any](height int, b Binding[V]) *tree[V] {
	t := leaf(b)
	for range height {
		t = &tree[V]{halves: [2]*tree[V]{t, t}}
	}
	return t
}

func (t *tree[V]) half(side int) *tree[V] {
	if t == nil {
		return nil
	}
	return t.halves[side]
}

// at returns the leaf with the given index.
func (t *tree[V]) at(height, index int) *tree[V] {
	for level := height - 1; level >= 0; level-- {
		t = t.half(index >> level & 1)
	}
	return t
}

// with replaces the leaf with the given index.
func (t *tree[V]) with(height, index int, leaf *tree[V]) *tree[V] {
	if height == 0 {
		return leaf
	}
	halves, side := [2]*tree[V]{t.half(0), t.half(1)}, index>>(height-1)&1
	halves[side] = halves[side].with(height-1, index, leaf)
	return &tree[V]{halves: halves}
}

// zip combines two branches half by half, reusing one of them if it can.
func zip[V any](a, b *tree[V], combine func(a, b *tree[V]) *tree[V]) *tree[V] {
	halves := [2]*tree[V]{combine(a.halves[0], b.halves[0]), combine(a.halves[1], b.halves[1])}
	switch halves {
	case b.halves:
		return b
	case a.halves:
		return a
	case [2]*tree[V]{}:
		return nil
	}
	return &tree[V]{halves: halves}
}

// differences calls visit with the index of each leaf that a and b do not
// share, until it returns false.
func differences[V any](a, b *tree[V], height, index int, visit func(index int) bool) bool {
	switch {
	case a == b:
		return true
	case height == 0:
		return visit(index)
	}
	return differences(a.half(0), b.half(0), height-1, 2*index, visit) &&
		differences(a.half(1), b.half(1), height-1, 2*index+1, visit)
}
