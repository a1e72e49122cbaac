package while

import "example.com/agt/source"

// unfinished holds the conditionals, loops and parentheses that enclose a place
// in a command, outermost first.
type unfinished []construct

type construct struct {
	opener  source.Span
	awaited string // empty once only its last body is missing
}

// read takes in the last of the tokens.
func (u *unfinished) read(tokens []token) {
	switch t := tokens[len(tokens)-1]; t.text {
	case "if":
		*u = append(*u, construct{t.span, "then"})
	case "while":
		*u = append(*u, construct{t.span, "do"})
	case "(":
		if len(tokens) > 1 && tokens[len(tokens)-2].text == "rand" {
			*u = append(*u, construct{t.span, ","})
		} else {
			*u = append(*u, construct{t.span, ")"})
		}
	case "then", "else", "do", ")", ",":
		*u = u.awaiting()
		last := len(*u) - 1
		switch {
		case last < 0 || (*u)[last].awaited != t.text: // the grammar will stop here
		case t.text == ")":
			*u = (*u)[:last]
		case t.text == ",":
			(*u)[last].awaited = ")"
		case t.text == "then":
			(*u)[last].awaited = "else"
		default:
			(*u)[last].awaited = ""
		}
	}
}

// awaiting drops the innermost constructs that end when their body does.
func (u unfinished) awaiting() unfinished {
	for len(u) > 0 && u[len(u)-1].awaited == "" {
		u = u[:len(u)-1]
	}
	return u
}
