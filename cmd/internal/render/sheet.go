package render

import (
	"strings"

	"example.com/agt/cmd/internal/language"
)

// SheetWidth is the usual width of a calculus's rules, which stand in two columns.
const SheetWidth = 90

// A sheetView draws the definition of a calculus in one format.
type sheetView interface {
	heading(left, right string)
	productions([]productionLine)
	rules(left, right []*tree) // each side is a column, and may be empty
}

// A productionLine is one line of a grammar: "T ::= Int", or "| Bool" to go on.
type productionLine struct{ roots, sign, forms string }

func (l Layout) drawSheet(view sheetView, sheet language.Sheet) {
	view.heading("Syntax", "")
	view.productions(l.productionLines(sheet.Grammar))
	if len(sheet.Gradual) > 0 {
		view.heading("Gradual syntax", "")
		view.productions(l.productionLines(sheet.Gradual))
	}
	if len(sheet.Subtyping) > 0 {
		view.heading("Subtyping", "")
	}
	for rest := l.ruleTrees(sheet.Subtyping); len(rest) > 0; rest = rest[min(2, len(rest)):] {
		view.rules(rest[:1], rest[1:min(2, len(rest))])
	}
	view.heading("Static rules", "Gradual rules")
	for _, pair := range sheet.Rules {
		const mostInARow = 3 // a row cannot break across pages
		static, gradual := l.ruleTrees(pair.Static), l.ruleTrees(pair.Gradual)
		for len(static)+len(gradual) > 0 {
			s, g := min(mostInARow, len(static)), min(mostInARow, len(gradual))
			view.rules(static[:s], gradual[:g])
			static, gradual = static[s:], gradual[g:]
		}
	}
}

func (l Layout) productionLines(grammar []language.Production) (lines []productionLine) {
	const separator = "  |  "
	room := l.width() * 3 / 4
	for _, p := range grammar {
		line := productionLine{roots: firstBytes(p.Roots, LeastWidth), sign: "::="}
		for _, form := range p.Forms {
			if line.forms != "" && Columns(line.forms+separator+form) > room {
				lines, line = append(lines, line), productionLine{sign: "|"}
			}
			pieces := formula(form).lines(room)
			for _, piece := range pieces[:len(pieces)-1] {
				line.forms = piece
				lines, line = append(lines, line), productionLine{}
			}
			line.forms = strings.TrimPrefix(line.forms+separator+pieces[len(pieces)-1], separator)
		}
		lines = append(lines, line)
	}
	return lines
}

func (l Layout) ruleTrees(rules []language.Rule) (trees []*tree) {
	for _, rule := range rules {
		room := max(l.width()/2-nameWidth(rule.Name)/2, LeastWidth/2)
		var premises []*tree
		for _, premise := range rule.Premises[:min(len(rule.Premises), maxDrawnPremises)] {
			premises = append(premises, textTree(premise, room, false))
		}
		if len(rule.Premises) > maxDrawnPremises {
			premises = append(premises, textTree("…", room, false))
		}
		t := textTree(rule.Conclusion, l.width()/2, false)
		t.isRule, t.rule, t.rows = true, rule.Name, fillRows(premises, max(room, t.width))
		trees = append(trees, t.measured())
	}
	return trees
}
