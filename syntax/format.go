package syntax

import (
	"math"
	"strconv"
	"strings"

	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// Format prints a node on one line, so that it parses back to the same node.
func Format(n Node) string {
	text, _, _ := Locate(n, nil)
	return text
}

// Locate is [Format], and also returns the bytes of the text that are the
// subterm inside, or two zeros if it is not there.
func Locate(n Node, inside Expr) (text string, start, end int) {
	p := printer{wanted: inside}
	switch n := n.(type) {
	case Expr:
		p.expr(n, openLevel)
	case Type:
		p.annotation("", n)
	case *Binding:
		p.binding(n)
	case *Alias:
		p.annotation("type "+n.Name.Text+" = ", n.Type)
	case *Data:
		p.data(n)
	case *Broken:
		p.WriteString(n.At.Text())
	}
	return p.String(), p.start, p.end
}

type printer struct {
	strings.Builder
	wanted     Expr
	start, end int
}

func levelOf(e Expr) level {
	switch e := e.(type) {
	case *Lambda, *Let, *If, *Case, *Match:
		return openLevel
	case *Ascribe:
		return ascriptionLevel
	case *Binary:
		return e.Op.level()
	case *Unary:
		if e.Op == Sub {
			return negationLevel
		}
		return applicationLevel
	case *App, *Inject:
		return applicationLevel
	case *Project:
		if e.Part.Head() == types.PairHead {
			return applicationLevel
		}
	}
	return atomLevel
}

// expr prints e where a form of at least the given level is needed.
func (p *printer) expr(e Expr, needed level) {
	if levelOf(e) < needed {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	start := p.Len()
	p.form(e)
	if e == p.wanted {
		p.start, p.end = start, p.Len()
	}
}

func (p *printer) after(text string, e Expr, needed level) {
	p.WriteString(text)
	p.expr(e, needed)
}

var prefixWords = map[types.Part]string{types.Fst: "fst ", types.Snd: "snd ", types.Left: "inl ", types.Right: "inr "}

func (p *printer) form(e Expr) {
	switch e := e.(type) {
	case *Var:
		p.WriteString(e.Name)
	case *Bool:
		p.WriteString(strconv.FormatBool(e.Value))
	case *Int:
		p.WriteString(strconv.FormatInt(e.Value, 10))
	case *Lambda:
		p.WriteString(`\` + e.Param.Name.Text)
		p.annotation(":", e.Param.Type)
		p.after(". ", e.Body, openLevel)
	case *App:
		p.expr(e.Func, applicationLevel)
		p.after(" ", e.Arg, atomLevel)
	case *If:
		p.after("if ", e.Cond, openLevel)
		p.after(" then ", e.Then, openLevel)
		p.after(" else ", e.Else, openLevel)
	case *Ascribe:
		p.expr(e.Operand, ascriptionLevel)
		if p.annotation(" :: ", e.Type); e.Type == nil {
			p.WriteString(" :: ?")
		}
	case *Unary:
		if e.Op == Sub {
			p.after("-", e.Operand, applicationLevel) // "--" would start a comment
		} else {
			p.after("not ", e.Operand, atomLevel)
		}
	case *Binary:
		left := e.Op.level()
		if e.Op.IsComparison() {
			left++
		}
		p.expr(e.Left, left)
		p.after(" "+string(e.Op)+" ", e.Right, e.Op.level()+1)
	case *Let:
		p.binding(e.Binding)
		p.after(" in ", e.Body, openLevel)
	case *Pair:
		p.after("(", e.Fst, openLevel)
		p.after(", ", e.Snd, openLevel)
		p.WriteByte(')')
	case *Record:
		p.WriteByte('{')
		separator := ""
		for _, field := range e.Fields {
			p.after(separator+field.Label.Text+" = ", field.Value, openLevel)
			separator = ", "
		}
		p.WriteByte('}')
	case *Project:
		p.after(prefixWords[e.Part], e.Operand, atomLevel)
		if e.Part.Head() == types.RecordHead {
			p.WriteString("." + e.Part.Label())
		}
	case *Inject:
		p.after(prefixWords[e.Side], e.Operand, atomLevel)
	case *Case:
		p.after("case ", e.Operand, openLevel)
		p.after(" of inl "+e.Left.Name.Text+" => ", e.Left.Body, openLevel)
		p.after(" | inr "+e.Right.Name.Text+" => ", e.Right.Body, openLevel)
	case *Match:
		p.match(e)
	}
}

func (p *printer) match(e *Match) {
	p.after("case ", e.Operand, openLevel)
	separator := " of "
	for i, arm := range e.Arms {
		p.WriteString(separator + arm.Constructor.Text)
		separator = " | "
		for _, name := range arm.Names {
			p.WriteString(" " + name.Text)
		}
		needed := openLevel
		if i < len(e.Arms)-1 && endsInMatch(arm.Body) { // that would take the later arms for its own
			needed = atomLevel
		}
		p.after(" => ", arm.Body, needed)
	}
}

func endsInMatch(e Expr) bool {
	for levelOf(e) == openLevel {
		if _, match := e.(*Match); match {
			return true
		}
		children := Children(e)
		e = children[len(children)-1].(Expr)
	}
	return false
}

func (p *printer) data(d *Data) {
	keyword := "type "
	for _, def := range d.Defs {
		p.WriteString(keyword + def.Name.Text + " =")
		keyword = " and "
		for i, variant := range def.Variants {
			if i > 0 || len(def.Variants) == 1 {
				p.WriteString(" |")
			}
			p.WriteString(" " + variant.Name.Text)
			for _, field := range variant.Fields {
				if form, ok := field.(*TypeForm); ok && shape.Precedence(form.Head) > 0 {
					p.WriteString(" (" + Format(field) + ")")
				} else {
					p.annotation(" ", field)
				}
			}
		}
	}
}

func (p *printer) binding(b *Binding) {
	keyword := "let "
	if b.Rec {
		keyword = "let rec "
	}
	for _, def := range b.Defs {
		p.WriteString(keyword + def.Name.Text)
		keyword = " and "
		for _, param := range def.Params {
			if param.Type == nil {
				p.WriteString(" " + param.Name.Text)
				continue
			}
			p.annotation(" ("+param.Name.Text+": ", param.Type)
			p.WriteByte(')')
		}
		p.annotation(" : ", def.Result)
		p.after(" = ", def.Body, openLevel)
	}
}

// annotation prints the prefix and t, or nothing if t was left out.
func (p *printer) annotation(prefix string, t Type) {
	if t != nil {
		p.WriteString(prefix + shape.Print(t, math.MaxInt, viewType))
	}
}

func viewType(t Type) shape.View[Type] {
	switch t := t.(type) {
	case *TypeName:
		return shape.View[Type]{Name: t.Name}
	case *DataName:
		return shape.View[Type]{Name: t.Name.Text}
	}
	form := t.(*TypeForm)
	view := shape.View[Type]{Head: form.Head, Open: form.Open}
	for _, part := range form.Parts {
		view.Children = append(view.Children, shape.Child[Type]{Part: part.Part, Value: part.Type})
	}
	return view
}
