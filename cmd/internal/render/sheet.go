package render

import (
	"slices"
	"sort"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// SheetWidth is the usual width of a calculus's rules. It lets them be read on a slide.
const SheetWidth = 70

// A sheetView draws the definition of a calculus in one format. What it is given for the
// left goes against the left margin, and what is for the right against the other.
type sheetView interface {
	heading(left, right string)
	productions(lines []productionLine, together int) // so many lines stay on one page
	statement(lines []formula.Formula, name string)   // a clause or a step; any name goes on the right
	legend([]language.Gloss)
	rules(...ruleRow) // which belong together
}

// A ruleRow has a rule at either margin, or at both.
type ruleRow struct{ left, right *tree }

// A productionLine is one line of a grammar: "T ::= Int", or "| Bool" to go on.
type productionLine struct{ roots, sign, forms formula.Formula }

// A sheetLayout arranges the parts of one sheet.
type sheetLayout struct {
	language.Sheet
	width int
}

func (l sheetLayout) draw(view sheetView) {
	if len(l.Grammar) > 0 {
		view.heading("Syntax", "")
		view.productions(l.productionLines(l.Grammar), 1)
	}
	if len(l.Gradual) > 0 {
		view.heading("Gradual syntax", "")
		view.productions(l.productionLines(l.Gradual), 1)
	}
	headed := len(l.Grammar) > 0 || len(l.Functions)+len(l.Subtyping)+len(l.Rules)+len(l.StaticSteps) > 1 // one rule speaks for itself
	if len(l.Functions) > 0 && headed {
		view.heading("Functions on types", "")
	}
	for _, clause := range l.Functions {
		view.statement(l.clauseLines(clause), "")
	}
	if len(l.Subtyping) > 0 && headed {
		view.heading("Subtyping", "")
	}
	for i := 0; i < len(l.Subtyping); i += 2 {
		l.drawPair(view, ruleAt(l.Subtyping, i), ruleAt(l.Subtyping, i+1))
	}
	if len(l.Definitions) > 0 {
		view.heading("Definitions", "")
	}
	for _, definition := range l.Definitions {
		name := definition.Name
		for _, statement := range definition.Statements {
			view.statement(l.statementLines(statement, name), name)
			name = ""
		}
	}
	if len(l.Rules) > 0 && headed {
		view.heading(l.ruleHeadings())
	}
	for _, pair := range l.Rules {
		for i := range max(len(pair.Static), len(pair.Gradual)) {
			l.drawPair(view, ruleAt(pair.Static, i), ruleAt(pair.Gradual, i))
		}
	}
	if len(l.Arguments) == 0 {
		l.drawSteps(view, "Static steps", l.StaticSteps)
		l.drawSteps(view, "Gradual steps", l.GradualSteps)
	}
	for _, argument := range l.Arguments {
		view.heading(firstBytes(argument.Name, l.width), "")
		view.productions(l.argumentLines(argument), 2*slideHeight)
	}
	if len(l.Legend) > 0 {
		view.legend(l.Legend)
	}
}

func (l sheetLayout) drawSteps(view sheetView, heading string, steps []outline.Reduction) {
	if len(steps) > 0 {
		view.heading(heading, "")
	}
	for _, step := range steps {
		if rule := language.AsRule(step); rule != nil {
			l.drawPair(view, rule, nil)
		} else {
			view.statement(l.statementLines(language.Clauses(step), step.Name), step.Name)
		}
	}
}

// argumentLines has the titles of the stages where a grammar has its roots.
func (l sheetLayout) argumentLines(argument language.Argument) (lines []productionLine) {
	l.width -= len("consequences") + statementIndent
	for _, stage := range argument.Stages {
		title := formula.Fill(stage.Title)
		for _, clauses := range stage.Statements {
			for i, line := range l.statementLines(clauses, "") {
				lines, title = append(lines, productionLine{roots: title, forms: indented(line, i)}), nil
			}
		}
	}
	return lines
}

// indented sets off the later lines of a statement.
func indented(line formula.Formula, index int) formula.Formula {
	return formula.Fill(strings.Repeat("~", min(index, 1)*statementIndent)+"%", line)
}

// statementLines breaks a long step or definition between its clauses, and then wherever it must.
func (l sheetLayout) statementLines(clauses []formula.Formula, name string) (lines []formula.Formula) {
	room := l.width - min(nameWidth(name)+2*premiseGap, l.width/2) // the first line has the name
	for _, clause := range clauses {
		if last := len(lines) - 1; last >= 0 && columns(lines[last])+1+columns(clause) <= room {
			lines[last] = formula.Fill("% %", lines[last], clause)
			continue
		}
		if len(lines) > 0 {
			room = l.width - 2*statementIndent
		}
		lines = append(lines, linesOf(trimmedLeft(clause), room)...)
	}
	return lines
}

func (l sheetLayout) ruleHeadings() (static, gradual string) {
	for _, pair := range l.Rules {
		if len(pair.Static) > 0 {
			static = "Static rules"
		}
		if len(pair.Gradual) > 0 {
			gradual = "Gradual rules"
		}
	}
	return static, gradual
}

func (l sheetLayout) productionLines(grammar []language.Production) (lines []productionLine) {
	const separator = "  |  "
	room := l.width - 8 // for the roots and the sign
	for _, p := range grammar {
		line := productionLine{roots: firstOf(p.Roots, LeastWidth), sign: formula.Fill("::=")}
		for _, form := range p.Forms {
			if line.forms != nil && columns(line.forms)+len(separator)+columns(form) > room {
				lines, line = append(lines, line), productionLine{sign: formula.Fill("|")}
			}
			pieces := linesOf(form, room)
			for _, piece := range pieces[:len(pieces)-1] {
				line.forms = piece
				lines, line = append(lines, line), productionLine{}
			}
			if line.forms != nil {
				line.forms = formula.Fill("%"+separator, line.forms)
			}
			line.forms = slices.Concat(line.forms, pieces[len(pieces)-1])
		}
		lines = append(lines, line)
	}
	return lines
}

func (l sheetLayout) clauseLines(clause formula.Formula) []formula.Formula {
	return linesOf(clause, l.width-statementIndent)
}

// The later lines of a statement are indented by this many columns.
const statementIndent = 4

func ruleAt(rules []outline.Rule, i int) *outline.Rule {
	if i >= len(rules) {
		return nil
	}
	return &rules[i]
}

// drawPair sets two rules side by side, sharing the width as suits them best. If they are
// too wide for that, the second goes under the first.
func (l sheetLayout) drawPair(view sheetView, first, second *outline.Rule) {
	if first == nil || second == nil {
		view.rules(ruleRow{l.ruleTree(first, l.width), l.ruleTree(second, l.width)})
		return
	}
	above, below := l.ruleTree(first, l.width), l.ruleTree(second, l.width)
	rows, lowest := []ruleRow{{left: above}, {right: below}}, above.height+below.height+1
	for tenths := 7; tenths >= 2; tenths-- {
		a := l.ruleTree(first, l.width*tenths/10)
		room := l.width - a.width - a.overhang - premiseGap
		b := l.ruleTree(second, room)
		if height := max(a.height, b.height); b.width+b.overhang <= room && height < lowest {
			rows, lowest = []ruleRow{{a, b}}, height
		}
	}
	view.rules(rows...)
}

// ruleTree stacks the premises of a rule, to fit the room if it can. It breaks a formula
// only if that is too long for the whole sheet.
func (l sheetLayout) ruleTree(rule *outline.Rule, room int) *tree {
	if rule == nil {
		return nil
	}
	name := min(nameWidth(rule.Name), l.width/2)
	line := func(text formula.Formula) *tree { return textTree(text, l.width-name, false) }
	var premises []*tree
	for _, premise := range withRowsJoined(rule.Premises[:min(len(rule.Premises), maxDrawnPremises)], l.width-name) {
		premises = append(premises, line(premise))
	}
	if len(rule.Premises) > maxDrawnPremises {
		premises = append(premises, line(formula.Fill("…")))
	}
	t := line(rule.Conclusion)
	t.isRule, t.rule, t.rows = true, rule.Name, evenRows(premises, max(room-name, t.width))
	return t.measured()
}

// withRowsJoined makes one premise of the three that stand for a row, if that fits a line.
func withRowsJoined(premises []formula.Formula, width int) (joined []formula.Formula) {
	for len(premises) > 0 {
		n := 1
		if len(premises) >= 3 && premises[1].String() == "…" && columns(formula.Join(premises[:3], "   ")) <= width {
			n = 3
		}
		joined, premises = append(joined, formula.Join(premises[:n], "   ")), premises[n:]
	}
	return joined
}

// evenRows makes as few rows as fit the room, as narrow as they can be.
func evenRows(premises []*tree, room int) [][]*tree {
	fewest := len(fillRows(premises, room))
	return fillRows(premises, sort.Search(room, func(less int) bool { return len(fillRows(premises, less)) <= fewest }))
}
