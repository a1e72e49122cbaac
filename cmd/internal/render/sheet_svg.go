package render

import (
	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// Sheet adds the grammar of a calculus, and each static rule beside its gradual one.
func (p *ProofSVG) Sheet(sheet language.Sheet, layout Layout) {
	var view svgSheet
	sheetLayout{sheet, layout.width()}.draw(&view)
	p.title = "Typing rules"
	width := 0
	for _, row := range view.rows {
		width = max(width, row.left.width+min(row.left.width, row.right.width, premiseGap*proofColumn)+row.right.width)
	}
	for _, row := range view.rows {
		var both drawing
		height := max(row.left.height, row.right.height)
		both.place(row.left, 0, height-row.left.height)
		if row.right.height > 0 {
			both.place(row.right, width-row.right.width, height-row.right.height)
		}
		p.add(both, row.gap)
	}
}

// An svgSheet keeps its rows until the right margin is known.
type svgSheet struct{ rows []svgRow }

type svgRow struct {
	left, right drawing
	gap         int
}

func (s *svgSheet) heading(left, right string) {
	bold := func(text string) (d drawing) {
		if text != "" {
			d = drawText(text)
			d.Texts[0].Weight = "bold"
		}
		return d
	}
	s.rows = append(s.rows, svgRow{bold(left), bold(right), proofLine})
}

func (s *svgSheet) productions(lines []productionLine, _ int) {
	widest := 0
	for _, line := range lines {
		widest = max(widest, columns(line.roots))
	}
	for _, line := range lines {
		var d drawing
		cell := func(text formula.Formula, column int) {
			if text != nil {
				d.place(drawText(text.String()), column*proofColumn, 0)
			}
		}
		cell(line.roots, widest-columns(line.roots))
		cell(line.sign, widest+2-columns(line.sign)/2)
		cell(line.forms, widest+5)
		s.rows = append(s.rows, svgRow{left: d})
	}
}

func (s *svgSheet) statement(lines []formula.Formula, name string) {
	for i, line := range lines {
		var row svgRow
		row.left.place(drawText(line.String()), min(i, 1)*statementIndent*proofColumn, 0)
		if i == 0 && name != "" {
			label := ruleLabel(name, false)
			label.Y = proofFont + 1
			row.right = drawing{Texts: []proofText{label}, width: label.Length, height: proofLine}
		}
		s.rows = append(s.rows, row)
	}
}

func (s *svgSheet) legend(entries []language.Gloss) {
	var lines []string
	for _, entry := range entries {
		lines = append(lines, Pad(entry.Sign.String(), 16)+entry.Meaning)
	}
	s.rows = append(s.rows, svgRow{left: drawText(lines...), gap: proofLine})
}

func (s *svgSheet) rules(rows ...ruleRow) {
	draw := func(rule *tree) drawing {
		if rule == nil {
			return drawing{}
		}
		return drawTree(rule)
	}
	for _, row := range rows {
		s.rows = append(s.rows, svgRow{draw(row.left), draw(row.right), proofLine})
	}
}
