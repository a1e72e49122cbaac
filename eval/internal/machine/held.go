package machine

import (
	"unsafe"

	"example.com/agt/gradual"
)

// held counts the bytes that the machine can still reach. Go's own figures would
// not do: they are for the whole process, in which other programs may be running.
func (m *Machine) held() int64 {
	return int64(cap(m.stack))*valueBytes + int64(cap(m.frames))*frameBytes + m.heldInCells() + m.heldInCache()
}

// heldInCells must itself take little memory. So it follows a long list a stretch at a time:
// the elements of one stretch are counted before the next begins, and none is left waiting.
func (m *Machine) heldInCells() (bytes int64) {
	const stretch = 256
	seen := cellSet{}
	var pending [][]value
	var count func(values []value, depth int)
	count = func(values []value, depth int) {
		if depth == stretch {
			pending = append(pending, values)
			return
		}
		for _, v := range values {
			if seen.add(v.cell) {
				bytes += int64(v.tag.size) * valueBytes
				count(v.slots(), depth+1)
			}
		}
	}
	visit := func(roots []value) {
		for count(roots, 0); len(pending) > 0; {
			rest := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			count(rest, 0)
		}
	}
	visit(m.globals)
	visit(m.stack)
	for _, f := range m.frames {
		if seen.add(f.captured) {
			bytes += int64(len(f.variables())) * valueBytes
			visit(f.variables())
		}
	}
	return bytes
}

// A cellSet has a bit for each place in memory where a cell can start. A map of
// cells would take half as much memory again as the cells that it counts.
type cellSet map[uintptr]uint64

// add reports whether c is a cell that was not in the set.
func (s cellSet) add(c *cell) bool {
	if c == nil {
		return false
	}
	place := uintptr(unsafe.Pointer(c)) / unsafe.Sizeof(*c)
	word, bit := s[place/64], uint64(1)<<(place%64)
	s[place/64] = word | bit
	return word&bit == 0
}

// heldInCache counts the compositions that are remembered, and shared evidence once.
func (c *castCache) heldInCache() int64 {
	bytes := entryBytes * int64(len(c.transitions)+len(c.merges)+len(c.casts)+len(c.joinedTags))
	var pending []gradual.Evidence
	for e := range c.casts {
		pending = append(pending, e)
	}
	for _, t := range c.transitions {
		pending = append(pending, t.from.built, t.cast.built, t.to.built)
	}
	for seen := map[gradual.Evidence]bool{{}: true}; len(pending) > 0; {
		e := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[e] {
			continue
		}
		seen[e] = true
		for _, part := range e.Parts() {
			bytes += evidenceBytes
			pending = append(pending, part)
		}
	}
	return bytes
}
