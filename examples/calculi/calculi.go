// Package calculi is the gallery of calculi that are built into agt. The first line of
// each is a comment that gives its title. Some have programs beside them, in a .agt file of the same name.
package calculi

import (
	"embed"
	"slices"

	"example.com/agt/source"
)

//go:embed *.rules
var files embed.FS

// Names lists the gallery: the sound calculi, simplest first, and then the classic mistakes.
func Names() []string {
	return []string{
		"stlc", "option", "paper", "numbers", "lists", "references", "security", "secure", "effects", "constants",
		"stlc-functions", "records", "system-f", "data", "bidirectional", "unions", "intervals",
		"exact-references", "covariant-references", "typecase",
	}
}

// File returns the calculus of that name, if the gallery has it.
func File(name string) (*source.File, bool) {
	text, err := files.ReadFile(name + ".rules")
	if err != nil || !slices.Contains(Names(), name) {
		return nil, false
	}
	return source.NewFile(name+".rules", string(text)), true
}
