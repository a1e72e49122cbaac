package while

// The concrete and the abstract step share this account of what is left to run.
// It is a command, or nil for nothing; so the paper's steps from "skip; c" to c
// need not be taken after each assignment.

// focus splits c into the command that runs next, which is no Seq, and the
// rest. Both are nil if c holds nothing to run.
func focus(c Command) (first, rest Command) {
	for {
		seq, ok := c.(*Seq)
		switch {
		case !ok:
			return c, rest
		case len(seq.Commands) == 0:
			c, rest = rest, nil
		case len(seq.Commands) == 1:
			c = seq.Commands[0]
		case len(seq.Commands) == 2:
			c, rest = seq.Commands[0], then(seq.Commands[1], rest)
		default:
			c, rest = seq.Commands[0], then(&Seq{Commands: seq.Commands[1:]}, rest)
		}
	}
}

// then returns "first; rest".
func then(first, rest Command) Command {
	if rest == nil {
		return first
	}
	return &Seq{Commands: []Command{first, rest}}
}

// successor returns what is left after one step of first, given how its
// condition came out, if it has one.
func successor(first, rest Command, condition bool) Command {
	switch c := first.(type) {
	case *If:
		if condition {
			return then(c.Then, rest)
		}
		return then(c.Else, rest)
	case *While:
		if condition {
			return then(c.Body, then(c, rest))
		}
	}
	return rest
}

// conditionOf returns nil unless c is a conditional or a loop.
func conditionOf(c Command) Bool {
	switch c := c.(type) {
	case *If:
		return c.Cond
	case *While:
		return c.Cond
	}
	return nil
}
