package while

import (
	"context"
	"math"
)

// A solver finds a fixed point of C♯ by following the program's structure. The
// invariant of a loop must satisfy
//
//	head ⊒ entry ⊔ back        where back is head after the guard and the body
//
// Solving every inner loop in each round of the one around it would take time
// exponential in the nesting. So only outermost loops are solved that way, and
// innermost ones, where precision is cheap. A loop in between takes one round
// per visit, and remembers what it learnt for the next.
type solver[V any] struct {
	evaluator[V]
	ctx        context.Context
	loops      map[*While]*loop[V]
	invariants map[Command]Env[V]

	recording bool // the loops around this point are solved, so its environment is final
	nesting   int  // how many loops are around it
	patience  int  // commands that may yet be visited in this outermost loop

	progress
}

// progress is the state of the loop being solved, shared by those that take rounds with it.
type progress struct {
	narrowing bool // this round may shrink invariants
	changed   bool // this round has altered one
}

type loop[V any] struct {
	size      int // in commands
	innermost bool
	imprecise bool

	// carried is what the body adds to the entry: head = entry ⊔ carried. Kept
	// apart, it spares the variables that the loop leaves alone from widening.
	carried *tree[V]

	// assigned binds each variable that the loop assigns to any. It is the
	// carried of last resort, for no round can add to it.
	assigned *tree[V]
}

const (
	// narrowingRounds is how far down a chain of assignments narrowing reaches.
	narrowingRounds = 8

	// A value may need a round for each variable that it passes through, which
	// is quadratic. An outermost loop gets this many visits before its
	// assigned variables are given up on.
	visitsPerLoop    = 20_000
	visitsPerCommand = 100
)

// survey fills in s.loops. It returns the size of c and the variables that it assigns.
func (s *solver[V]) survey(c Command) (size int, assigned *tree[V], hasLoop bool) {
	var parts []Command
	switch c := c.(type) {
	case *Assign:
		return 1, assigned.with(s.height, s.indices[c.Name], leaf(Binding[V]{Value: s.domain.Any()})), false
	case *While:
		size, assigned, hasLoop = s.survey(c.Body)
		s.loops[c] = &loop[V]{size: size + 1, innermost: !hasLoop, assigned: assigned}
		return size + 1, assigned, true
	case *If:
		parts = []Command{c.Then, c.Else}
	case *Seq:
		parts = c.Commands
	}
	for _, part := range parts {
		partSize, partAssigned, partHasLoop := s.survey(part)
		size, assigned, hasLoop = size+partSize, s.joinTrees(assigned, partAssigned), hasLoop || partHasLoop
	}
	return size + 1, assigned, hasLoop
}

// command returns the environment after c.
func (s *solver[V]) command(c Command, env Env[V]) Env[V] {
	if !env.Reachable() || s.ctx.Err() != nil {
		return s.unreachable()
	}
	s.patience--
	if c, ok := c.(*While); ok {
		return s.while(c, env)
	}
	s.record(c, env)
	whenTrue, whenFalse := s.transfer(c, env)
	switch c := c.(type) {
	case *If:
		return s.join(s.command(c.Then, whenTrue), s.command(c.Else, whenFalse))
	case *Seq:
		for _, part := range c.Commands {
			whenTrue = s.command(part, whenTrue)
		}
	}
	return whenTrue
}

// record joins because a tree built by hand may use one node in two places.
func (s *solver[V]) record(c Command, env Env[V]) {
	if s.recording {
		s.invariants[c] = s.join(s.invariants[c], env)
	}
}

func (s *solver[V]) while(c *While, entry Env[V]) (exit Env[V]) {
	l := s.loops[c]
	if s.nesting == 0 {
		s.patience = visitsPerLoop + visitsPerCommand*l.size
	}
	switch {
	case s.nesting > 0 && s.patience < 0:
		l.carried = l.assigned
	case s.nesting == 0 || l.innermost:
		s.solve(c, entry)
	case !s.recording:
		s.round(c, entry)
	}
	head := s.head(c, entry)
	inside, exit := s.split(c.Cond, head)
	if s.recording {
		s.record(c, head)
		s.body(c, inside)
	}
	return exit
}

func (s *solver[V]) head(c *While, entry Env[V]) Env[V] {
	return Env[V]{s.Interpreter, s.joinTrees(entry.bindings, s.loops[c].carried)}
}

func (s *solver[V]) body(c *While, inside Env[V]) (back Env[V]) {
	s.nesting++
	defer func() { s.nesting-- }()
	return s.command(c.Body, inside)
}

// solve widens until the loop is stable, then narrows. It ends on a round that
// changes nothing, so the result is a fixed point whatever narrowing did.
func (s *solver[V]) solve(c *While, entry Env[V]) {
	l, outer, recording := s.loops[c], s.progress, s.recording
	defer func() { s.progress, s.recording = outer, recording }()
	l.carried, s.recording = nil, false

	// settle takes rounds, the first few of them narrowing, until one changes nothing.
	settle := func(narrowing int) {
		for s.changed = true; s.changed && s.patience >= 0; narrowing-- {
			s.progress = progress{narrowing: narrowing > 0}
			s.round(c, entry)
		}
	}
	settle(0)
	settle(narrowingRounds)
	if s.patience < 0 {
		l.carried, l.imprecise = l.assigned, l.imprecise || s.nesting == 0
	} else if s.nesting == 0 {
		s.patience = math.MaxInt // recording repeats the last round, and must not give up halfway
	}
}

// round goes once through the body and updates what the loop carries.
func (s *solver[V]) round(c *While, entry Env[V]) {
	l, head := s.loops[c], s.head(c, entry)
	inside, _ := s.split(c.Cond, head)
	back := s.body(c, inside)
	if !back.Reachable() {
		return
	}
	if s.narrowing {
		l.carried = s.narrow(l.carried, back.bindings)
	}
	l.carried = s.joinTrees(l.carried, s.widen(head.bindings, back.bindings))
}

// widen returns head ∇ back for just those variables on which back ⋢ head.
func (s *solver[V]) widen(head, back *tree[V]) *tree[V] {
	switch {
	case head == back:
		return nil
	case head.binding == nil:
		return zip(head, back, s.widen)
	case s.below(*back.binding, *head.binding):
		return nil
	}
	s.changed = true
	joined := s.joinTrees(head, back)
	widened := s.domain.Widen(head.binding.Value, joined.binding.Value)
	if s.domain.Leq(widened, joined.binding.Value) {
		return joined
	}
	return leaf(Binding[V]{widened, joined.binding.MayBeUnset})
}

// narrow returns carried Δ back.
func (s *solver[V]) narrow(carried, back *tree[V]) *tree[V] {
	switch {
	case carried == nil || carried == back:
		return carried
	case carried.binding == nil:
		return zip(carried, back, s.narrow)
	}
	old := *carried.binding
	narrowed := Binding[V]{s.domain.Narrow(old.Value, s.domain.Meet(old.Value, back.binding.Value)), old.MayBeUnset}
	switch {
	case s.below(old, narrowed):
		return carried
	case s.same(narrowed, *back.binding):
		s.changed = true
		return back
	}
	s.changed = true
	return leaf(narrowed)
}
