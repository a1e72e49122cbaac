package render

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"

	"example.com/agt/cmd/internal/language"
)

// A ProofSVG collects derivations, and writes them one below another as a single
// picture that refers to nothing outside itself.
type ProofSVG struct {
	page  drawing
	title string
}

// Sizes in pixels. A monospaced character is three fifths of the font size wide.
const (
	proofFont, ruleFont = 15, 10
	proofColumn         = proofFont * 3 / 5
	proofLine           = 22
	proofMargin         = 16
)

// A drawing is an SVG group that knows its size.
type drawing struct {
	XMLName   xml.Name    `xml:"g"`
	Transform string      `xml:"transform,attr,omitempty"`
	Groups    []drawing   `xml:"g"`
	Bars      []proofBar  `xml:"rect"`
	Texts     []proofText `xml:"text"`

	width, height int
	left, right   int // the ends of the conclusion, which the bar below must span
}

type proofBar struct {
	X      int    `xml:"x,attr"`
	Y      int    `xml:"y,attr"`
	Width  int    `xml:"width,attr"`
	Height int    `xml:"height,attr"`
	Fill   string `xml:"fill,attr,omitempty"`
}

type proofText struct {
	X      int    `xml:"x,attr"`
	Y      int    `xml:"y,attr"`
	Length int    `xml:"textLength,attr"` // holds the layout in any font
	Size   int    `xml:"font-size,attr,omitempty"`
	Weight string `xml:"font-weight,attr,omitempty"`
	Fill   string `xml:"fill,attr,omitempty"`
	Text   string `xml:",chardata"`
}

// Caption adds a file's name.
func (p *ProofSVG) Caption(name string) {
	p.add(drawLines(treeLines(formula(Harmless(name)).lines(Width), false), false), proofLine)
}

// Figure adds a derivation, as a proof tree.
func (p *ProofSVG) Figure(figure *Figure) {
	gap, width := proofLine, figure.layout.width()
	if figure.name != "" {
		p.add(drawFormula(figure.name+":", width), gap)
		gap = 0
	}
	for _, context := range figure.definitions {
		p.add(drawFormula(context, width), gap)
		gap = 0
	}
	gap = max(gap, proofLine/2)
	for _, part := range figure.parts() {
		if part.partNumber > 0 {
			p.add(drawFormula(partName(part)+" =", width), proofLine)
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

func (d drawing) movedBy(x, y int) drawing {
	if x != 0 || y != 0 {
		d.Transform = fmt.Sprintf("translate(%d %d)", x, y)
	}
	return d
}

func (d *drawing) place(inner drawing, x, y int) {
	d.Groups = append(d.Groups, inner.movedBy(x, y))
	d.width, d.height = max(d.width, x+inner.width), max(d.height, y+inner.height)
}

func partName(t *tree) string { return language.Subscripts(fmt.Sprint("D", t.partNumber)) }

func drawTree(t *tree) drawing {
	lines := t.lines
	if t.refersTo != nil {
		lines = append([]treeLine{{text: partName(t)}}, lines...)
	}
	conclusion := drawLines(withSymbols(lines), t.isRule || t.refersTo != nil)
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
	label := proofText{X: barRight + 4, Y: barY + 4, Length: Columns(t.rule) * ruleFont * 3 / 5, Size: ruleFont, Fill: ink(failed, "#1f5fa8"), Text: Harmless(t.rule)}
	d.Bars = []proofBar{{barLeft, barY, barRight - barLeft, 1, ink(failed, "")}}
	if t.rule != "" {
		d.Texts = []proofText{label}
	}
	d.width = max(d.width, label.X+label.Length)
	return d
}

// drawPremises centres the rows. The gap between them keeps one from looking like
// the premises of the next.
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
		y := d.height + min(i, 1)*proofLine/3
		if i > 0 && needsGap(rows[i]) {
			y = d.height + proofLine
		}
		d.place(row, (span-row.width)/2, y)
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

func drawFormula(text string, width int) drawing {
	return drawLines(withSymbols(treeLines(formula(text).lines(width), false)), false)
}

func withSymbols(lines []treeLine) (spelled []treeLine) {
	for _, line := range lines {
		line.text = Symbols(Harmless(line.text))
		spelled = append(spelled, line)
	}
	return spelled
}

func drawLines(lines []treeLine, centred bool) (d drawing) {
	for _, line := range lines {
		length := Columns(line.text) * proofColumn
		d.Texts = append(d.Texts, proofText{Y: d.height + proofFont + 1, Length: length, Fill: ink(line.failed, ""), Text: line.text})
		d.width, d.height = max(d.width, length), d.height+proofLine
	}
	for i := 0; centred && i < len(d.Texts); i++ {
		d.Texts[i].X = (d.width - d.Texts[i].Length) / 2
	}
	d.right = d.width
	return d
}

func ink(failed bool, otherwise string) string {
	if failed {
		return "#c01818"
	}
	return otherwise
}
