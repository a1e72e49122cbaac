package render

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// A ProofSVG collects derivations, and writes them one below another as a single
// picture that refers to nothing outside itself.
type ProofSVG struct {
	page  drawing
	title string
}

// Caption adds a file's name.
func (p *ProofSVG) Caption(name string) {
	p.add(drawText(captionLines(name)...), proofLine)
}

// Figure adds a derivation, as a proof tree.
func (p *ProofSVG) Figure(figure *Figure) {
	gap, width := proofLine, figure.layout.width()
	if figure.name != "" {
		p.add(drawFormula(nameWith(figure.name, ":"), width), gap)
		gap = 0
	}
	for _, context := range figure.definitions {
		p.add(drawFormula(context.OnPaper(), width), gap)
		gap = 0
	}
	gap = max(gap, proofLine/2)
	for _, part := range figure.parts() {
		if part.partNumber > 0 {
			p.add(drawFormula(formula.Fill("% =", partName(part)), width), proofLine)
			gap = 0
		}
		p.add(drawTree(part), gap)
	}
}

func (p *ProofSVG) add(d drawing, gap int) {
	p.page.place(d, 0, p.page.height+min(gap, p.page.height))
}

// Print writes what has been collected.
func (p *ProofSVG) Print(w io.Writer) {
	width, height := p.page.width+2*proofMargin, p.page.height+2*proofMargin
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="%d" fill="#1a1a1a">
<title>%s</title>
<rect width="100%%" height="100%%" fill="white"/>
`, width, height, proofFont, cmp.Or(p.title, "Typing derivations"))
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	encoder.Encode(p.page.movedBy(proofMargin, proofMargin))
	io.WriteString(w, "\n</svg>\n")
}

func partName(t *tree) formula.Formula { return formula.Fill(fmt.Sprint("D", t.partNumber)).OnPaper() }

func drawTree(t *tree) drawing {
	lines := t.lines
	if t.refersTo != nil {
		lines = append([]treeLine{{text: partName(t)}}, lines...)
	}
	conclusion := drawLines(lines, t.isRule || t.refersTo != nil)
	if !t.isRule {
		return conclusion
	}
	// The conclusion is centred under those of the premises; either may stick out.
	above := drawPremises(t.rows)
	overhang := (above.left + above.right - conclusion.width) / 2
	aboveX, conclusionX := max(0, -overhang), max(0, overhang)
	d := drawing{left: conclusionX, right: conclusionX + conclusion.width}
	barY := max(above.height, ruleFont/2) + 1
	barLeft, barRight := min(aboveX+above.left, d.left), max(aboveX+above.right, d.right)
	if len(t.rows) > 0 {
		d.place(above, aboveX, 0)
	}
	d.place(conclusion, conclusionX, barY+2)
	failed := t.status != language.Derived
	label := ruleLabel(t.rule, failed)
	label.X, label.Y = barRight+4, barY+4
	d.Bars = []proofBar{{barLeft, barY, barRight - barLeft, 1, ink(failed, "")}}
	if t.rule != "" {
		d.Texts = []proofText{label}
	}
	d.width = max(d.width, label.X+label.Length)
	return d
}

func ruleLabel(name string, failed bool) proofText {
	return proofText{Length: Columns(name) * ruleFont * 3 / 5, Size: ruleFont, Fill: ink(failed, "#1f5fa8"), Text: Harmless(name)}
}

// drawPremises centres the rows.
func drawPremises(rows [][]*tree) (d drawing) {
	if len(rows) == 1 {
		return drawRow(rows[0])
	}
	var drawn []drawing
	span := 0
	for _, row := range rows {
		drawn = append(drawn, drawRow(row))
		span = max(span, drawn[len(drawn)-1].width)
	}
	for i, row := range drawn {
		d.place(row, (span-row.width)/2, d.height+min(i, 1)*proofLine/3)
	}
	d.right = span
	return d
}

func drawRow(row []*tree) (d drawing) {
	drawn, bottom := make([]drawing, len(row)), 0
	for i, premise := range row {
		drawn[i] = drawTree(premise)
		bottom = max(bottom, drawn[i].height)
	}
	x := 0
	for _, premise := range drawn {
		d.place(premise, x, bottom-premise.height)
		d.right = x + premise.right
		x += premise.width + premiseGap*proofColumn
	}
	d.left = drawn[0].left
	return d
}
