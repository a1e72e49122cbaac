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

func (m *Machine) heldInCells() (bytes int64) {
	seen := cellSet{}
	visit := func(roots []value) {
		for pending := [][]value{roots}; len(pending) > 0; { // a list may be longer than Go's stack is deep
			values := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for _, v := range values {
				if seen.add(v.cell) {
					bytes += int64(v.tag.size) * valueBytes
					pending = append(pending, v.slots())
				}
			}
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
