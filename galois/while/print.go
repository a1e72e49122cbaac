package while

import (
	"bufio"
	"io"
	"strconv"
	"strings"
)

// Format prints a node a command to a line, with the fewest parentheses except
// that a negation always has them.
// Parsing the text of a [Seq] gives the same tree back, but for its spans.
func Format(n Node) string {
	var text strings.Builder
	p := printer{out: bufio.NewWriter(&text)}
	if c, ok := n.(Command); ok {
		p.program(c)
	} else {
		p.expression(n, orLevel)
	}
	p.out.Flush() // a Builder does not fail
	return text.String()
}

// Annotate writes a program as [Format] does, with a comment above each command
// other than a [Seq]. It asks for the comments in source order, and last, with a
// nil command, for one to follow the program. An empty comment is left out.
func Annotate(w io.Writer, program Command, comment func(at Command) string) error {
	p := printer{out: bufio.NewWriter(w), comment: comment}
	p.program(program)
	p.annotate(nil, 0)
	if p.started {
		p.write("\n")
	}
	return p.out.Flush()
}

// maxIndent keeps the text of a deep program linear in its size.
const maxIndent = 40

type printer struct {
	out     *bufio.Writer // keeps its first error for Flush
	comment func(Command) string
	started bool
}

func (p *printer) write(pieces ...string) {
	for _, piece := range pieces {
		p.out.WriteString(piece)
	}
}

// line starts a line.
func (p *printer) line(indent int, pieces ...string) {
	if p.started {
		p.write("\n")
	}
	p.started = true
	p.write(strings.Repeat("  ", min(indent, maxIndent)))
	p.write(pieces...)
}

func (p *printer) annotate(c Command, indent int) {
	if _, isSeq := c.(*Seq); isSeq || p.comment == nil {
		return
	}
	for text := range strings.Lines(p.comment(c)) {
		p.line(indent, "-- ", strings.TrimSuffix(text, "\n"))
	}
}

func (p *printer) program(c Command) {
	if seq, ok := c.(*Seq); ok {
		p.commands(seq, 0)
	} else {
		p.command(c, 0)
	}
}

func (p *printer) commands(seq *Seq, indent int) {
	for i, c := range seq.Commands {
		if i > 0 {
			p.write(";")
		}
		p.command(c, indent)
	}
}

func (p *printer) command(c Command, indent int) {
	p.annotate(c, indent)
	switch c := c.(type) {
	case *Skip:
		p.line(indent, "skip")
	case *Assign:
		p.line(indent, c.Name, " := ")
		p.expression(c.Value, orLevel)
	case *Seq:
		p.line(indent, "{")
		p.commands(c, indent+1)
		p.line(indent, "}")
	case *If:
		p.line(indent, "if ")
		p.expression(c.Cond, orLevel)
		p.body(" then", c.Then, indent)
		if _, braced := c.Then.(*Seq); braced {
			p.write(" ")
		} else {
			p.line(indent)
		}
		p.body("else", c.Else, indent)
	case *While:
		p.line(indent, "while ")
		p.expression(c.Cond, orLevel)
		p.body(" do", c.Body, indent)
	}
}

func (p *printer) body(keyword string, c Command, indent int) {
	p.write(keyword)
	if seq, ok := c.(*Seq); ok {
		p.write(" {")
		p.commands(seq, indent+1)
		p.line(indent, "}")
	} else {
		p.command(c, indent+1)
	}
}

// expression prints e where operators looser than level need parentheses.
func (p *printer) expression(e Node, level int) {
	switch e := e.(type) {
	case *Number:
		p.write(e.Value.String())
	case *Variable:
		p.write(e.Name)
	case *Rand:
		p.write("rand")
	case *Range:
		p.write("rand(")
		p.expression(e.Low, orLevel)
		p.write(", ")
		p.expression(e.High, orLevel)
		p.write(")")
	case *Not: // without parentheses, "not -x < 1" would subtract from a variable
		p.write("not (")
		p.expression(e.Operand, orLevel)
		p.write(")")
	case *Constant:
		p.write(strconv.FormatBool(e.Value))
	case *Negate:
		p.write("-")
		switch e.Operand.(type) {
		case *Number, *Negate: // "-3" would be a literal, and "--" a comment
			p.write("(")
			defer p.write(")")
		}
		p.expression(e.Operand, unaryLevel)
	case *Binary:
		p.infix(e.Left, string(e.Op), e.Right, level)
	case *Compare:
		p.infix(e.Left, string(e.Op), e.Right, level)
	case *Logic:
		p.infix(e.Left, string(e.Op), e.Right, level)
	}
}

func (p *printer) infix(left Node, operator string, right Node, level int) {
	own := precedence[operator]
	if own < level {
		p.write("(")
		defer p.write(")")
	}
	p.expression(left, own)
	p.write(" ", operator, " ")
	p.expression(right, own+1)
}
