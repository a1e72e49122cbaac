package shape

// A Memo remembers what a recursion found for large trees. Sixty definitions
// can build a type of 2⁶⁰ nodes from sixty distinct ones, and a recursion that
// goes through a Memo visits only those. The zero Memo is ready for use.
type Memo[K comparable, V any] struct {
	known map[K]V
}

// Below this size, doing the work again is cheaper than a map.
const worthRemembering = 64

// Do returns compute(), or what it returned earlier for the same key.
func (m *Memo[K, V]) Do(size int, key K, compute func() V) V {
	if size < worthRemembering {
		return compute()
	}
	value, ok := m.known[key]
	if !ok {
		value = compute()
		if m.known == nil {
			m.known = map[K]V{}
		}
		m.known[key] = value
	}
	return value
}

// DoPart is Do for a part of a tree, given the sizes of both. Down a long, thin branch it remembers
// only now and then, which bounds the work that is done again just as well.
func (m *Memo[K, V]) DoPart(whole, part int, key K, compute func() V) V {
	if part < whole && part/worthRemembering == whole/worthRemembering {
		return compute()
	}
	return m.Do(part, key, compute)
}
