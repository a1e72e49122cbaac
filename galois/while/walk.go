package while

// walk visits n and then, if visit agrees, the nodes inside it in source order.
func walk(n Node, visit func(Node) bool) {
	if !visit(n) {
		return
	}
	each := func(children ...Node) {
		for _, child := range children {
			walk(child, visit)
		}
	}
	switch n := n.(type) {
	case *Range:
		each(n.Low, n.High)
	case *Not:
		each(n.Operand)
	case *Negate:
		each(n.Operand)
	case *Binary:
		each(n.Left, n.Right)
	case *Compare:
		each(n.Left, n.Right)
	case *Logic:
		each(n.Left, n.Right)
	case *Assign:
		each(n.Value)
	case *If:
		each(n.Cond, n.Then, n.Else)
	case *While:
		each(n.Cond, n.Body)
	case *Seq:
		for _, c := range n.Commands {
			each(c)
		}
	}
}
