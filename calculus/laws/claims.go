package laws

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/claims"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law"
)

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
	return law.Law{Name: name, Group: "claims", Statement: statement, Refuted: c.False, Search: claims.Search(s.Generator, c)}
}

func needsSteps(c *rules.Claim) bool {
	return slices.ContainsFunc(c.Judgements(), func(j *rules.Judgement) bool {
		return j.Relation == rules.StepsTo || j.Relation == rules.RunsTo || j.Relation == rules.Fails
	})
}
