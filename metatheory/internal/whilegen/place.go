package whilegen

import (
	"example.com/agt/galois/while"
	"example.com/agt/source"
)

// Placed copies a program, so that no command occurs in it twice and each read
// or operator has a span of its own. An error and its warning are matched by
// span, and printing and parsing to get real ones would take most of a check's time.
func Placed(program while.Command) while.Command {
	places := 0
	var place func(while.Node) while.Node
	place = func(n while.Node) while.Node {
		places++
		span := source.Span{Start: places, End: places}
		switch n := n.(type) {
		case *while.Variable:
			return &while.Variable{Span: span, Name: n.Name}
		case *while.Skip:
			return &while.Skip{}
		case *while.Number, *while.Rand, *while.Constant:
			return n
		}
		parts := children(n)
		for i, part := range parts {
			parts[i] = place(part)
		}
		n = rebuilt(n, parts)
		switch n := n.(type) {
		case *while.Binary:
			n.Span = span
		case *while.Range:
			n.Span = span
		}
		return n
	}
	return place(program).(while.Command)
}
