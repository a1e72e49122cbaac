package laws

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/galois"
	"example.com/agt/law"
)

// An operation is a partial function on types, both static and lifted: join, meet, or one of the file's.
type operation struct {
	name, specification string
	parameters          []*notation.Sort

	// These return nil where the operation is undefined.
	static, gradual func(solver *typing.Solver, arguments []*tree) *tree

	// others gives for each argument the types that its members must be able to resemble.
	others   func(arguments []*tree, levels int) [][]*tree
	function *rules.Function // if it is one of the file's
}

func (s subject) join() operation {
	return s.bound("join", "∨", (*lifted.Static).Join, (*lifted.Gradual).Join)
}

func (s subject) meet() operation {
	return s.bound("meet", "∧", (*lifted.Static).Meet, (*lifted.Gradual).Meet)
}

func (s subject) bound(name, sign string, static func(*lifted.Static, *tree, *tree) *tree, gradual func(*lifted.Gradual, *tree, *tree) *tree) operation {
	return operation{
		name: name, specification: fmt.Sprintf("S %[1]s♯ T = ⊔ { σ %[1]s τ | σ ∈ μ(S), τ ∈ μ(T) }", sign),
		parameters: []*notation.Sort{s.Grammar.Types[0], s.Grammar.Types[0]},
		static:     func(solver *typing.Solver, pair []*tree) *tree { return static(&solver.Static, pair[0], pair[1]) },
		gradual:    func(solver *typing.Solver, pair []*tree) *tree { return gradual(&solver.Gradual, pair[0], pair[1]) },
		others:     func(pair []*tree, _ int) [][]*tree { return eachOther(pair) },
	}
}

// A calculation sets the result of a lifted operation beside the best one, which is calculated
// from the static operation alone. Either is nil if it is undefined.
type calculation struct {
	solver      *typing.Solver
	found, best *tree
	witnesses   [][]*tree // members whose results force the best

	// surplus is a member of found that is no result, where best is only the union of a sample of the results.
	surplus *tree
}

// calculate returns false if the arguments have too many members.
//
// A union lists just the results for the members that were tried, and "?" has many more. So where the lifted
// result is wider than that, a few of its further members are looked for, with their parts among the arguments'.
func (s subject) calculate(op operation, arguments []*tree) (c calculation, ok bool) {
	const lookedFor = 3
	c, ok = s.sample(op, arguments)
	if !ok || c.agrees() || c.found == nil || c.best == nil || !s.Grammar.HasUnions() ||
		!slices.ContainsFunc(arguments, isEndless) || !c.solver.Gradual.Leq(c.best, c.found) {
		return c, ok
	}
	further := s.members(withExactRows(c.found), arguments)
	ok = further != nil
	further = slices.DeleteFunc(further, func(member *tree) bool { return c.solver.Gradual.Leq(member, c.best) })
	for _, member := range further[:min(len(further), lookedFor)] {
		s.alsoTry = slices.Collect(member.All())
		if again, fits := s.sample(op, arguments); !fits || !c.solver.Gradual.Leq(member, again.best) {
			c.surplus = member
			return c, fits
		}
	}
	c.best = c.found
	return c, ok
}

func isEndless(t *tree) bool {
	return t.First(func(node *tree) bool { return node.Form.IsGradual() && !node.IsAlternatives() }) != nil
}

// withExactRows closes the open rows of a result. They cannot say which labels are absent, and so may have members that no result does.
func withExactRows(t *tree) *tree {
	if t.Form.Spread == notation.Open {
		t = t.WithEntries(t.Entries(), notation.Exact)
	}
	return t.Map(withExactRows)
}

// sample calculates the best result for as many members as [subject.members] lists.
func (s subject) sample(op operation, arguments []*tree) (c calculation, ok bool) {
	// A recursion is followed a little further than the arguments go. If that makes too many members,
	// fewer can still show that a result is wrong, but not that it is too vague.
	enough := 3 + notation.List(arguments).Depth()
	levels := enough
	connection, ok := s.connection(arguments, op.others(arguments, levels))
	for !ok && op.function != nil && op.function.IsRecursive && levels > 1 {
		levels /= 2
		connection, ok = s.connection(arguments, op.others(arguments, levels))
	}
	if !ok {
		return c, false
	}
	solver := typing.NewSolver(s.Definition)
	calculated := galois.Operator[[]*tree, []*tree, *tree, *tree]{
		In: connection,
		Out: galois.Connection[*tree, *tree]{
			Eta: func(t *tree) *tree { return t }, Abstract: galois.Poset[*tree]{Leq: solver.Gradual.Leq, Lub: solver.Gradual.Either},
		},
		Concrete: func(members []*tree) (*tree, bool) {
			result := op.static(solver, members)
			return result, result != nil
		},
	}.Calculate(arguments)
	c = calculation{solver: solver, found: op.gradual(solver, arguments), best: calculated.Best, witnesses: calculated.Witnesses}
	isCovered := c.best == nil || c.found != nil && solver.Gradual.Leq(c.best, c.found)
	return c, solver.Gradual.GaveUp == "" && (levels == enough || c.agrees() || !isCovered)
}

func (c calculation) agrees() bool {
	if c.found == nil || c.best == nil {
		return c.found == c.best
	}
	return c.solver.Gradual.Equivalent(c.found, c.best)
}

func (s subject) printCall(op operation, arguments []*tree) string {
	if op.function != nil && op.function.IsRelation() {
		return notation.Text(s.Pieces(op.function.AsPremise(arguments, nil)))
	}
	return op.name + "(" + strings.Join(s.printAll(arguments), ", ") + ")"
}

func (s subject) printResult(t *tree) string {
	if t == nil {
		return "undefined"
	}
	return s.show(t).String()
}

func (s subject) judgeOptimal(op operation, arguments []*tree) law.Verdict {
	switch c, ok := s.calculate(op, arguments); {
	case !ok:
		return law.Vacuous()
	case c.agrees() && c.found == nil:
		return law.Verdict{Outcome: "undefined"}
	case c.agrees():
		return law.Verdict{Outcome: "defined"}
	case c.best == nil:
		return law.Fail("%s is %v, but it is defined for no members", s.printCall(op, arguments), s.show(c.found))
	case c.surplus != nil:
		return law.Fail("%s is %v, but no members give its member %v", s.printCall(op, arguments), s.show(c.found), s.show(c.surplus))
	default:
		return law.Fail("%s is %s, but the best is %v", s.printCall(op, arguments), s.printResult(c.found), s.show(c.best))
	}
}

func (s subject) judgeSound(op operation, arguments []*tree) law.Verdict {
	c, ok := s.sample(op, arguments)
	if !ok || c.best == nil {
		return law.Vacuous() // there is no result to miss
	}
	// The witnesses force the ⊔ of all results, so a type that has theirs has them all.
	for _, members := range c.witnesses {
		if result := op.static(c.solver, members); c.found == nil || !c.solver.Gradual.Leq(result, c.found) {
			return law.Fail("%s is %s, but %s is %v", s.printCall(op, arguments), s.printResult(c.found), s.printCall(op, members), s.show(result))
		}
	}
	return law.Pass()
}
