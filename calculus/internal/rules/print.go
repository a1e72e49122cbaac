package rules

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// Pieces prints a premise token by token.
func (d *Definition) Pieces(p *Premise) (pieces []notation.Piece) {
	sign := func(text string, space bool) {
		pieces = append(pieces, notation.Piece{Text: text, Role: notation.Operator, Space: space})
	}
	tree := func(t *Tree) {
		first := len(pieces)
		pieces = append(pieces, d.Grammar.Pieces(t)...)
		pieces[first].Space = first > 0
	}
	binding := func(name, typ *Tree) {
		tree(name)
		if typ != nil {
			sign(":", true)
			tree(typ)
		}
	}
	for i, b := range p.Context {
		if b.Each {
			binding(b.Name.Member("1"), b.Type.Member("1"))
			sign(",", false)
			sign(notation.Dots, true)
			sign(",", false)
			b.Name, b.Type = b.Name.Member("n"), b.Type.Member("n")
		}
		binding(b.Name, b.Type)
		switch {
		case i+1 < len(p.Context):
			sign(",", false)
		case p.Judgement.HasTurnstile():
			sign(";", false)
		default:
			sign("|-", true)
		}
	}
	arguments := p.Arguments
	for i, item := range p.Judgement.Items {
		first := len(pieces)
		switch {
		case item.Sort != nil:
			tree(arguments[0])
			arguments = arguments[1:]
		case p.Judgement.Span.File != nil && item.Text != "|-":
			pieces = append(pieces, notation.SignPiece(item.Text, p.Judgement.IsTyping))
		default:
			sign(item.Text, false)
		}
		pieces[first].Space = item.Space || i == 0 && first > 0 || item.Text == "|-"
	}
	return pieces
}

// QuotePremise prints one for a message. One about each entry is written as it is for the i-th.
func (d *Definition) QuotePremise(p *Premise) string { return source.Quote(notation.Text(d.Pieces(p))) }

// Spelled prints a premise as a file has it: one about each entry of a row is three.
func (d *Definition) Spelled(p *Premise) [][]notation.Piece {
	if !p.Each {
		return [][]notation.Piece{d.Pieces(p)}
	}
	return [][]notation.Piece{d.Pieces(p.Member("1")), {{Text: notation.Dots, Role: notation.Operator}}, d.Pieces(p.Member("n"))}
}

// Gradualized returns the file with a gradual rule for every form that has none by hand.
func (d *Definition) Gradualized() string {
	var derived strings.Builder
	for _, rule := range d.InOrder(func(set *RuleSet) []*Rule { return set.Derived }) {
		if slices.Contains(d.SetOf(rule).Gradual, rule) {
			derived.WriteString("\n" + d.layOut(rule))
		}
	}
	text := strings.TrimRight(d.File.Text(), "\n") + "\n"
	if d.ByHandEnd == 0 && d.IsTranslated {
		text += "\n-- This is how agt reads the above.\n" + d.translation()
	}
	if d.ByHandEnd == 0 {
		return text + "\ngradual rules\n" + strings.TrimPrefix(derived.String(), "\n")
	}
	end := d.ByHandEnd + strings.IndexByte(text[d.ByHandEnd:], '\n') + 1
	return text[:end] + derived.String() + text[end:]
}

// translation lists, as a comment, the static rules and the run time in the forms of the core.
func (d *Definition) translation() string {
	var text strings.Builder
	text.WriteString("\nrules")
	for _, rule := range d.Rules {
		text.WriteString("\n" + d.layOut(rule))
	}
	for i, context := range d.Contexts {
		if i == 0 {
			text.WriteString("\ncontext " + d.Grammar.Context.Roots[0] + " ::=\n")
		}
		text.WriteString("  | " + d.Grammar.Print(context) + "\n")
	}
	for i, step := range d.Steps {
		if i == 0 {
			text.WriteString("\nsteps\n")
		}
		text.WriteString("  " + d.Grammar.Print(step.Left) + " ~> " + d.Grammar.Print(step.Right))
		for _, test := range step.When {
			text.WriteString("    " + d.Grammar.Print(test))
		}
		if step.Effect != "" {
			text.WriteString("    " + step.Effect + " " + step.Cell.Text + " " + d.Grammar.Print(step.Content))
		}
		text.WriteString("    %name " + step.Name + "\n")
	}
	var comment strings.Builder
	for line := range strings.Lines(text.String()) {
		comment.WriteString(strings.TrimSpace("-- "+line) + "\n")
	}
	return comment.String()
}

// layOut writes a rule as a person would, with its premises side by side as far as they fit.
func (d *Definition) layOut(rule *Rule) string {
	const indent, gap, room = "  ", "    ", 88
	conclusion := notation.Text(d.Pieces(rule.Conclusion))
	if len(rule.Premises) == 0 && rule.Name == d.TitleOf(rule) {
		return indent + conclusion + "\n"
	}
	var lines []string
	width := max(utf8.RuneCountInString(conclusion), 3)
	for i, p := range rule.Premises {
		var texts []string
		for _, pieces := range d.Spelled(p) {
			texts = append(texts, notation.Text(pieces))
		}
		text := strings.Join(texts, "  ")
		if last := len(lines) - 1; i > 0 && utf8.RuneCountInString(lines[last]+gap+text) <= room {
			lines[last] += gap + text
		} else {
			lines = append(lines, text)
		}
		width = max(width, utf8.RuneCountInString(lines[len(lines)-1]))
	}
	name := rule.Name
	if Unwrap(name) != name {
		name = "(" + name + ")"
	}
	lines = append(lines, strings.Repeat("-", width)+" "+name, conclusion)
	return indent + strings.Join(lines, "\n"+indent) + "\n"
}

// Unwrap takes off the brackets that enclose a whole name, as in (App). Those of Diff[left] and (>>=)-E are part of it.
func Unwrap(name string) string {
	depth := 0
	for i, c := range name {
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if depth > 0 {
			continue
		}
		if i > 1 && i == len(name)-1 {
			return name[1:i]
		}
		break
	}
	return name
}
