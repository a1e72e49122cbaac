package machine

import (
	"cmp"

	"example.com/agt/types"
)

// An injection takes no cell of its own. It is the value that it holds, under a tag
// that joins the tag of the sum to the tag of that value. So a list costs one
// allocation for each element, and one look-up casts both the sum and the pair in it.
//
// A sum directly inside a sum does get a cell, or a loop could make tags without end.

// inject returns "inl held" or "inr held", as the tag of the sum says.
func (m *Machine) inject(sum *tag, held value) value {
	if held.tag.head == types.SumHead {
		boxed := value{tag: sum, cell: m.allocate(1)}
		boxed.slots()[0] = held
		return boxed
	}
	held.tag = m.joinTags(sum, held.tag)
	return held
}

// content returns what a sum holds.
func (v *value) content() value {
	if v.tag.content == nil {
		return v.slots()[0]
	}
	return value{v.tag.content, v.number, v.cell}
}

func (m *Machine) joinTags(sum, content *tag) *tag {
	if last := sum.lastJoined; last != nil && last.content == content {
		return last
	}
	joined := m.joinedTags[[2]*tag{sum, content}]
	if joined == nil {
		joined = &tag{id: m.nextID(), size: content.size, head: sum.head, usable: sum.usable, layout: sum.layout, sum: sum, content: content}
		remember(&m.joinedTags, [2]*tag{sum, content}, joined)
		m.spent += entryBytes
	}
	sum.lastJoined = joined
	return joined
}

// joinedTransition casts the sum and then what it holds.
func (m *Machine) joinedTransition(from *tag, c *cast) *transition {
	outer, inner := m.transition(from.sum, c), &transition{to: from.content}
	if outer.conflict == nil && len(outer.components) > 0 {
		inner = m.transition(from.content, outer.components[0].cast)
	}
	return &transition{from, c, m.joinTags(outer.to, inner.to), inner.components, cmp.Or(outer.conflict, inner.conflict)}
}
