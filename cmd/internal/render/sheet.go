package render

import (
	"sort"
	"strings"

	"example.com/agt/cmd/internal/language"
)

// SheetWidth is the usual width of a calculus's rules, which stand in two columns.
const SheetWidth = 90

// A sheetView draws the definition of a calculus in one format.
type sheetView interface {
	heading(left, right string)
	productions([]productionLine)
	rules(left, right *tree) // either may be nil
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
	for i := 0; i < len(sheet.Subtyping); i += 2 {
		view.rules(l.ruleTree(sheet.Subtyping, i), l.ruleTree(sheet.Subtyping, i+1))
	}
	view.heading("Static rules", "Gradual rules")
	for _, pair := range sheet.Rules {
		for i := range max(len(pair.Static), len(pair.Gradual)) {
			view.rules(l.ruleTree(pair.Static, i), l.ruleTree(pair.Gradual, i))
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

// ruleTree arranges one of the rules for a column, or is nil past their end.
func (l Layout) ruleTree(rules []language.Rule, i int) *tree {
	if i >= len(rules) {
		return nil
	}
	rule := rules[i]
	t := textTree(rule.Conclusion, l.width()*3/5, false) // better a little wide than broken
	room := max(l.width()/2-nameWidth(rule.Name)/2, LeastWidth/2)
	var premises []*tree
	for _, premise := range rule.Premises[:min(len(rule.Premises), maxDrawnPremises)] {
		premises = append(premises, textTree(premise, room, false))
	}
	if len(rule.Premises) > maxDrawnPremises {
		premises = append(premises, textTree("…", room, false))
	}
	t.isRule, t.rule, t.rows = true, rule.Name, evenRows(premises, room)
	return t.measured()
}

// evenRows makes as few rows as fit the room, as narrow as they can be.
func evenRows(premises []*tree, room int) [][]*tree {
	fewest := len(fillRows(premises, room))
	return fillRows(premises, sort.Search(room, func(less int) bool { return len(fillRows(premises, less)) <= fewest }))
}
