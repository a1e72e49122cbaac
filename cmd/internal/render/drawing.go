package render

import (
	"encoding/xml"
	"fmt"
	"strings"

	"example.com/agt/internal/formula"
)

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

func drawFormula(text formula.Formula, width int) drawing {
	return drawLines(treeLines(linesOf(text, width), false), false)
}

func drawText(texts ...string) drawing {
	var lines []treeLine
	for _, text := range texts {
		lines = append(lines, treeLine{text: nameWith(text, "")})
	}
	return drawLines(lines, false)
}

func drawLines(lines []treeLine, centred bool) (d drawing) {
	for _, line := range lines {
		text := strings.ReplaceAll(Harmless(line.text.String()), "  ", "\u00a0\u00a0") // SVG would run plain spaces together
		length := Columns(text) * proofColumn
		d.Texts = append(d.Texts, proofText{Y: d.height + proofFont + 1, Length: length, Fill: ink(line.failed, ""), Text: text})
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
