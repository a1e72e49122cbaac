package machine

import "example.com/agt/gradual"

// merge returns the cast that does inner and then outer. Either may be nil.
func (m *Machine) merge(inner, outer *cast) *cast {
	switch {
	case inner == nil:
		return outer
	case outer == nil || inner.first != nil:
		return inner
	case inner.lastOuter == outer:
		return inner.lastMerged
	}
	merged := m.merges[[2]*cast{inner, outer}]
	if merged == nil {
		merged = m.compose(inner, outer)
		remember(&m.merges, [2]*cast{inner, outer}, merged)
	}
	inner.lastOuter, inner.lastMerged = outer, merged
	return merged
}

func (m *Machine) compose(inner, outer *cast) *cast {
	if outer.first != nil {
		return m.merge(m.merge(inner, outer.first), outer.then)
	}
	composed, conflict := gradual.Compose(inner.evidence(), outer.evidence())
	switch {
	case conflict != nil:
		return &cast{first: inner, then: outer}
	case composed.Equal(inner.evidence()):
		return inner
	case outer.merged && composed.Equal(outer.evidence()):
		return outer
	}
	m.spent += evidenceBytes * int64(min(composed.Size(), 1<<16))
	merged := m.castOf(composed)
	merged.merged = true
	return merged
}
