package shape

import (
	"strconv"
	"strings"
)

// A ValueView is one node of a run-time value, as far as printing needs it.
type ValueView[T any] struct {
	Head        Head
	Number      int64       // an integer, or a boolean as 0 or 1
	Constructor string      // of a value of a data type
	Children    Children[T] // a sum has only the side that it holds
}

// Positional returns the fields of a constructor as children, which have no labels.
func Positional[T any](fields []T) Children[T] {
	children := make(Children[T], len(fields))
	for i, field := range fields {
		children[i].Value = field
	}
	return children
}

// PrintValue writes a value, and reports whether it fits in maxNodes nodes. If
// it does not, the text ends in "…". A list is as deep as it is long, so this
// keeps a stack of its own.
func PrintValue[T any](root T, maxNodes int, view func(T) ValueView[T]) (string, bool) {
	type opened struct {
		head      Head
		unwritten Children[T]
		started   bool
		closer    string
	}
	var text strings.Builder
	stack := []opened{{unwritten: Children[T]{{Value: root}}}}
	for len(stack) > 0 {
		parent := &stack[len(stack)-1]
		if len(parent.unwritten) == 0 {
			text.WriteString(parent.closer)
			stack = stack[:len(stack)-1]
			continue
		}
		child := parent.unwritten[0]
		isArgument := parent.head == Sum || parent.head == Data
		if isArgument {
			text.WriteString(" ")
		} else if parent.started {
			text.WriteString(", ")
		}
		if parent.head == Record {
			text.WriteString(child.Part.label + " = ")
		}
		parent.unwritten, parent.started = parent.unwritten[1:], true
		if maxNodes--; maxNodes < 0 {
			return text.String() + "…", false
		}
		node := view(child.Value)
		opener, closer := node.delimiters()
		if isArgument && !node.isAtom() {
			opener, closer = "("+opener, ")"
		}
		text.WriteString(opener)
		stack = append(stack, opened{head: node.Head, unwritten: node.Children, closer: closer})
	}
	return text.String(), true
}

func (v *ValueView[T]) isAtom() bool {
	switch v.Head {
	case Sum, Data:
		return len(v.Children) == 0
	case Int:
		return v.Number >= 0
	}
	return true
}

func (v *ValueView[T]) delimiters() (before, after string) {
	switch v.Head {
	case Bool:
		return strconv.FormatBool(v.Number != 0), ""
	case Int:
		return strconv.FormatInt(v.Number, 10), ""
	case Sum:
		return [...]string{"inl", "inr"}[v.Children[0].Part.index], ""
	case Data:
		return v.Constructor, ""
	case Pair:
		return "(", ")"
	case Record:
		return "{", "}"
	}
	return "<fun>", ""
}
