package render

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/report"
)

// An outcomeLook tells an ending apart by a mark as well as by colour.
type outcomeLook struct {
	ending                lattice.Ending
	name, mark, fill, ink string
	one, many             string // what versions that end so do
}

func endingLooks() []outcomeLook {
	return []outcomeLook{
		{lattice.Value, "value", "✓", "#d7f2df", "#17693a", "gives a value", "give a value"},
		{lattice.Accepted, "accepted", "✓", "#d7f2df", "#17693a", "is accepted", "are accepted"},
		{lattice.CastError, "cast error", "!", "#ffe6bf", "#8f5000", "fails a cast", "fail a cast"},
		{lattice.ArithmeticError, "arithmetic error", "÷", "#eadcfb", "#6a35b0", "fails in arithmetic", "fail in arithmetic"},
		{lattice.Raised, "raised error", "↑", "#eadcfb", "#6a35b0", "raises an error", "raise an error"},
		{lattice.Stuck, "stuck", "■", "#fbdcf0", "#9c1f6e", "gets stuck", "get stuck"},
		{lattice.OutOfFuel, "out of fuel", "∞", "#e2e6ec", "#4a5464", "runs out of fuel", "run out of fuel"},
		{lattice.Rejected, "rejected", "✗", "#fddcdc", "#b3261e", "is rejected", "are rejected"},
	}
}

func endingLook(ending lattice.Ending) outcomeLook {
	looks := endingLooks()
	return looks[slices.IndexFunc(looks, func(look outcomeLook) bool { return look.ending == ending })]
}

// The measures of a Hasse diagram, in pixels.
const (
	hasseCharacter, hasseLine = 8, 17 // of 13-pixel monospaced text
	hasseLegendCharacter      = 11
	hasseDot, hasseGap        = 28, 14
	hasseMargin, hasseLegend  = 24, 36
	hasseWidestLabelled       = 1800
	hasseMostLabelLines       = 6
)

// A hasse is a lattice laid out, with the program as written at the bottom.
type hasse struct {
	*report.Lattice
	rows                  [][]int // of versions, from the bottom
	labelled              bool
	nodeWidth, nodeHeight int
	width, height         int
	x, y                  []int // the centre of each version
}

// Hasse draws a lattice as SVG, coloured by outcome. If labels are wanted and
// there is room, each version lists its annotations; otherwise it is a dot.
func Hasse(w io.Writer, l *report.Lattice, labels bool) {
	h := layOutHasse(l, labels)
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13" text-anchor="middle">`+"\n", h.width, h.height)
	fmt.Fprintf(w, "<desc>%s</desc>\n", hasseText(strings.Join(LatticeFindings(l), " ")))
	fmt.Fprintln(w, `<rect class="paper" width="100%" height="100%" fill="#fff"/>`)
	for _, edge := range l.Edges {
		h.edge(w, edge)
	}
	for i := range l.Versions {
		h.version(w, i)
	}
	x := hasseMargin
	for _, look := range h.legend() {
		fmt.Fprintf(w, `<text class="legend %s" x="%d" y="%d" text-anchor="start" font-size="18" fill="%s">%s %s</text>`+"\n",
			look.ending, x, h.height-hasseMargin/2, look.ink, look.mark, look.name)
		x += look.legendWidth()
	}
	fmt.Fprintln(w, "</svg>")
}

func hasseText(text string) string { return html.EscapeString(Harmless(text)) }

func (look outcomeLook) legendWidth() int { return (len(look.name) + 4) * hasseLegendCharacter }

func (h *hasse) legend() []outcomeLook {
	return slices.DeleteFunc(endingLooks(), func(look outcomeLook) bool {
		return !slices.ContainsFunc(h.Versions, func(v report.Version) bool { return v.Outcome == look.ending })
	})
}

func layOutHasse(l *report.Lattice, labels bool) *hasse {
	h := &hasse{Lattice: l, nodeWidth: hasseDot, nodeHeight: hasseDot}
	widestRow := 0
	for i, v := range l.Versions {
		if i == 0 || v.Steps != l.Versions[i-1].Steps {
			h.rows = append(h.rows, nil)
		}
		row := &h.rows[len(h.rows)-1]
		*row = append(*row, i)
		widestRow = max(widestRow, len(*row))
	}
	if labels && len(l.Annotations) <= hasseMostLabelLines {
		h.makeRoomForLabels(widestRow)
	}
	legendWidth := 0
	for _, look := range h.legend() {
		legendWidth += look.legendWidth()
	}
	rowHeight := h.nodeHeight + 3*hasseGap
	if len(h.rows) > 10 && !h.labelled {
		rowHeight = h.nodeHeight + hasseGap
	}
	h.height = (len(h.rows)-1)*rowHeight + h.nodeHeight + hasseMargin + hasseLegend + hasseGap
	columnWidth := max(h.nodeWidth+hasseGap, min(3*hasseDot, h.height*5/4/widestRow)) // dots spread out to fill a slide
	h.width = max(widestRow*columnWidth, legendWidth) + 2*hasseMargin
	h.place(columnWidth, rowHeight)
	return h
}

func (h *hasse) makeRoomForLabels(widestRow int) {
	columns := 0
	for _, v := range h.Versions {
		for _, line := range h.label(v) {
			columns = max(columns, Columns(line))
		}
	}
	if width := (columns + 2) * hasseCharacter; widestRow*(width+hasseGap) <= hasseWidestLabelled {
		h.labelled, h.nodeWidth, h.nodeHeight = true, width, (len(h.Annotations)+1)*hasseLine+hasseGap
	}
}

func (h *hasse) label(v report.Version) []string {
	look := endingLook(v.Outcome)
	result := look.name
	if v.Outcome == lattice.Value && Columns(v.Value) <= 12 {
		result = v.Value
	}
	return append(h.TypesOnPaper(v.Loosening), look.mark+" "+result)
}

// place puts each version near those below it, so that fewer edges cross.
func (h *hasse) place(columnWidth, rowHeight int) {
	h.x, h.y = make([]int, len(h.Versions)), make([]int, len(h.Versions))
	below := make([][]int, len(h.Versions))
	for _, edge := range h.Edges {
		below[edge.To] = append(below[edge.To], edge.From)
	}
	pull := func(version int) (mean float64) {
		for _, from := range below[version] {
			mean += float64(h.x[from])
		}
		return mean / float64(len(below[version]))
	}
	for level, row := range h.rows {
		slices.SortStableFunc(row, func(a, b int) int { return cmp.Compare(pull(a), pull(b)) })
		for i, version := range row {
			h.x[version] = (h.width + (2*i+1-len(row))*columnWidth) / 2
			h.y[version] = hasseMargin + h.nodeHeight/2 + (len(h.rows)-1-level)*rowHeight
		}
	}
}

func (h *hasse) edge(w io.Writer, edge report.Edge) {
	class, paint := "edge", `stroke="#9aa3b0"`
	if len(edge.Reasons) > 0 {
		class, paint = "edge broken", `stroke="#d00000" stroke-width="4"`
	} else if h.Versions[edge.To].Steps > h.Versions[edge.From].Steps+1 {
		paint += ` stroke-dasharray="4 3"`
	}
	inset := 0
	if h.labelled {
		inset = h.nodeHeight / 2
	}
	fmt.Fprintf(w, `<line class="%s" x1="%d" y1="%d" x2="%d" y2="%d" %s/>`+"\n",
		class, h.x[edge.From], h.y[edge.From]-inset, h.x[edge.To], h.y[edge.To]+inset, paint)
}

func (h *hasse) version(w io.Writer, i int) {
	v := h.Versions[i]
	look := endingLook(v.Outcome)
	lines, radius := []string{look.mark}, hasseDot/2
	if h.labelled {
		lines, radius = h.label(v), 6
	}
	types := h.TypesIn(v.Loosening)
	if len(types) > listedChanges {
		types = append(types[:listedChanges], "…")
	}
	fmt.Fprintf(w, `<g class="version %s" data-version="%d" transform="translate(%d %d)" fill="%s"><title>%s</title>`,
		v.Outcome, i, h.x[i], h.y[i], look.ink, hasseText(fmt.Sprintf("#%d: %s ⇒ %s", i, strings.Join(types, "; "), versionOutcome(v))))
	fmt.Fprintf(w, `<rect x="%d" y="%d" width="%d" height="%d" rx="%d" fill="%s" stroke="%s"/>`,
		-h.nodeWidth/2, -h.nodeHeight/2, h.nodeWidth, h.nodeHeight, radius, look.fill, look.ink)
	for n, line := range lines {
		paint := ` fill="#1b2230"`
		if n == len(lines)-1 {
			paint = ` font-weight="bold"`
		}
		fmt.Fprintf(w, `<text y="%d"%s>%s</text>`, (2*n+1-len(lines))*hasseLine/2+5, paint, hasseText(line))
	}
	fmt.Fprintln(w, "</g>")
}
