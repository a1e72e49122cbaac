package render

import (
	"strconv"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
)

// A VerifyCall has the flags of "agt verify" that decide a result.
type VerifyCall struct {
	metatheory.Config
	Calculus, Against, Fault string
	With                     []string
	Mystery                  int
}

// AddCommands gives a counterexample the commands that show it, and that find it again.
func (c VerifyCall) AddCommands(result *report.Law) {
	if result.Counterexample != nil {
		result.Reproduce = c.Reproduce(*result)
	}
	// Other commands take no --with, and the rules in those files may be the cause.
	if result.Command == nil || len(c.With) > 0 && result.Group != "claims" {
		return
	}
	words := []string{"agt", result.Command[0]}
	if c.Calculus != "" {
		words = append(words, "--calculus", c.Calculus)
	}
	result.Show = Shell(append(words, result.Command[1:]...)...)
}

// Reproduce returns the shortest command that gives the same result again.
func (c VerifyCall) Reproduce(result report.Law) string {
	words := []string{"agt", "verify", result.Law}
	add := func(needed bool, flag, value string) {
		if needed {
			words = append(words, flag, value)
		}
	}
	add(c.Calculus != "", "--calculus", c.Calculus)
	for _, file := range c.With {
		add(true, "--with", file)
	}
	add(c.Against != "" && result.Group == "against", "--against", c.Against)
	add(c.Join != gradual.Paper, "--join", c.Join.String())
	add(c.Fault != "", "--fault", c.Fault)
	add(c.Mystery > 0, "--mystery", strconv.Itoa(c.Mystery))
	add(c.Level != gen.Data, "--level", c.Level.String())
	add(c.Depth != 0 && c.Depth != metatheory.DefaultDepth, "--depth", strconv.Itoa(c.Depth))
	add(result.Random != nil, "--seed", strconv.FormatUint(c.Seed, 10))
	add(result.Random != nil && c.Cases > 0, "--cases", strconv.Itoa(c.Cases))
	return Shell(words...)
}
