package machine

import "example.com/agt/internal/arith"

// execute runs an item's code. The loop is one long function because calling
// out costs as much as most instructions; what is rare or slow is done elsewhere.
func (m *Machine) execute(main *function) (value, error) {
	m.frames = append(m.frames[:0], frame{function: main})
	now := &m.frames[0]
	if err := m.makeRoom(main.size, &main.code[0]); err != nil {
		return value{}, err
	}
	code, registers, pc := main.code, m.stack, 0
	for {
		in := &code[pc]
		pc++
		var (
			callee   *function
			captured *cell
			result   *cast
		)
		switch in.op {
		case opMove:
			registers[in.a] = registers[in.b]
			continue
		case opConstant:
			registers[in.a] = value{tag: in.tag, number: in.k}
			continue
		case opGlobal:
			registers[in.a] = m.globals[in.k]
			continue
		case opCaptured:
			registers[in.a] = now.variables()[in.k]
			continue

		case opAdd:
			n, ok := arith.Add(registers[in.b].number, registers[in.c].number)
			if !ok {
				return value{}, m.explain(arith.Error(in.site.at, registers[in.c].number), in)
			}
			registers[in.a] = value{tag: in.tag, number: n}
			continue
		case opAddConstant:
			n, ok := arith.Add(registers[in.b].number, in.k)
			if !ok {
				return value{}, m.explain(arith.Error(in.site.at, in.k), in)
			}
			registers[in.a] = value{tag: in.tag, number: n}
			continue
		case opArithmetic:
			n, ok := in.site.arithmetic(registers[in.b].number, registers[in.c].number)
			if !ok {
				return value{}, m.explain(arith.Error(in.site.at, registers[in.c].number), in)
			}
			registers[in.a] = value{tag: in.tag, number: n}
			continue
		case opCompare:
			registers[in.a] = value{tag: in.tag, number: arith.Bit(in.ordering.Holds(registers[in.b].number, registers[in.c].number))}
			continue

		case opJump:
			pc = int(in.target)
			continue
		case opJumpIf:
			if in.ordering.Holds(registers[in.b].number, registers[in.c].number) {
				pc = int(in.target)
			}
			continue
		case opJumpIfConstant:
			if in.ordering.Holds(registers[in.b].number, in.k) {
				pc = int(in.target)
			}
			continue
		case opCase:
			sum := &registers[in.b]
			if !sum.tag.layout.isLeft {
				pc = int(in.target)
			}
			registers[in.a] = sum.content()
			continue
		case opMatch:
			data := registers[in.b]
			arm := in.site.arms.find(data.tag.constructor.Index)
			for i, field := range data.cell.slots(int(arm.fields)) {
				registers[int(in.a)+i] = field
			}
			pc = int(arm.target)
			continue

		case opCheck:
			if v := &registers[in.a]; v.tag.usable != in.cast.ground {
				if err := m.cast(v, in.cast, in); err != nil {
					return value{}, m.explain(err, in)
				}
			}
			continue
		case opCast:
			if err := m.cast(&registers[in.a], in.cast, in); err != nil {
				return value{}, m.explain(err, in)
			}
			continue

		case opBuild:
			if err := m.build(registers, in); err != nil {
				return value{}, m.explain(err, in)
			}
			continue
		case opConstruct:
			made := value{tag: in.tag, cell: m.allocate(in.tag.size)}
			for i, fields := 0, made.slots(); i < len(fields); i++ {
				fields[i] = registers[int(in.a)+i]
			}
			registers[in.a] = made
			if err := m.auditIfDue(in); err != nil {
				return value{}, m.explain(err, in)
			}
			continue
		case opInject:
			registers[in.a] = m.inject(in.tag, registers[in.b])
			if err := m.auditIfDue(in); err != nil {
				return value{}, err
			}
			continue
		case opSlot:
			registers[in.a] = registers[in.b].slots()[in.k]
			continue
		case opField:
			record := &registers[in.b]
			if layout := record.tag.layout; layout != in.site.layout {
				in.site.layout, in.k = layout, int64(layout.slots.Index(in.site.field))
			}
			registers[in.a] = record.slots()[in.k]
			continue
		case opClosure:
			closure := value{tag: in.function.tags[0], cell: m.allocate(len(in.function.captures))}
			in.function.capture(closure.slots(), registers, now.variables())
			registers[in.a] = closure
			if err := m.auditIfDue(in); err != nil {
				return value{}, m.explain(err, in)
			}
			continue
		case opCapture:
			in.function.capture(registers[in.a].slots(), registers, now.variables())
			continue

		case opReturn:
			registers[0] = registers[in.a]
			if in.cast != nil || now.pending != nil {
				if err := m.castResult(&registers[0], in, now.pending); err != nil {
					return value{}, m.explain(err, in)
				}
			}
			if len(m.frames) == 1 {
				return registers[0], nil
			}
			m.frames = m.frames[:len(m.frames)-1]
			now = &m.frames[len(m.frames)-1]
			code, registers, pc = now.function.code, m.stack[now.base:], int(now.pc)
			continue

		case opCallDirect:
			callee = in.function
			if in.b != noRegister {
				captured = registers[in.b].cell
			}
			m.callsLeft -= int64(len(callee.tags))
		case opCall:
			f := registers[in.b]
			var err error
			if callee, result, err = m.apply(f, int(now.base+in.a), in); err != nil {
				return value{}, m.explain(err, in)
			}
			if registers = m.stack[now.base:]; callee == nil {
				continue
			}
			captured = f.cell
		}

		// Enter the callee, whose arguments are in a, a+1, ….
		if m.callsLeft < 0 {
			if err := m.refuel(in.site.at); err != nil {
				return value{}, m.explain(err, in)
			}
		}
		if in.isTail {
			for i := range callee.tags {
				registers[i] = registers[int(in.a)+i]
			}
			if in.cast != nil {
				now.pending = m.merge(in.cast, now.pending)
			}
			if result != nil {
				now.pending = m.merge(result, now.pending)
			}
		} else {
			now.pc = int32(pc)
			base := now.base + in.a
			if len(m.frames) == cap(m.frames) {
				if err := m.growFrames(in); err != nil {
					return value{}, m.explain(err, in)
				}
			}
			m.frames = m.frames[:len(m.frames)+1]
			now = &m.frames[len(m.frames)-1]
			now.base, now.pending = base, result
		}
		now.function, now.call, now.captured = callee, in, captured
		if needed := int(now.base) + callee.size; needed > len(m.stack) {
			if err := m.makeRoom(needed, in); err != nil {
				return value{}, m.explain(err, in)
			}
		}
		code, registers, pc = callee.code, m.stack[now.base:], 0
	}
}
