package shape

import "strings"

// A View is one node of a tree, as far as printing needs it.
type View[T any] struct {
	Head     Head
	Children Children[T]
	Open     bool // a record that ends in "?"

	// Before and After surround the node. If there is either, the whole binds
	// more loosely than any operator.
	Before, After string

	// Name, if set, is printed instead of the head.
	Name string
}

// Print writes a tree with the fewest parentheses. Past maxNodes nodes it
// writes "…" for all that is left at each level.
func Print[T any](root T, maxNodes int, view func(T) View[T]) string {
	p := printer[T]{view: view, nodesLeft: maxNodes}
	p.print(root, 0)
	return p.text.String()
}

type printer[T any] struct {
	view      func(T) View[T]
	nodesLeft int
	text      strings.Builder
}

func (p *printer[T]) print(tree T, context int) {
	if p.nodesLeft--; p.nodesLeft < 0 {
		p.text.WriteString("…")
		return
	}
	node := p.view(tree)
	precedence := Precedence(node.Head)
	decorated := node.Before != "" || node.After != ""
	parenthesize := context > 0 && (decorated || precedence > 0 && precedence < context)
	if parenthesize {
		p.text.WriteByte('(')
	}
	p.text.WriteString(node.Before)
	switch {
	case node.Name != "":
		p.text.WriteString(node.Name)
	case node.Head == Record:
		p.record(node.Children, node.Open)
	case precedence > 0:
		p.print(node.Children[0].Value, precedence+1)
		p.text.WriteString(" " + node.Head.String() + " ")
		p.print(node.Children[1].Value, precedence)
	default:
		p.text.WriteString(node.Head.String())
	}
	p.text.WriteString(node.After)
	if parenthesize {
		p.text.WriteByte(')')
	}
}

func (p *printer[T]) record(fields Children[T], open bool) {
	p.text.WriteByte('{')
	separator := ""
	for _, field := range fields {
		p.text.WriteString(separator)
		separator = ", "
		if p.nodesLeft <= 0 {
			p.text.WriteString("…")
			break
		}
		p.text.WriteString(field.Part.label)
		p.text.WriteString(": ")
		p.print(field.Value, 0)
	}
	if open {
		p.text.WriteString(separator + "?")
	}
	p.text.WriteByte('}')
}
