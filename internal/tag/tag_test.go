package tag

import (
	"testing"

	"example.com/agt/source"
)

type said struct {
	Name          string
	Points        float64
	Hidden, False bool
}

func cut(text string) (source.Span, said, *source.Diagnostic) {
	var tags Tags
	rest, problem := tags.Cut(source.NewFile("", "--> "+text+"\n%hidden").Span(4, 4+len(text)))
	return rest, said{tags.Name, tags.Points(), tags.Hidden, tags.False}, problem
}

func TestTagsComeOffTheEndInAnyOrder(t *testing.T) {
	for _, c := range []struct {
		text, rest string
		want       said
	}{
		{"7 % names", "7 % names", said{Points: 1}},
		{"7 %names", "7 %names", said{Points: 1}},
		{"A%false", "A", said{Points: 1, False: true}},
		{"%points 0", "", said{}},
		{"10 %name five %points 3 %hidden", "10", said{Name: "five", Points: 3, Hidden: true}},
		{"A\u00a0%hidden\t%points\u00a00.5 %false %name Q1:  50% off", "A", said{"Q1: 50% off", 0.5, true, true}},
	} {
		if rest, got, problem := cut(c.text); problem != nil || rest.Text() != c.rest || got != c.want {
			t.Errorf("%q: got %q, %+v, %v", c.text, rest.Text(), got, problem)
		}
	}
}

func TestAFaultyTagIsPointedAt(t *testing.T) {
	for text, want := range map[string]string{
		"1 %points":             "%points",
		"1 %points -1":          "%points -1",
		"1 %points NaN %hidden": "%points NaN",
		"1 %name %hidden":       "%name",
		"1 %hidden yes":         "%hidden yes",
		"1 %name a %hiden":      "%hiden",
		"1 %points 1 %points 2": "%points 2",
	} {
		if _, _, problem := cut(text); problem == nil || problem.Span.Text() != want {
			t.Errorf("%q: got %v", text, problem)
		}
	}
}
