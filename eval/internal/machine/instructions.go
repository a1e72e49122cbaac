package machine

import "example.com/agt/types"

// The instructions that are too long to stand in the loop of execute.

// apply gives f the argument at the given place on the stack. If that was its
// last, it lays out all the arguments from there, and returns the function to
// enter and the cast for its result. If not, it leaves a closure there.
func (m *Machine) apply(f value, place int, in *instruction) (*function, *cast, error) {
	checks, callee := f.tag.call, f.tag.function
	if checks == nil {
		checks = m.checksOf(f.tag)
	}
	if m.callsLeft -= callee.fuel; m.callsLeft < 0 {
		if err := m.refuel(in.site.at); err != nil {
			return nil, nil, err
		}
	}
	argument := &m.stack[place]
	// An argument of a precise type has been through that very cast already.
	if c := checks.argument; c != nil && !(in.precise && checks.ownDomain) && !c.passes(argument) {
		if err := m.cast(argument, c, in); err != nil {
			return nil, nil, err
		}
	}
	supplied := f.tag.supplied
	if supplied+1 < len(callee.tags) {
		held := len(callee.captures) + supplied
		closure := value{tag: callee.tags[supplied+1], cell: m.allocate(held + 1)}
		for i := range held {
			closure.slots()[i] = f.slots()[i]
		}
		closure.slots()[held], *argument = *argument, closure
		if checks.result != nil {
			return nil, nil, onReturn(m.cast(argument, checks.result, in))
		}
		return nil, nil, m.auditIfDue(in)
	}
	if supplied > 0 {
		if err := m.makeRoom(place+supplied+1, in); err != nil {
			return nil, nil, err
		}
		m.stack[place+supplied] = m.stack[place]
		for i, early := range f.slots()[len(callee.captures):] {
			m.stack[place+i] = early
		}
	}
	return callee, checks.result, nil
}

func (f *function) capture(into, registers, outer []value) {
	for i, from := range f.captures {
		if from.captured {
			into[i] = outer[from.index]
		} else {
			into[i] = registers[from.index]
		}
	}
}

func (m *Machine) build(registers []value, in *instruction) error {
	slots := in.tag.layout.slots
	made := value{tag: in.tag, cell: m.allocate(len(slots))}
	for i := range slots {
		made.slots()[i] = registers[int(in.a)+slots[i].Value]
	}
	registers[in.a] = made
	return m.auditIfDue(in)
}

// castResult applies the casts around the returned term, and then those that
// tail calls left pending.
func (m *Machine) castResult(v *value, in *instruction, pending *cast) error {
	if in.cast != nil && !in.cast.passes(v) {
		if err := m.cast(v, in.cast, in); err != nil {
			return onReturn(err)
		}
	}
	if pending != nil && !pending.passes(v) {
		return onReturn(m.cast(v, pending, in))
	}
	return nil
}

func (m *Machine) auditIfDue(in *instruction) error {
	if m.spent < m.nextAudit {
		return nil
	}
	return m.audit(in.site.at, 0)
}

// checksOf returns the casts around a call of a function with this tag.
func (m *Machine) checksOf(t *tag) *callChecks {
	own, now := t.function.tags[t.supplied].evidence(), t.evidence()
	t.call = &callChecks{
		argument:  m.castOf(now.Part(types.Dom)),
		ownDomain: now.Part(types.Dom).Equal(own.Part(types.Dom)),
	}
	if !now.Part(types.Cod).Equal(own.Part(types.Cod)) {
		t.call.result = m.castOf(now.Part(types.Cod))
	}
	m.spent += evidenceBytes * int64(min(now.Size(), 1<<16))
	return t.call
}
