package typing

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A lifted function is the ⊔ of the results of the clauses that might match. Under "?" a recursion
// never comes to a smaller argument, so it is solved as an equation, from below:
//
//	plus(?, S Z)  =  S Z  ⊔  S plus(?, S Z)          undefined, then S Z, then S ?, and so it stays
//
// A call that is met again gives what is known of it so far, and all calls are made again until none changes.

// Call applies a function or a relation to some types, and returns nil where it is undefined.
func (s *Solver) Call(system System, function *rules.Function, arguments []Type) Type {
	switch {
	case !function.IsRecursive:
		return s.apply(system, function, arguments)
	case s.recursion != nil && s.recursion.system == system:
		return s.recur(function, arguments)
	}
	outer, r := s.recursion, &recursion{system: system, calls: map[callKey][]*call{}}
	defer func() { s.recursion = outer }()
	s.recursion = r
	for {
		r.round, r.hasChanged, r.isCircular = r.round+1, false, false
		if result := s.recur(function, arguments); !r.hasChanged || !r.isCircular || s.Gradual.GaveUp != "" {
			return result
		}
	}
}

func (s *Solver) apply(system System, function *rules.Function, arguments []Type) (all Type) {
	for _, way := range waysOf(function, arguments) {
		result, _ := s.choose(system.Of(&function.RuleSet), new(arePrecise(way)), func(clause *rules.Rule) Attempt {
			return s.try(system, clause, function.Call, way, nil, nil)
		})
		all = s.Gradual.Either(all, result)
	}
	return all
}

type recursion struct {
	system                 System
	calls                  map[callKey][]*call
	waiting                []*call // those under way, outermost first
	round, made            int
	hasChanged, isCircular bool // in this round
}

// A callKey is shared by few calls.
type callKey struct {
	function *rules.Function
	size     int
}

type call struct {
	callKey
	arguments      []Type
	result         Type
	round, changes int
	isWaiting      bool
	needsItself    bool // only such a call can grow for ever
}

// mostCalls bounds those of one recursion. patience is how often a type may grow before it is widened.
const mostCalls, patience = 200_000, 3

func (s *Solver) recur(function *rules.Function, arguments []Type) Type {
	r := s.recursion
	c := s.callOf(function, s.unlessGrowing(function, arguments))
	r.made++
	if r.made > mostCalls || len(r.waiting) > 2*source.MaxDepth {
		s.Gradual.GaveUp = fmt.Sprintf("%s calls itself more than %d times, or more than %d deep", source.Quote(function.Name), mostCalls, 2*source.MaxDepth)
	}
	if c.round == r.round || s.Gradual.GaveUp != "" {
		r.isCircular, c.needsItself = r.isCircular || c.isWaiting, c.needsItself || c.isWaiting
		return c.result
	}
	c.round, c.isWaiting, r.waiting = r.round, true, append(r.waiting, c)
	result := s.Gradual.Either(c.result, s.apply(r.system, function, c.arguments))
	c.isWaiting, r.waiting = false, r.waiting[:len(r.waiting)-1]
	if c.needsItself && c.changes > patience {
		result = lifted.Coarsen(result)
	}
	if result != nil && (c.result == nil || !s.Gradual.Leq(result, c.result)) {
		c.result, c.changes, r.hasChanged = result, c.changes+1, true
	}
	return c.result
}

func (s *Solver) callOf(function *rules.Function, arguments []Type) *call {
	key := callKey{function, 0}
	for _, argument := range arguments {
		key.size += argument.Size()
	}
	known := s.recursion.calls[key]
	if at := slices.IndexFunc(known, func(c *call) bool { return slices.EqualFunc(c.arguments, arguments, s.same) }); at >= 0 {
		return known[at]
	}
	s.recursion.made += len(known) / 50 // the search counts too
	s.recursion.calls[key] = append(known, &call{callKey: key, arguments: arguments})
	return s.recursion.calls[key][len(known)]
}

// unlessGrowing widens the arguments of a call that keeps building on one of them while a "?" fails to shrink.
func (s *Solver) unlessGrowing(function *rules.Function, arguments []Type) []Type {
	if arePrecise(arguments) {
		return arguments
	}
	times := 0
	for _, c := range slices.Backward(s.recursion.waiting[max(len(s.recursion.waiting)-100, 0):]) {
		if c.function != function || !slices.EqualFunc(c.arguments, arguments, func(old, t Type) bool { return old.Size() <= t.Size() }) {
			continue
		}
		times++
		if times == patience {
			widened := slices.Clone(arguments)
			for i, old := range c.arguments {
				if old.IsType() { // and not a label
					widened[i] = lifted.Coarsen(s.Gradual.Either(old, arguments[i]))
				}
			}
			return widened
		}
	}
	return arguments
}
