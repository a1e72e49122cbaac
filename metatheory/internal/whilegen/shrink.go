package whilegen

import (
	"slices"

	"example.com/agt/galois/while"
)

// Size counts the nodes of a phrase.
func Size(n while.Node) int {
	size := 1
	for _, child := range children(n) {
		size += Size(child)
	}
	return size
}

// Smaller lists phrases of the same sort with one part cut down, the most drastic first.
func Smaller(n while.Node) (all []while.Node) {
	parts := children(n)
	for _, part := range parts {
		if sortOf(part) == sortOf(n) {
			all = append(all, part)
		}
	}
	switch n := n.(type) {
	case *while.Seq:
		for i := range n.Commands {
			all = append(all, &while.Seq{Commands: slices.Delete(slices.Clone(n.Commands), i, i+1)})
		}
	case *while.Assign, *while.If, *while.While:
		all = append(all, &while.Skip{})
	case *while.Compare, *while.Not:
		all = append(all, &while.Constant{Value: true}, &while.Constant{})
	case *while.Binary, *while.Negate, *while.Range:
		all = append(all, number(0), number(1), number(-1))
	}
	for i, part := range parts {
		for _, smaller := range Smaller(part) {
			all = append(all, rebuilt(n, slices.Replace(slices.Clone(parts), i, i+1, smaller)))
		}
	}
	return all
}

func sortOf(n while.Node) string {
	switch n.(type) {
	case while.Arith:
		return "arithmetic"
	case while.Bool:
		return "boolean"
	}
	return "command"
}

func children(n while.Node) (parts []while.Node) {
	switch n := n.(type) {
	case *while.Not:
		return []while.Node{n.Operand}
	case *while.Range:
		return []while.Node{n.Low, n.High}
	case *while.Negate:
		return []while.Node{n.Operand}
	case *while.Binary:
		return []while.Node{n.Left, n.Right}
	case *while.Compare:
		return []while.Node{n.Left, n.Right}
	case *while.Logic:
		return []while.Node{n.Left, n.Right}
	case *while.Assign:
		return []while.Node{n.Value}
	case *while.If:
		return []while.Node{n.Cond, n.Then, n.Else}
	case *while.While:
		return []while.Node{n.Cond, n.Body}
	case *while.Seq:
		for _, c := range n.Commands {
			parts = append(parts, c)
		}
	}
	return parts
}

// rebuilt is n, which is no leaf, with other children.
func rebuilt(n while.Node, parts []while.Node) while.Node {
	switch n := n.(type) {
	case *while.Not:
		return &while.Not{Operand: parts[0].(while.Bool)}
	case *while.Range:
		return &while.Range{Low: parts[0].(while.Arith), High: parts[1].(while.Arith)}
	case *while.Negate:
		return &while.Negate{Operand: parts[0].(while.Arith)}
	case *while.Binary:
		return &while.Binary{Op: n.Op, Left: parts[0].(while.Arith), Right: parts[1].(while.Arith)}
	case *while.Compare:
		return &while.Compare{Op: n.Op, Left: parts[0].(while.Arith), Right: parts[1].(while.Arith)}
	case *while.Logic:
		return &while.Logic{Op: n.Op, Left: parts[0].(while.Bool), Right: parts[1].(while.Bool)}
	case *while.Assign:
		return &while.Assign{Name: n.Name, Value: parts[0].(while.Arith)}
	case *while.If:
		return &while.If{Cond: parts[0].(while.Bool), Then: parts[1].(while.Command), Else: parts[2].(while.Command)}
	case *while.While:
		return &while.While{Cond: parts[0].(while.Bool), Body: parts[1].(while.Command)}
	}
	seq := &while.Seq{}
	for _, part := range parts {
		seq.Commands = append(seq.Commands, part.(while.Command))
	}
	return seq
}
