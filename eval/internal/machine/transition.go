package machine

import (
	"errors"
	"math"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// A cast is evidence that the machine appends to values.
type cast struct {
	lazyEvidence
	id uint32

	// ground is set if the cast only asks for this kind, as Int and ? -> ? do.
	ground kind

	// merged is set if the cast stands for several. If those cannot be composed,
	// it has no evidence, only two casts that no value passes in turn. The error
	// must wait for a value, since the call may loop or fail first.
	merged      bool
	first, then *cast

	lastOuter, lastMerged *cast // the latest merge of this cast
}

// A transition is what one cast does to the values with one tag.
type transition struct {
	from       *tag
	cast       *cast
	to         *tag
	components []componentCast
	conflict   *gradual.Conflict
}

type componentCast struct {
	slot int
	cast *cast
}

type transitionKey struct {
	from *tag
	cast *cast
}

// A castCache remembers compositions. It stays bounded by the program because a
// composition that adds nothing gives back the tag or cast that it started from.
type castCache struct {
	lastID      uint32
	recent      [512]*transition // in front of the map, which costs more than most casts
	transitions map[transitionKey]*transition
	merges      map[[2]*cast]*cast
	casts       map[gradual.Evidence]*cast
	joinedTags  map[[2]*tag]*tag
	dataKinds   map[types.Name]kind
}

func (c *castCache) nextID() uint32 {
	c.lastID++
	return c.lastID
}

// newTag is for the values of a type that are made at one place.
func (c *castCache) newTag(of gradual.Type, build func() gradual.Evidence) *tag {
	return &tag{lazyEvidence: lazyEvidence{build: build}, id: c.nextID(), head: of.Head(), usable: c.kindOf(of.Head(), of.Name())}
}

func (c *castCache) kindOf(head types.Head, name types.Name) kind {
	if head != types.DataHead {
		return kind(head)
	}
	if c.dataKinds[name] == noKind {
		remember(&c.dataKinds, name, kind(math.MaxUint8+1+len(c.dataKinds)))
	}
	return c.dataKinds[name]
}

// castOf returns the cast that appends e, or nil if e is that of "?".
func (c *castCache) castOf(e gradual.Evidence) *cast {
	if e == (gradual.Evidence{}) {
		return nil
	}
	if c.casts[e] == nil {
		made := &cast{lazyEvidence: lazyEvidence{built: e}, id: c.nextID()}
		if !e.MetNone() && !e.MetAny() && e.Head() != types.RecordHead {
			made.ground = c.kindOf(e.Head(), e.Name())
		}
		for _, part := range e.Parts() {
			if part != (gradual.Evidence{}) {
				made.ground = noKind
			}
		}
		remember(&c.casts, e, made)
	}
	return c.casts[e]
}

func remember[K comparable, V any](table *map[K]V, key K, value V) {
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = value
}

// passes reports whether c is sure to leave v as it is.
func (c *cast) passes(v *value) bool {
	return c.ground == v.tag.usable && c.ground != noKind
}

// cast appends c to the evidence of v.
func (m *Machine) cast(v *value, c *cast, in *instruction) error {
	if c.first != nil {
		if err := m.cast(v, c.first, in); err != nil {
			return err
		}
		if err := m.cast(v, c.then, in); err != nil {
			return err
		}
		return errors.New("eval: a value passed two casts that do not compose")
	}
	cast, conflict := m.castParts(*v, c)
	if conflict != nil {
		return castFailure{Conflict: conflict}
	}
	*v = cast
	return m.auditIfDue(in)
}

// castParts goes as deep into v as c does, and copies only the cells that change.
func (m *Machine) castParts(v value, c *cast) (value, *gradual.Conflict) {
	recent := &m.recent[(v.tag.id*31+c.id)%uint32(len(m.recent))]
	t := *recent
	if t == nil || t.from != v.tag || t.cast != c {
		t = m.transition(v.tag, c)
		*recent = t
	}
	if t.conflict != nil {
		return v, t.conflict
	}
	v.tag = t.to
	original := v.slots()
	m.spent += int64(len(t.components)) * valueBytes
	for _, part := range t.components {
		before := &original[part.slot]
		if part.cast.passes(before) {
			continue
		}
		after, conflict := m.castParts(*before, part.cast)
		if conflict != nil {
			return v, conflict
		}
		if after != *before {
			if v.cell == (*cell)(&original[0]) {
				v.cell = m.allocate(len(original))
				copy(v.slots(), original)
			}
			v.slots()[part.slot] = after
		}
	}
	return v, nil
}

func (m *Machine) transition(from *tag, c *cast) *transition {
	key := transitionKey{from, c}
	t := m.transitions[key]
	switch {
	case t != nil:
		return t
	case from.content != nil:
		t = m.joinedTransition(from, c)
	default:
		t = m.newTransition(from, c)
	}
	m.spent += entryBytes
	remember(&m.transitions, key, t)
	return t
}

func (m *Machine) newTransition(from *tag, c *cast) *transition {
	t := &transition{from: from, cast: c, to: from}
	outer := c.evidence()
	if from.layout != nil {
		outer = outer.MapParts(func(p types.Part, part gradual.Evidence) gradual.Evidence {
			slot := from.layout.slots.Index(p)
			if slot < 0 {
				return part
			}
			if inner := m.castOf(part); inner != nil {
				t.components = append(t.components, componentCast{slot, inner})
			}
			return gradual.Evidence{}
		})
	}
	var composed gradual.Evidence
	composed, t.conflict = gradual.Compose(from.evidence(), outer)
	if t.conflict == nil && !composed.Equal(from.evidence()) {
		to := *from
		to.built, to.id, to.call, to.lastJoined = composed, m.nextID(), nil, nil
		if composed.MetAny() {
			to.usable = noKind
		}
		t.to = &to
		m.spent += evidenceBytes * int64(min(composed.Size(), 1<<16))
	}
	m.spent += evidenceBytes * int64(min(c.evidence().Size(), 1<<16))
	return t
}

// Rough sizes, for the budget.
const (
	evidenceBytes = 128 // of each node
	entryBytes    = 256 // of an entry in the cache, with its tag or cast
)
