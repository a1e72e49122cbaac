package whilegen

import "example.com/agt/galois/while"

// The operators. CompareOps are the two that a domain is asked about.
var (
	ArithOps    = []while.ArithOp{while.Add, while.Subtract, while.Multiply, while.Divide}
	CompareOps  = []while.CompareOp{while.Less, while.Equal}
	Comparisons = []while.CompareOp{while.Less, while.Equal, while.Greater, while.LessEqual, while.GreaterEqual, while.NotEqual}
)

// Ariths lists the expressions with exactly n nodes whose leaves are x, 1 and rand.
func Ariths(n int) (all []while.Arith) {
	if n <= 1 {
		return leaves[while.Arith](n, &while.Variable{Name: Variables[0]}, number(1), &while.Rand{})
	}
	for _, operand := range Ariths(n - 1) {
		all = append(all, &while.Negate{Operand: operand})
	}
	splits(n-1, Ariths, Ariths, func(left, right while.Arith) {
		for _, op := range ArithOps {
			all = append(all, &while.Binary{Op: op, Left: left, Right: right})
		}
		all = append(all, &while.Range{Low: left, High: right})
	})
	return all
}

// Bools is [Ariths] for conditions.
func Bools(n int) []while.Bool {
	all := leaves[while.Bool](n, &while.Constant{Value: true}, &while.Constant{})
	if n > 1 {
		for _, operand := range Bools(n - 1) {
			all = append(all, &while.Not{Operand: operand})
		}
	}
	splits(n-1, Ariths, Ariths, func(left, right while.Arith) {
		for _, op := range Comparisons {
			all = append(all, &while.Compare{Op: op, Left: left, Right: right})
		}
	})
	splits(n-1, Bools, Bools, func(left, right while.Bool) {
		all = append(all, &while.Logic{Op: while.And, Left: left, Right: right}, &while.Logic{Op: while.Or, Left: left, Right: right})
	})
	return all
}

// Commands is [Ariths] for commands. Its sequences have two parts.
func Commands(n int) []while.Command {
	all := leaves[while.Command](n, &while.Skip{})
	for _, value := range Ariths(n - 1) {
		all = append(all, &while.Assign{Name: Variables[0], Value: value})
	}
	splits(n-1, Commands, Commands, func(first, second while.Command) {
		all = append(all, &while.Seq{Commands: []while.Command{first, second}})
	})
	splits(n-1, Bools, Commands, func(cond while.Bool, body while.Command) {
		all = append(all, &while.While{Cond: cond, Body: body})
	})
	for size := 1; size < n; size++ {
		for _, cond := range Bools(size) {
			splits(n-1-size, Commands, Commands, func(yes, no while.Command) {
				all = append(all, &while.If{Cond: cond, Then: yes, Else: no})
			})
		}
	}
	return all
}

// UpTo lists the phrases of at most n nodes, smallest first.
func UpTo[N while.Node](n int, exactly func(int) []N) (all []while.Node) {
	for size := 1; size <= n; size++ {
		for _, node := range exactly(size) {
			all = append(all, node)
		}
	}
	return all
}

func leaves[N while.Node](n int, all ...N) []N {
	if n != 1 {
		return nil
	}
	return all
}

// splits visits each pair of phrases that have n nodes between them.
func splits[L, R while.Node](n int, lefts func(int) []L, rights func(int) []R, visit func(L, R)) {
	for size := 1; size < n; size++ {
		for _, left := range lefts(size) {
			for _, right := range rights(n - size) {
				visit(left, right)
			}
		}
	}
}
