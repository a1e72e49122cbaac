package laws

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/claims"
	"example.com/agt/calculus/internal/read"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law"
	"example.com/agt/source"
)

// A Claim is the text of a claim, with what its tags say.
type Claim struct {
	Name       string // on its bar, if any
	Premises   []source.Span
	Conclusion source.Span
	Place      source.Span // its bar, or its only line
	Whole      source.Span

	Title         string // its %name
	Points        float64
	Hidden, False bool
}

// ClaimsIn lists the claims of a file. It needs no calculus, so the only faults that it finds are
// in the layout and the tags.
func ClaimsIn(file *source.File) (all []Claim, faults []*source.Diagnostic) {
	written, faults := read.WrittenClaims(file)
	for _, c := range written {
		all = append(all, Claim{c.Name, c.Premises, c.Conclusion, c.Place, c.Whole, c.Tags.Name, c.Tags.Points(), c.Tags.Hidden, c.Tags.False})
	}
	return all, faults
}

// claim makes a law of one of the file's claims. A number is added to a name that is taken, as
// when two files each have a claim on the same line.
func (s subject) claim(c *rules.Claim, isTaken func(name string) bool) law.Law {
	stem := c.Name
	if stem == "" {
		stem = fmt.Sprint("line-", c.Place.File.Position(c.Place.Start).Line)
	}
	name := stem
	for n := 2; isTaken(name); n++ {
		name = fmt.Sprint(stem, "-", n)
	}
	var premises []string
	for _, premise := range c.Premises {
		premises = append(premises, premise.String())
	}
	statement := c.Conclusion.String()
	if len(premises) > 0 {
		statement = "if " + strings.Join(premises, " and ") + ", then " + statement
	}
	return law.Law{Name: name, Group: "claims", Statement: statement, Refuted: c.False, Search: claims.Search(s.Generator, s.compiled, c)}
}

func needsSteps(c *rules.Claim) bool {
	return slices.ContainsFunc(c.Lines(), func(p *rules.Premise) bool { return p.Term() != nil && !p.Judgement.IsTyping })
}
