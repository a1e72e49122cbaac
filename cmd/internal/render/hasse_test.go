package render_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/metatheory"
	"example.com/agt/source"
)

func exploredLattice(t *testing.T, l builtin.Language, text string) *report.Lattice {
	t.Helper()
	program, diagnostics := lattice.Config{Language: l, Limit: 100}.Load(source.NewFile("test", text))
	if program == nil {
		t.Fatal(diagnostics[0])
	}
	explored, err := program.Explore(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return report.NewLattice(explored, 100)
}

func TestHasseIsWellFormedAndGoesUp(t *testing.T) {
	l := exploredLattice(t, builtin.Language{}, `\r:{x': Int -> Bool}. r`)
	var drawn strings.Builder
	render.Hasse(&drawn, l, true)
	var svg struct {
		Edges []struct {
			From int `xml:"y1,attr"`
			To   int `xml:"y2,attr"`
		} `xml:"line"`
		Versions []struct {
			Lines []string `xml:"text"`
		} `xml:"g"`
	}
	if err := xml.Unmarshal([]byte(drawn.String()), &svg); err != nil {
		t.Fatal(err)
	}
	if len(svg.Edges) != len(l.Edges) || len(svg.Versions) != len(l.Versions) {
		t.Fatalf("drew %d versions and %d edges", len(svg.Versions), len(svg.Edges))
	}
	if got := strings.Join(svg.Versions[0].Lines, "|"); got != "{x': Int → Bool}|✓ <fun>" {
		t.Errorf("the bottom reads %s", got)
	}
	for _, edge := range svg.Edges {
		if edge.To >= edge.From {
			t.Errorf("an edge goes from y=%d to y=%d", edge.From, edge.To)
		}
	}
}

func TestABrokenGuaranteeIsShown(t *testing.T) {
	fault, err := metatheory.FindFault("unknown-only-top")
	if err != nil {
		t.Fatal(err)
	}
	l := exploredLattice(t, builtin.Language{Operators: fault.Plant(metatheory.Config{}).Operators}, `(\x:Int. x + 1) 2`)
	var drawn strings.Builder
	render.Style{}.LatticeTable(&drawn, l)
	render.Hasse(&drawn, l, false)
	for _, want := range []string{"held on 0 of 1 edge; BROKEN on 1", "BROKEN from version 0 to 1", `class="edge broken"`} {
		if l.OK() || !strings.Contains(drawn.String(), want) {
			t.Errorf("OK is %t, and %q should be in:\n%s", l.OK(), want, &drawn)
		}
	}
}
