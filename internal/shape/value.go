package shape

import (
	"strconv"
	"strings"
)

// A ValueView is one node of a run-time value, as far as printing needs it.
type ValueView[T any] struct {
	Head     Head
	Number   int64       // an integer, or a boolean as 0 or 1
	Children Children[T] // a sum has only the side that it holds
}

// PrintValue writes a value, and reports whether it fits in maxNodes nodes. If
// it does not, the text ends in "…".
func PrintValue[T any](root T, maxNodes int, view func(T) ValueView[T]) (string, bool) {
	p := valuePrinter[T]{view: view, nodesLeft: maxNodes}
	if !p.print(root, false) {
		return p.text.String() + "…", false
	}
	return p.text.String(), true
}

type valuePrinter[T any] struct {
	view      func(T) ValueView[T]
	nodesLeft int
	text      strings.Builder
}

func (p *valuePrinter[T]) print(value T, injected bool) bool {
	if p.nodesLeft--; p.nodesLeft < 0 {
		return false
	}
	node := p.view(value)
	before, after := node.delimiters()
	if injected && (node.Head == Sum || node.Head == Int && node.Number < 0) {
		before, after = "("+before, after+")"
	}
	p.text.WriteString(before)
	for i, child := range node.Children {
		if i > 0 {
			p.text.WriteString(", ")
		}
		if node.Head == Record {
			p.text.WriteString(child.Part.label + " = ")
		}
		if !p.print(child.Value, node.Head == Sum) {
			return false
		}
	}
	p.text.WriteString(after)
	return true
}

func (v *ValueView[T]) delimiters() (before, after string) {
	switch v.Head {
	case Bool:
		return strconv.FormatBool(v.Number != 0), ""
	case Int:
		return strconv.FormatInt(v.Number, 10), ""
	case Sum:
		return [...]string{"inl ", "inr "}[v.Children[0].Part.index], ""
	case Pair:
		return "(", ")"
	case Record:
		return "{", "}"
	}
	return "<fun>", ""
}
